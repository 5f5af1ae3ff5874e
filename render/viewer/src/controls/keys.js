// The keys that work anywhere on the page.

import { byId } from "../dom.js";
import { openerOf } from "./cards.js";
import { ZOOM_STEP } from "./gestures.js";

/** In pixels: how far an arrow key moves the drawing. */
const KEY_STEP = 60;
/** @type {Record<string, number[]>} */
const ARROW_KEYS = { ArrowLeft: [1, 0], ArrowRight: [-1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };
/** The keys that press a button. @type {Record<string, string>} */
const BUTTON_KEYS = {
  0: "fit",
  "]": "grow",
  "[": "shrink",
  l: "lasso",
  f: "filter",
  t: "tabulate",
  p: "connect",
};

/** @param {import("../viewer.js").Viewer} viewer */
export function listenToKeys(viewer) {
  const { camera, graph } = viewer;
  addEventListener("keydown", (event) => {
    const { key, target, shiftKey } = event;
    // Some keyboards type brackets with AltGr, which arrives as Ctrl and Alt.
    const isCommand = event.metaKey || ((event.ctrlKey || event.altKey) && !/^[[\]]$/.test(key));
    if (!(target instanceof Element) || isCommand) return;
    const card = target.closest("#filters, #table");
    const scrolls = target.closest("#filters, #table, #details");
    const [dx, dy] = (scrolls ? [] : (ARROW_KEYS[key] ?? [])).map((sign) => sign * KEY_STEP);
    if (key === "Escape" && card) openerOf(card)?.click();
    else if (key === "Escape") viewer.selector.escape();
    else if (target.matches("input, select")) return;
    else if (dx !== undefined && graph.isSpatial && shiftKey) camera.turn(-dx / 2, -dy / 2);
    else if (dx !== undefined) camera.pan(dx, dy);
    else if (key === "+" || key === "=") camera.zoom(ZOOM_STEP);
    else if (key === "-") camera.zoom(1 / ZOOM_STEP);
    else if (key === "/") byId("search", HTMLInputElement).select();
    else if (key === "Enter" && target === viewer.surface) viewer.selector.selectInMiddle(shiftKey);
    else if (key.toLowerCase() in BUTTON_KEYS) byId(BUTTON_KEYS[key.toLowerCase()]).click();
    else return;
    event.preventDefault();
    viewer.moved();
  });
}
