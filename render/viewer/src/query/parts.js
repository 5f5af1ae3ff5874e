// The parts of the graph that the filters and the isolated categories leave.

import { identity, marks, subset } from "../data/arrays.js";
import { remembered } from "../data/memory.js";
import { isBounded } from "./query.js";

/** @typedef {import("../data/graph.js").Graph} Graph */
/** @typedef {import("./query.js").Query} Query */
/** @typedef {{vertices: Uint32Array, edges: Uint32Array}} Part The most important vertex first. */
/** @typedef {(item: number) => unknown} Test */

/** @param {Graph} graph @param {Query} query */
export function filtered(graph, { degree, weight, conditions, edgeConditions, connected }) {
  const { attributes, edgeAttributes, degrees, weights } = graph;
  const part = narrowed(
    graph,
    { vertices: graph.ranking, edges: identity(graph.edgeCount) },
    [...testsOf(conditions, attributes), ...within(degree, (vertex) => degrees[vertex])],
    [...testsOf(edgeConditions, edgeAttributes), ...within(weight, (edge) => weights[edge])],
  );
  if (!connected) return part;
  const hasEdge = new Uint8Array(graph.size);
  for (const edge of part.edges)
    hasEdge[graph.edges[2 * edge]] = hasEdge[graph.edges[2 * edge + 1]] = 1;
  return narrowed(graph, part, [(vertex) => hasEdge[vertex]], []);
}

/** The categories that were clicked in the legend. @param {Graph} graph @param {Part} part @param {Query} query */
export function isolated(graph, part, { coloring, shades, edgeShades }) {
  return narrowed(
    graph,
    part,
    shadedAs(shades, graph.shadesOf(coloring)),
    shadedAs(edgeShades, graph.edgeShades),
  );
}

/**
 * The vertices that pass, and the edges between them that pass; `part` itself without tests.
 * @param {Graph} graph @param {Part} part @param {Test[]} vertexTests @param {Test[]} edgeTests
 * @returns {Part}
 */
export function narrowed({ size, edges }, part, vertexTests, edgeTests) {
  if (vertexTests.length + edgeTests.length === 0) return part;
  const vertices = vertexTests.reduce(subset, part.vertices);
  const isKept = marks(vertices, size);
  const joining = subset(part.edges, (e) => isKept[edges[2 * e]] && isKept[edges[2 * e + 1]]);
  return { vertices, edges: edgeTests.reduce(subset, joining) };
}

/** 1 for each vertex and each edge of a part. */
export const membersOf = remembered((/** @type {Graph} */ graph, /** @type {Part} */ part) => ({
  hasVertex: marks(part.vertices, graph.size),
  hasEdge: marks(part.edges, graph.edgeCount),
}));

/**
 * @param {import("./query.js").Condition[]} conditions
 * @param {import("../data/attributes.js").AttributeTable} attributes
 */
function testsOf(conditions, attributes) {
  return conditions.flatMap(({ key, range, values }) => {
    if (values?.length) return [attributes.holding(new Set(values), key)];
    const column = attributes.column(key);
    return range && column ? within(range, column.number) : [];
  });
}

/** A missing value fails. @param {import("./query.js").Bounds} bounds @param {(item: number) => number} valueOf @returns {Test[]} */
function within(bounds, valueOf) {
  const [least, most] = [bounds[0] ?? -Infinity, bounds[1] ?? Infinity];
  return isBounded(bounds) ? [(item) => valueOf(item) >= least && valueOf(item) <= most] : [];
}

/** @param {number[]} chosen @param {Uint8Array} shades @returns {Test[]} */
function shadedAs(chosen, shades) {
  return chosen.length > 0 ? [(item) => chosen.includes(shades[item])] : [];
}
