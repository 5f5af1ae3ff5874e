// Reads the fields that only version 1 of the address has. It numbered vertices and shades, and
// compared weights in single precision.

/**
 * @param {URLSearchParams} fields @param {(key: string) => number[]} numbers Those of a field.
 * @param {import("../data/graph.js").Graph} graph
 * @returns {Partial<import("./query.js").Query>}
 */
export function readOldFields(fields, numbers, graph) {
  const shades = (/** @type {string} */ key) => numbers(key).filter(Number.isInteger);
  /** @type {Partial<import("./query.js").Query>} */
  const query = {};
  if (fields.has("select")) query.seeds = unpackedRuns(fields.get("select") ?? "", graph.size);
  if (fields.has("only")) query.shades = shades("only");
  if (fields.has("edges") && graph.edgeShades.length > 0) query.edgeShades = shades("edges");
  if (fields.has("weight") && graph.weights.length > 0) {
    const [least, most] = numbers("weight");
    query.weight = [
      widened(least, graph.weights, Math.min),
      widened(most, graph.weights, Math.max),
    ];
  }
  return query;
}

/**
 * A bound that admits the weights which equal this one in single precision.
 * @param {number} bound @param {Float64Array} weights @param {(a: number, b: number) => number} outer
 */
function widened(bound, weights, outer) {
  const equal = weights.filter((weight) => Math.fround(weight) === Math.fround(bound));
  return Number.isFinite(bound) ? equal.reduce((a, b) => outer(a, b), bound) : null;
}

/** Each run of consecutive vertices is the gap before it and its length. @param {string} text @param {number} size */
function unpackedRuns(text, size) {
  const vertices = [];
  let next = 0;
  for (const run of text.split(".")) {
    const [gap, count = 1] = run.split("-").map((digits) => Number.parseInt(digits, 36));
    next += gap;
    for (const end = Math.min(next + count, size); next < end; next++) vertices.push(next);
  }
  return vertices;
}
