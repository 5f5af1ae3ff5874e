import assert from "node:assert/strict";
import { test } from "node:test";

import { communities, layout } from "hexfdp";

import {
  cliques,
  crossings,
  distance,
  grid,
  mean,
  meanEdge,
  overlaps,
  pairs,
  points,
  randomNumbers,
} from "./graphs.js";

const drawn = async (graph, options = {}) =>
  points((await layout(graph, options)).positions, options.dim);
const near = (a, b, share) =>
  assert.ok(Math.abs(a - b) <= share * Math.abs(b), `${a} is not near ${b}`);

for (const options of [
  {},
  { preset: "fast" },
  { preset: "best" },
  { focus: "distances" },
  { worker: false },
]) {
  test(`a grid comes out unfolded round the origin, with ${JSON.stringify(options)}`, async () => {
    const graph = grid(24, 15);
    const at = await drawn(graph, options);
    assert.equal(crossings(graph, at), 0);
    near(meanEdge(graph, at), 30, 1e-6);
    const xs = at.map(([x]) => x);
    near(-Math.min(...xs), Math.max(...xs), 1e-9);
  });
}

test("the drawing depends on the seed and the preset, but not on the thread or the kind of list", async () => {
  const graph = grid(12);
  const at = await drawn(graph, { seed: 2 ** 40 });
  assert.deepEqual(
    await drawn({ ...graph, edges: [...graph.edges] }, { seed: 2 ** 40, worker: false }),
    at,
  );
  assert.notDeepEqual(await drawn(graph, { seed: 0 }), at);
  assert.notDeepEqual(await drawn(graph, { seed: 2 ** 40, preset: "best" }), at);
});

test("the graph is copied at once, and its arrays stay usable", async () => {
  const graph = grid(12);
  const expected = await drawn(graph);
  const within = new Uint32Array([7, ...graph.edges, 7]).subarray(1, -1);
  const pending = drawn({ ...graph, edges: within });
  within.fill(0);
  assert.deepEqual(await pending, expected);
  assert.equal(within.length, graph.edges.length);
});

test("empty graphs, single vertices, loops and repeats have positions", async () => {
  assert.deepEqual(await drawn({ vertexCount: 0, edges: [] }), []);
  assert.deepEqual(await drawn({ nodes: [], links: [] }, { sizes: 5 }), []);
  assert.deepEqual(await drawn({ vertexCount: 1, edges: [0, 0] }), [[0, 0]]);
  const at = await drawn({ vertexCount: 4, edges: [0, 1, 1, 0, 2, 2] }, { edgeLength: 2 });
  near(distance(at[0], at[1]), 2, 1e-6);
  assert.equal(new Set(at.map(String)).size, 4);
  assert.deepEqual(await communities({ vertexCount: 0, edges: [] }), {
    communities: new Uint32Array(),
    count: 0,
  });
});

test("four vertices that are all joined make a regular tetrahedron in three dimensions", async () => {
  const at = await drawn(cliques(4), { dim: 3 });
  for (const [a, b] of pairs(cliques(4))) near(distance(at[a], at[b]), 30, 0.05);
});

test("a heavy edge is short, and under the focus on distances a number is a length", async () => {
  const triangle = { vertexCount: 3, edges: [0, 1, 1, 2, 2, 0] };
  const sides = (at) => pairs(triangle).map(([a, b]) => distance(at[a], at[b]));
  const [heavy, light] = sides(await drawn({ ...triangle, weights: [20, 1, 1] }));
  assert.ok(heavy < 0.6 * light);
  const lengths = sides(
    await drawn({ ...triangle, weights: [3, 4, 5] }, { focus: "distances", edgeLength: 4 }),
  );
  lengths.forEach((length, index) => near(length, 3 + index, 0.03));
});

test("repaired weights are told of", async () => {
  const { warnings } = await layout({ vertexCount: 3, edges: [0, 1, 1, 2], weights: [-1, 1] });
  assert.deepEqual(warnings, ["edge weights adjusted: 1 negative (absolute value used)"]);
});

test("the focus on communities draws them closer together than that on shape", async () => {
  const graph = cliques(...Array(12).fill(15));
  const bridgeInEdges = (at) => distance(at[14], at[15]) / meanEdge(graph, at);
  const [apart, even] = await Promise.all(
    ["communities", "shape"].map((focus) => drawn(graph, { focus })),
  );
  assert.ok(bridgeInEdges(apart) > 1.2 * bridgeInEdges(even));
});

test("nodes and links give the drawing of their numbers, however they are written", async () => {
  const expected = await drawn({ vertexCount: 3, edges: [0, 1, 1, 2], weights: [5, 1] });
  const nodes = [
    { id: "a", name: "A" },
    { id: "__proto__", name: "B" },
    { id: 7, name: "C" },
  ];
  const cases = [
    [
      {
        nodes,
        links: [
          { source: "a", target: "__proto__", weight: 5 },
          { source: "__proto__", target: 7 },
        ],
      },
    ],
    [
      {
        nodes,
        links: [
          { source: nodes[0], target: nodes[1], value: "5" },
          { source: { id: "__proto__" }, target: nodes[2], value: "" },
        ],
      },
      { weight: "value" },
    ],
    [
      {
        nodes,
        links: [
          ["A", "B"],
          ["B", "C"],
        ],
      },
      { id: "name", weight: (_, index) => [5, 1][index] },
    ],
    [
      {
        nodes: [{}, {}, {}],
        links: [
          { source: 0, target: 1, weight: 5n },
          { source: 1, target: 2 },
        ],
      },
    ],
    [
      {
        links: [
          ["x", "y", 5],
          ["y", "z"],
        ],
      },
    ],
  ];
  for (const [graph, options] of cases) assert.deepEqual(await drawn(graph, options), expected);
  assert.deepEqual((await layout(cases[4][0])).ids, ["x", "y", "z"]);
  assert.deepEqual(await drawn(cases[0][0], { weight: null }), await drawn(grid(3, 1)));
});

test("links have their lengths, not their weights, under the focus on distances", async () => {
  const links = [
    { source: 0, target: 1, length: 1, weight: 9 },
    { source: 1, target: 2, length: 3, weight: 1 },
  ];
  const at = await drawn({ links }, { focus: "distances" });
  near(distance(at[1], at[2]) / distance(at[0], at[1]), 3, 0.05);
});

test("a grown graph keeps its drawing, and the new vertex goes beside its neighbour", async () => {
  const graph = grid(15);
  const before = (await drawn(graph)).map(([x, y]) => [1000 + y, x]);
  const grown = { vertexCount: 226, edges: [...graph.edges, 0, 225] };
  const after = await drawn(grown, { positions: [...before.flat(), NaN, NaN] });
  assert.ok(mean(before.map((point, vertex) => distance(point, after[vertex]))) < 3);
  assert.ok(distance(after[0], after[225]) < 60);
  assert.deepEqual(await drawn(grown, { positions: (vertex) => before[vertex] }), after);
  assert.deepEqual(
    (await drawn(grown, { positions: (v) => before[v], firmness: 1 })).slice(0, 225),
    before,
  );
});

test("pins stay exactly, and the rest lies between them", async () => {
  const corners = new Map([
    [0, [0.1, 0]],
    [9, [900, 0]],
    [90, [0, 900]],
    [99, [900, 900.7]],
  ]);
  const at = await drawn(grid(10), {
    positions: (vertex) => corners.get(vertex),
    pins: corners.keys(),
  });
  for (const [vertex, corner] of corners) assert.deepEqual(at[vertex], corner);
  assert.ok(distance(at[44], [400, 400]) < 100);

  const nodes = [
    { id: "a", x: 5, y: 6 },
    { id: "b", x: 1e6, y: 0 },
  ];
  const [a, b] = await drawn({ nodes, links: [["a", "b"]] }, { pins: ["a"] });
  assert.deepEqual(a, [5, 6]);
  assert.ok(distance(a, b) < 100);
});

test("sizes keep vertices from overlapping", async () => {
  const [graph, random] = [cliques(30, 20, 25), randomNumbers(1)];
  const sizes = Array.from({ length: 75 }, () => [10 + 90 * random(), 10 + 20 * random()]);
  assert.ok(
    overlaps(await drawn(graph, { sizes: sizes.flat(), overlap: "keep", edgeLength: 30 }), sizes) >
      0,
  );
  for (const options of [{}, { edgeLength: 1 }, { overlap: "scale" }]) {
    assert.equal(overlaps(await drawn(graph, { sizes: sizes.flat(), ...options }), sizes), 0);
  }
  assert.deepEqual(
    await drawn(graph, { sizes: (v) => sizes[v] }),
    await drawn(graph, { sizes: sizes.flat() }),
  );
  assert.deepEqual(
    await drawn(graph, { sizes: 8 }),
    await drawn(graph, { sizes: Array(75).fill(8) }),
  );
});

test("communities are numbered from the largest, and follow weights and the resolution", async () => {
  const found = await communities(cliques(5, 9, 7));
  assert.deepEqual([...found.communities].join(""), "222220000000001111111");
  assert.equal(found.count, 3);
  assert.equal((await communities(cliques(5, 9, 7), { resolution: 0.001 })).count, 1);
  const ring = await communities({
    links: [
      ["a", "b", 1],
      ["b", "c", 9],
      ["c", "d", 1],
      ["d", "a", 9],
    ],
  });
  assert.deepEqual([ring.ids.join(""), ring.communities.join("")], ["abcd", "0110"]);
});

// The module leaves out the code that no option should reach, and has addresses of 32 bits.
test("any mix of graph and options gives finite positions", async () => {
  for (let seed = 0; seed < 300; seed++) {
    const random = randomNumbers(seed * 7919);
    const pick = (...values) => values[Math.floor(random() * values.length)];
    const vertexCount = pick(1, 2, 3, 9, 40, 130, 700);
    const edgeCount = Math.floor(vertexCount * pick(0, 0.4, 1, 2, 5));
    const skew = pick(1, 3);
    const edges = Array.from({ length: 2 * edgeCount }, () =>
      Math.floor(vertexCount * random() ** skew),
    );
    const weights = pick(
      undefined,
      Array.from({ length: edgeCount }, () => pick(-2, 0, 1, 3, 1e30)),
    );
    const options = {
      seed,
      dim: pick(2, 2, 3),
      focus: pick("auto", "shape", "communities", "distances"),
      preset: pick("fast", "default", "best"),
      firmness: pick(0, 0.5, 1),
      ...pick(
        {},
        {},
        { positions: () => [1, 1] },
        { positions: (v) => (v % 3 ? null : [random(), v]), pins: [0] },
      ),
    };
    if (random() < 0.4) {
      options.sizes = () => pick(0, 5, [40, 10]);
      options.overlap = options.dim === 3 ? "keep" : pick("prism", "scale", "keep");
    }
    const { positions } = await layout({ vertexCount, edges, weights }, options);
    assert.equal(positions.length, vertexCount * options.dim);
    assert.ok(positions.every(Number.isFinite), `seed ${seed}`);
  }
});
