// What connects two vertices: a shortest path, and their common neighbours.

import { identity, marks, subset } from "../data/arrays.js";
import { remembered } from "../data/memory.js";
import { edgeValues } from "../data/columns.js";
import { Heap } from "./heap.js";
import { membersOf } from "./parts.js";

/** @typedef {import("../data/graph.js").Graph} Graph */
/** @typedef {import("./query.js").Way} Way */
/** @typedef {ReturnType<typeof connect>} Connection */

/** The columns that can be lengths: every edge has a number there, and none is negative. */
export const lengthColumns = remembered((/** @type {Graph} */ graph) =>
  edgeValues(graph).filter(
    ({ name, kind, number }) =>
      (kind === "numbers" || name === graph.lengthKey) &&
      identity(graph.edgeCount).every((edge) => number(edge) >= 0),
  ),
);

/** With the arrows, and by the lengths that the graph was drawn with. @param {Graph} graph @returns {Way} */
export function usualWay(graph) {
  const by = lengthColumns(graph).find(({ name }) => name === graph.lengthKey)?.name ?? "";
  return { follow: graph.isDirected ? "out" : "both", by };
}

/**
 * @param {Graph} graph @param {import("./parts.js").Part} part
 * @param {number[]} pair @param {Way} way
 */
export function connect(graph, part, pair, way) {
  const { hasEdge } = membersOf(graph, part);
  const path = shortestPath(graph, hasEdge, pair, way);
  const ends = pair.map((vertex) => subset(graph.endsAt(vertex), (end) => hasEdge[end >> 1]));
  const [atFirst, atSecond] = ends.map((own) =>
    marks(
      own.map((end) => graph.edges[end ^ 1]),
      graph.size,
    ),
  );
  const isCommon = (/** @type {number} */ v) => atFirst[v] && atSecond[v] && !pair.includes(v);
  const common = subset(part.vertices, isCommon);

  // The path comes first, and in its order.
  const steps = path?.ends ?? [];
  const passed = Array.from(steps, (end) => graph.edges[end ^ 1]);
  const links = ends.flatMap((own) => [...subset(own, (end) => isCommon(graph.edges[end ^ 1]))]);
  const vertices = Uint32Array.from(new Set([pair[0], ...passed, pair[1], ...common]));
  const edges = Uint32Array.from(new Set([...steps, ...links].map((end) => end >> 1)));
  const distances = new Int32Array(graph.size).fill(-1);
  common.forEach((vertex) => (distances[vertex] = 1));
  pair.forEach((vertex) => (distances[vertex] = 0));
  passed.forEach((vertex, step) => (distances[vertex] = step + 1));
  return { path, common, selection: { vertices, edges, distances, canGrow: false } };
}

/**
 * By Dijkstra's algorithm. Each step is given as the place in `graph.edges` of the end that it
 * leaves. Null if there is no path.
 * @param {Graph} graph @param {Uint8Array | null} hasEdge Null allows all edges.
 * @param {number[]} pair @param {Way} way
 */
export function shortestPath(graph, hasEdge, [from, to], { follow, by }) {
  const lengthOf = lengthColumns(graph).find(({ name }) => name === by)?.number ?? (() => 1);
  const barredSide = ["in", "out"].indexOf(follow);
  const lengths = new Float64Array(graph.size).fill(Infinity);
  const [arrivals, queue] = [new Uint32Array(graph.size), new Heap()];
  queue.push((lengths[from] = 0), from);
  for (let entry; (entry = queue.pop()) && entry[1] !== to;) {
    const [length, vertex] = entry;
    if (length > lengths[vertex]) continue;
    for (const end of graph.endsAt(vertex)) {
      if ((end & 1) === barredSide || hasEdge?.[end >> 1] === 0) continue;
      const [other, further] = [graph.edges[end ^ 1], length + lengthOf(end >> 1)];
      if (further >= lengths[other]) continue;
      arrivals[other] = end;
      queue.push((lengths[other] = further), other);
    }
  }
  if (lengths[to] === Infinity) return null;
  const ends = [];
  for (let at = to; at !== from; at = graph.edges[arrivals[at]]) ends.push(arrivals[at]);
  ends.reverse();
  return { ends: Uint32Array.from(ends), length: lengths[to] };
}
