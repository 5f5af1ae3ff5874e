// All that is known of each vertex or edge, as columns for the table and for saving.

import { remembered } from "./memory.js";
import { tidied } from "./values.js";

/**
 * @typedef {object} Column
 * @property {string} name
 * @property {"numbers" | "dates" | "codes" | "texts"} kind Codes are numbers that name categories.
 * @property {(item: number) => string | number} cell Users' text, or a number of our own.
 * @property {(item: number) => number} number NaN if there is none. Dates are in milliseconds.
 */

/** @typedef {import("./graph.js").Graph} Graph */

/** @param {string} name @param {(item: number) => number} number @returns {Column} */
function numberColumn(name, number) {
  return { name, kind: "numbers", cell: number, number };
}

/** @param {string} name @param {(item: number) => string} cell @returns {Column} */
function textColumn(name, cell) {
  return { name, kind: "texts", cell, number: () => NaN };
}

/**
 * The id, the degree and the attributes, with each vertex's hops from the nearest seed if given.
 * @param {Graph} graph @param {Int32Array} [distances]
 */
export function vertexColumns(graph, distances) {
  const computed = [numberColumn("degree", (vertex) => graph.degrees[vertex])];
  if (distances) computed.push(numberColumn("hops", (vertex) => distances[vertex]));
  const id = textColumn("id", (vertex) => graph.names[vertex]);
  return [id, ...unclaimed(computed, graph), ...graph.attributes.columns];
}

/**
 * The same for the table: with the labels first, and with all else that can be worked out.
 * @param {Graph} graph @param {number} coloring @param {Int32Array} [distances]
 */
export function allVertexColumns(graph, coloring, distances) {
  const { clusters, swatches } = graph.about.colorings[coloring];
  const [shades, more] = [graph.shadesOf(coloring), [...measuresOf(graph)]];
  if (clusters) more.push(textColumn("cluster", (v) => swatches[shades[v]]?.[1] ?? ""));
  if (graph.about.highlight) more.push(highlightColumn(graph.litVertices));
  const columns = [...vertexColumns(graph, distances), ...unclaimed(more, graph)];
  const labelled = graph.ranking.find((vertex) => graph.labels[vertex] !== null);
  if (labelled === undefined) return columns;
  const own = graph.attributes.columns.find(({ cell }) => cell(labelled) === graph.label(labelled));
  const label = own ?? textColumn("label", (vertex) => graph.label(vertex));
  return [label, ...columns.filter((column) => column !== own)];
}

/** The ends, the weight and the attributes. @param {Graph} graph */
export function edgeColumns(graph) {
  const ends = endColumns(graph, "", (vertex) => graph.names[vertex]);
  return [...ends, ...edgeValues(graph)];
}

/** The same for the table, which has the ends' labels first. @param {Graph} graph */
export function allEdgeColumns(graph) {
  const hasLabels = graph.labels.some((label) => label !== null);
  const labels = hasLabels ? endColumns(graph, " label", (vertex) => graph.label(vertex)) : [];
  const lit = graph.about.highlight ? [highlightColumn(graph.litInks)] : [];
  return [...labels, ...edgeColumns(graph), ...lit];
}

/** The weight, if there is one, and the attributes. @param {Graph} graph */
export function edgeValues({ weights, edgeAttributes }) {
  const weight = weights.length > 0 ? [numberColumn("weight", (edge) => weights[edge])] : [];
  return [...weight, ...edgeAttributes.columns];
}

/** @param {Graph} graph @param {string} suffix @param {(vertex: number) => string} textOf */
function endColumns({ edges }, suffix, textOf) {
  return ["source", "target"].map((name, end) =>
    textColumn(name + suffix, (edge) => textOf(edges[2 * edge + end])),
  );
}

/** @param {Uint8Array} isLit */
function highlightColumn(isLit) {
  return textColumn("highlighted", (item) => (isLit[item] ? "yes" : "no"));
}

/** An attribute beats the computed column of its name. @param {Column[]} columns @param {Graph} graph */
function unclaimed(columns, { attributes }) {
  return columns.filter(({ name }) => !attributes.column(name));
}

/** The degrees in and out, and the strength, where they tell more than the degree. Loops do not count. */
const measuresOf = remembered(
  (/** @type {Graph} */ { size, edges, weights, degrees, isDirected }) => {
    const [incoming, strengths] = [new Uint32Array(size), new Float64Array(size)];
    for (let end = 0; end < edges.length; end++) {
      if (edges[end] === edges[end ^ 1]) continue;
      incoming[edges[end]] += end & 1;
      strengths[edges[end]] += Math.abs(weights[end >> 1]);
    }
    const directed = [
      numberColumn("in-degree", (vertex) => incoming[vertex]),
      numberColumn("out-degree", (vertex) => degrees[vertex] - incoming[vertex]),
    ];
    const strength = numberColumn("strength", (vertex) => tidied(strengths[vertex]));
    return [...(isDirected ? directed : []), ...(weights.length > 0 ? [strength] : [])];
  },
);

/**
 * The `items` in the order of a column. Those without a value come last in either direction.
 * @param {Uint32Array} items @param {Column} column @param {number} sign -1 for a falling order.
 */
export function sortedBy(items, { kind, cell, number }, sign) {
  const { compare } = new Intl.Collator(undefined, { numeric: true });
  const entries = Array.from(items, (item) => {
    const key = kind === "texts" ? String(cell(item)).trim() : number(item);
    return { item, key, isMissing: Number(key === "" || Number.isNaN(key)) };
  });
  entries.sort((a, b) => {
    if (a.isMissing || b.isMissing) return a.isMissing - b.isMissing;
    return sign * (kind === "texts" ? compare(`${a.key}`, `${b.key}`) : +a.key - +b.key);
  });
  return Uint32Array.from(entries, ({ item }) => item);
}
