// The parts of the graph that answer a query.

import { connect } from "./connection.js";
import { filtered, isolated } from "./parts.js";
import { NO_FILTERS } from "./query.js";
import { selected } from "./selection.js";

/** @typedef {import("./query.js").Query} Query */
/** @typedef {import("./parts.js").Part} Part */

/**
 * @typedef {object} Answer
 * @property {Query} query
 * @property {Part} shown What the filters leave.
 * @property {Part} visible What the isolated categories leave of that.
 * @property {import("./selection.js").Selection | null} selection
 * @property {import("./connection.js").Connection | null} connection
 * @property {Part} front What is not dimmed: one of the parts above.
 */

/**
 * @param {import("../data/graph.js").Graph} graph @param {Query} query
 * @param {Answer} [before] An earlier answer, whose parts are used again as far as they hold.
 * @returns {Answer}
 */
export function answerTo(graph, query, before) {
  const { seeds, hops, way } = query;
  const holds = (/** @type {string[]} */ keys) =>
    keys.every((key) => Reflect.get(query, key) === Reflect.get(before?.query ?? {}, key));
  const shown = before && holds(Object.keys(NO_FILTERS)) ? before.shown : filtered(graph, query);
  const isAsBefore = shown === before?.shown && holds(["coloring", "shades", "edgeShades"]);
  const visible = isAsBefore ? before.visible : isolated(graph, shown, query);
  if (visible === before?.visible && holds(["seeds", "hops", "way"])) return { ...before, query };

  const connection = way && seeds.length === 2 ? connect(graph, visible, seeds, way) : null;
  const selection =
    connection?.selection ??
    (seeds.length > 0 ? selected(graph, visible, seeds, way ? 0 : hops) : null);
  // While the other end of a path is being chosen, all candidates must show.
  const front = selection && (connection || !way) ? selection : visible;
  return { query, shown, visible, selection, connection, front };
}
