// A large set of vertices in few characters, which hold whatever the order of the graph's rows.

import { subset } from "../data/arrays.js";
import { remembered } from "../data/memory.js";

/** @typedef {import("../data/graph.js").Graph} Graph */

/**
 * A hash of 48 bits, from two lanes that each multiply and shift.
 * @param {string} text
 */
export function hashOf(text) {
  let [high, low] = [1, 2];
  // Two more rounds spread the last characters over all bits.
  for (let at = 0; at < text.length + 2; at++) {
    const code = text.charCodeAt(at) || 0;
    high = Math.imul(high ^ (high >>> 15) ^ code, 0x9e3779b1);
    low = Math.imul(low ^ (low >>> 13) ^ code, 0x85ebca6b);
  }
  return (high >>> 8) * 2 ** 24 + (low >>> 8);
}

const hashesOf = remembered((/** @type {Graph} */ { names }) => Float64Array.from(names, hashOf));

/** The hashes of their ids in rising order, each as its step from the last. @param {Graph} graph @param {number[]} vertices */
export function digestOf(graph, vertices) {
  const all = hashesOf(graph);
  const hashes = Float64Array.from(vertices, (vertex) => all[vertex]).sort();
  return Array.from(hashes, (hash, at) => (hash - (hashes[at - 1] ?? 0)).toString(36)).join(".");
}

/** The vertices of a digest that the graph has. @param {Graph} graph @param {string[]} steps */
export function verticesIn(graph, steps) {
  let sum = 0;
  const wanted = new Set(steps.map((step) => (sum += Number.parseInt(step, 36))));
  const all = hashesOf(graph);
  return [...subset(graph.ranking, (vertex) => wanted.has(all[vertex]))];
}
