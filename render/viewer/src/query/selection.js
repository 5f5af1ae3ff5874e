// The seeds of a selection, and what lies within some hops of them.

import { membersOf, narrowed } from "./parts.js";

/**
 * @typedef {object} Reach
 * @property {Int32Array} distances For each vertex its hops from the nearest seed, or -1.
 * @property {boolean} canGrow
 * @typedef {import("./parts.js").Part & Reach} Selection
 */

/**
 * The seeds in `part`, and what breadth-first search reaches from them along its edges. A lone seed
 * is selected even from outside, so that any vertex can be looked at.
 * @param {import("../data/graph.js").Graph} graph @param {import("./parts.js").Part} part
 * @param {number[]} seeds @param {number} hops
 * @returns {Selection}
 */
export function selected(graph, part, seeds, hops) {
  const { hasVertex, hasEdge } = membersOf(graph, part);
  const distances = new Int32Array(graph.size).fill(-1);
  let [frontier, canGrow] = [seeds.filter((seed) => hasVertex[seed] || seeds.length === 1), false];
  frontier.forEach((seed) => (distances[seed] = 0));
  for (let hop = 1; frontier.length > 0; hop++) {
    const next = [];
    for (const vertex of frontier) {
      for (const end of graph.endsAt(vertex)) {
        const other = graph.edges[end ^ 1];
        if (distances[other] >= 0 || !hasEdge[end >> 1]) continue;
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
    ...narrowed(graph, whole, [(vertex) => distances[vertex] >= 0], []),
    distances,
    canGrow,
  };
}
