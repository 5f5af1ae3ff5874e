// The layers that show an answer, from the back to the front.

import { subset } from "../data/arrays.js";
import { remembered } from "../data/memory.js";

/** @typedef {import("../data/graph.js").Graph} Graph */
/** @typedef {import("../query/parts.js").Part} Part */

/**
 * @typedef {object} Look
 * @property {"own" | "lit" | "pale"} tint With a highlight, a part has a pale layer and a lit one.
 * @property {Part} whole That part.
 * @property {boolean} isBundled
 * @typedef {Part & Look} Layer
 */

/** The layers of a part stay the same objects, and so keep their textures. */
const layersIn = remembered(split);

/**
 * Those that are dimmed, and those in front of them. A selection has its own colours, whatever is
 * highlighted.
 * @param {Graph} graph @param {import("../query/answer.js").Answer} answer
 */
export function layersOf(graph, { query: { highlighted, bundled }, shown, selection, front }) {
  return {
    dimmed: front === shown ? [] : layersIn(graph, shown, highlighted, bundled),
    fore: layersIn(graph, front, highlighted && front !== selection, bundled),
  };
}

/** @param {Graph} graph @param {Part} whole @param {boolean} isSplit @param {boolean} isBundled @returns {Layer[]} */
function split({ litVertices, litInks, about }, whole, isSplit, isBundled) {
  if (!isSplit) return [{ ...whole, tint: "own", whole, isBundled }];
  return [false, true].map((isLit) => ({
    vertices: subset(whole.vertices, (vertex) => litVertices[vertex] > 0 === isLit),
    edges: subset(whole.edges, (edge) => litInks[edge] > 0 === isLit),
    tint: isLit ? "lit" : "pale",
    whole,
    isBundled: isBundled && (!isLit || about.highlight?.inking.bundles === true),
  }));
}

/** How the picture draws the edges of this layer. @param {Graph} graph @param {Layer} layer */
export function inkingOf({ about: { inking, highlight } }, { tint }) {
  if (!highlight || tint === "own") return inking;
  return tint === "lit" ? highlight.inking : { ...inking, tone: highlight.backdrop };
}
