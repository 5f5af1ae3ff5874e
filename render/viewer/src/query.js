// What the reader has asked for, and which vertices and edges answer it.

import { subset } from "./graph.js";

/** @typedef {[number | null, number | null]} Bounds The least and the most; null for no bound. */
/** @typedef {{key: string, range?: Bounds, values?: string[]}} Condition On a vertex attribute. */

/**
 * Plain data, which the address keeps.
 * @typedef {object} Query
 * @property {number} coloring
 * @property {boolean} bundled
 * @property {Bounds} degree Vertices and edges outside the filters are hidden.
 * @property {Bounds} weight
 * @property {Condition[]} conditions
 * @property {number[]} shades If there are any, vertices of other categories are dimmed.
 * @property {number[]} edgeShades The same for edges.
 * @property {number[]} seeds The selection is these vertices and those within `hops` of them.
 * @property {number} hops
 */

/** @typedef {{vertices: Uint32Array, edges: Uint32Array}} Part The most important vertex first. */

/** @param {import("./graph.js").Graph} graph @returns {Query} */
export function emptyQuery(graph) {
  return {
    coloring: 0,
    bundled: graph.routeOf.length > 0 && !graph.isSpatial,
    degree: [null, null],
    weight: [null, null],
    conditions: [],
    shades: [],
    edgeShades: [],
    seeds: [],
    hops: 0,
  };
}

/** @param {Bounds} bounds */
export function isBounded([least, most]) {
  return least !== null || most !== null;
}

/** @param {number} value @param {Bounds} bounds */
function isWithin(value, [least, most]) {
  return (least === null || value >= least) && (most === null || value <= most);
}

/** What the filters leave. @param {import("./graph.js").Graph} graph @param {Query} query */
export function filtered(graph, { degree, weight, conditions }) {
  const edges = new Uint32Array(graph.edgeCount);
  for (let edge = 0; edge < edges.length; edge++) edges[edge] = edge;
  const tests = conditions.flatMap(({ key, range, values }) => {
    const [valueOf, wanted] = [graph.attributes.column(key), new Set(values)];
    if (wanted.size > 0) return [(/** @type {number} */ vertex) => wanted.has(valueOf(vertex))];
    if (!range || !isBounded(range)) return [];
    return [(/** @type {number} */ vertex) => isWithin(Number.parseFloat(valueOf(vertex)), range)];
  });
  if (isBounded(degree)) tests.push((vertex) => isWithin(graph.degrees[vertex], degree));

  const [least, most] = weight;
  /** @type {Bounds} Rounded as the weights are, so that a bound can equal one. */
  const rounded = [least && Math.fround(least), most && Math.fround(most)];
  return narrowed(
    graph,
    { vertices: graph.ranking, edges },
    tests.length > 0 && ((vertex) => tests.every((test) => test(vertex))),
    isBounded(weight) && ((edge) => isWithin(graph.weights[edge], rounded)),
  );
}

/**
 * The categories that were clicked in the legend.
 * @param {import("./graph.js").Graph} graph @param {Part} part @param {Query} query
 */
export function isolated(graph, part, { coloring, shades, edgeShades }) {
  const shadeOf = graph.shadesOf(coloring);
  return narrowed(
    graph,
    part,
    shades.length > 0 && ((vertex) => shades.includes(shadeOf[vertex])),
    edgeShades.length > 0 && ((edge) => edgeShades.includes(graph.edgeShades[edge])),
  );
}

/**
 * The seeds, and what breadth-first search reaches from them along the edges of `part`.
 * @param {import("./graph.js").Graph} graph @param {Part} part @param {Query} query
 */
export function selected(graph, part, { seeds, hops }) {
  const isUsable = marks(part.edges, graph.edgeCount);
  /** For each vertex its hops from the nearest seed, or -1. */
  const distances = new Int32Array(graph.size).fill(-1);
  seeds.forEach((seed) => (distances[seed] = 0));
  let [frontier, canGrow] = [seeds, false];
  for (let hop = 1; frontier.length > 0; hop++) {
    const next = [];
    for (const vertex of frontier) {
      for (const end of graph.endsAt(vertex)) {
        const other = graph.edges[end ^ 1];
        if (distances[other] >= 0 || !isUsable[end >> 1]) continue;
        canGrow = hop > hops;
        if (canGrow) break;
        distances[other] = hop;
        next.push(other);
      }
    }
    frontier = next;
  }
  const whole = { vertices: graph.ranking, edges: part.edges };
  return {
    ...narrowed(graph, whole, (vertex) => distances[vertex] >= 0, false),
    distances,
    canGrow,
  };
}

/**
 * The vertices that pass, and the edges between them that pass; `part` itself without tests.
 * @param {import("./graph.js").Graph} graph @param {Part} part
 * @param {((vertex: number) => boolean) | false} vertexPasses
 * @param {((edge: number) => boolean) | false} edgePasses
 * @returns {Part}
 */
function narrowed(graph, part, vertexPasses, edgePasses) {
  if (!vertexPasses && !edgePasses) return part;
  const vertices = vertexPasses ? subset(part.vertices, vertexPasses) : part.vertices;
  const isKept = marks(vertices, graph.size);
  const joinsKept = (/** @type {number} */ edge) =>
    isKept[graph.edges[2 * edge]] && isKept[graph.edges[2 * edge + 1]];
  return {
    vertices,
    edges: subset(part.edges, (edge) => joinsKept(edge) && (!edgePasses || edgePasses(edge))),
  };
}

/** 1 for each of the `items`, and 0 for the other numbers. @param {Uint32Array} items @param {number} count */
export function marks(items, count) {
  const isMarked = new Uint8Array(count);
  for (let at = 0; at < items.length; at++) isMarked[items[at]] = 1;
  return isMarked;
}
