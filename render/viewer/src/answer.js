// The parts of the graph that answer a query, and their layers.

import { createLayer } from "./layer.js";
import { filtered, isolated, marks, selected } from "./query.js";

const FILTERS = /** @type {const} */ (["degree", "weight", "conditions", "bundled"]);

/**
 * @typedef {object} Answer
 * @property {import("./query.js").Query} query
 * @property {import("./layer.js").Layer} shown What the filters leave.
 * @property {import("./layer.js").Layer} front What is not dimmed; it may be `shown`.
 * @property {ReturnType<typeof selected> | null} selection
 * @property {Uint32Array} selectable The vertices that a lasso can catch.
 * @property {Uint8Array} isShown 1 for each vertex that has a dot.
 */

/**
 * @param {import("./graph.js").Graph} graph @param {import("./query.js").Query} query
 * @param {Answer} [before] An earlier answer, whose layer is used again if the filters are the same.
 * @returns {Answer}
 */
export function answerTo(graph, query, before) {
  const isValid = before && FILTERS.every((key) => query[key] === before.query[key]);
  const shown = isValid ? before.shown : createLayer(graph, filtered(graph, query), query.bundled);
  const category = isolated(graph, shown, query);
  const selection = query.seeds.length > 0 ? selected(graph, category, query) : null;
  const focus = selection ?? category;
  const front = focus === shown ? shown : createLayer(graph, focus, query.bundled);
  const isShown = marks(shown.vertices, graph.size);
  // A vertex that was searched for shows even if the filters would hide it.
  query.seeds.forEach((seed) => (isShown[seed] = 1));
  return { query, shown, front, selection, selectable: category.vertices, isShown };
}
