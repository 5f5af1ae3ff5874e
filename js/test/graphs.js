// Generated graphs, and measures of their drawings that owe nothing to the package.

export function grid(columns, rows = columns) {
  const ends = [];
  for (let vertex = 0; vertex < columns * rows; vertex++) {
    if ((vertex + 1) % columns) ends.push(vertex, vertex + 1);
    if (vertex + columns < columns * rows) ends.push(vertex, vertex + columns);
  }
  return { vertexCount: columns * rows, edges: Uint32Array.from(ends) };
}

/** Cliques of these sizes, each joined to the next by one edge. */
export function cliques(...sizes) {
  const ends = [];
  let first = 0;
  for (const size of sizes) {
    if (first > 0) ends.push(first - 1, first);
    for (let a = first; a < first + size; a++) for (let b = first; b < a; b++) ends.push(a, b);
    first += size;
  }
  return { vertexCount: first, edges: Uint32Array.from(ends) };
}

/** Numbers from 0 to 1, the same for each seed. */
export function randomNumbers(seed) {
  let state = 1000 + seed;
  return () => (state = (state * 48271) % 2147483647) / 2147483647;
}

export function pairs({ edges }) {
  return Array.from({ length: edges.length / 2 }, (_, at) => [edges[2 * at], edges[2 * at + 1]]);
}

export function points(positions, dim = 2) {
  const count = positions.length / dim;
  return Array.from({ length: count }, (_, at) =>
    Array.from(positions.slice(at * dim, (at + 1) * dim)),
  );
}

export function distance(a, b) {
  return Math.hypot(...a.map((value, axis) => value - b[axis]));
}

export function mean(values) {
  return values.reduce((sum, value) => sum + value) / values.length;
}

export function meanEdge(graph, at) {
  return mean(pairs(graph).map(([a, b]) => distance(at[a], at[b])));
}

/** Pairs of edges that cross. An unfolded grid has none. */
export function crossings(graph, at) {
  const side = (a, b, c) =>
    (at[b][0] - at[a][0]) * (at[c][1] - at[a][1]) - (at[b][1] - at[a][1]) * (at[c][0] - at[a][0]);
  const parts = ([a, b], [c, d]) => side(a, b, c) * side(a, b, d) < 0;
  const edges = pairs(graph);
  return edges.flatMap((e, index) =>
    edges.slice(0, index).filter((f) => parts(e, f) && parts(f, e)),
  ).length;
}

/** Pairs of boxes that intersect, given their centres, and their widths and heights. */
export function overlaps(at, sizes) {
  const meet = (a, b) =>
    [0, 1].every(
      (axis) => Math.abs(at[a][axis] - at[b][axis]) < (sizes[a][axis] + sizes[b][axis]) / 2,
    );
  return at.flatMap((_, a) => at.slice(0, a).filter((__, b) => meet(a, b))).length;
}
