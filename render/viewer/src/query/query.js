// What the reader has asked for.

/** @typedef {[number | null, number | null]} Bounds The least and the most; null for no bound. */
/** @typedef {{key: string, range?: Bounds, values?: string[]}} Condition On an attribute. */

/**
 * @typedef {object} Way How a path may go.
 * @property {string} follow `out` with the arrows, `in` against them, or `both`.
 * @property {string} by The column of the edges that gives their lengths; "" counts steps.
 */

/**
 * Plain data, which the address keeps.
 * @typedef {object} Query
 * @property {number} coloring
 * @property {boolean} bundled
 * @property {boolean} highlighted
 * @property {Bounds} degree Vertices and edges outside the filters are hidden.
 * @property {Bounds} weight
 * @property {Condition[]} conditions
 * @property {Condition[]} edgeConditions
 * @property {boolean} connected Whether vertices that are left without edges are hidden too.
 * @property {number[]} shades If there are any, vertices of other categories are dimmed.
 * @property {number[]} edgeShades The same for edges.
 * @property {number[]} seeds The selection is these vertices and those within `hops` of them.
 * @property {number} hops
 * @property {Way | null} way If set, it is what connects two seeds instead. With only one, the
 *   reader has yet to choose the other.
 */

/** The fields that hide vertices or edges, when they hide none. @satisfies {Partial<Query>} */
export const NO_FILTERS = {
  degree: /** @type {Bounds} */ ([null, null]),
  weight: /** @type {Bounds} */ ([null, null]),
  conditions: [],
  edgeConditions: [],
  connected: false,
};

/** @param {import("../data/graph.js").Graph} graph @returns {Query} */
export function emptyQuery(graph) {
  return {
    ...NO_FILTERS,
    coloring: 0,
    bundled: graph.routeOf.length > 0 && !graph.isSpatial,
    highlighted: graph.about.highlight !== null,
    shades: [],
    edgeShades: [],
    seeds: [],
    hops: 0,
    way: null,
  };
}

/** @param {Bounds} bounds */
export function isBounded([least, most]) {
  return least !== null || most !== null;
}
