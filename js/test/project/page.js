// A user's script. For a static server, the test puts a path in the place of each package name.

import { communities, layout } from "hexfdp";
import { assign } from "hexfdp/d3";

Object.assign(globalThis, { hexfdp: { assign, communities, layout } });
