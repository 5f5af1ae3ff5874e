import assert from "node:assert/strict";
import { test } from "node:test";

import { communities, layout } from "hexfdp";

import { grid } from "./graphs.js";

const path = { vertexCount: 3, edges: [0, 1, 1, 2] };
const named = { nodes: ["a", "b"], links: [["a", "b"]] };
const { positions: expected } = await layout(path);

const BAD = [
  [null, {}, /the graph must be \{ vertexCount, edges \} or \{ nodes, links \}, not null/],
  [{ nodes: [], edges: [] }, {}, /the graph must be/],
  [{ ...path, vertexCount: NaN }, {}, /vertexCount must be a whole number .* not NaN/],
  [{ ...path, vertexCount: 2 ** 32 + 3 }, {}, /vertexCount must be/],
  [{ ...path, edges: Uint32Array.of(0, 3) }, {}, /edges\[1\] must be a vertex from 0 to 2, not 3/],
  [{ ...path, edges: [0, NaN] }, {}, /edges\[1\] .* not NaN/],
  [{ ...path, edges: Int32Array.of(-1, 0) }, {}, /edges\[0\] .* not -1/],
  [{ ...path, edges: [0, 1.5] }, {}, /edges\[1\] .* not 1.5/],
  [{ ...path, edges: [0, 1, 2] }, {}, /two ends for each edge, not a list of 3/],
  [{ ...path, weights: [1] }, {}, /weights must be a list of 2/],
  [
    { ...path, weights: Float32Array.of(1, NaN) },
    {},
    /weights\[1\] must be a finite number, not NaN/,
  ],
  [
    { ...named, links: [["a", "c"]] },
    {},
    /the target of links\[0\] must be a node or its id, not "c"/,
  ],
  [{ links: [{ from: 1, to: 2 }] }, {}, /the id of the source of links\[0\] .* not undefined/],
  [{ ...named, nodes: ["a", "b", "a"] }, {}, /nodes\[2\] repeats the id "a"/],
  [
    { links: [["a", "b", "heavy"]] },
    {},
    /the weight of links\[0\] must be a finite number, not "heavy"/,
  ],
  [named, { weight: "value" }, /no edge has a number called "value"/],
  [path, 7, /the options must be an object, not 7/],
  [path, { sead: 1 }, /unknown option "sead"; there are .*seed/],
  [path, { toString: 1 }, /unknown option "toString"/],
  [
    path,
    { focus: "mesh" },
    /focus must be "auto", "shape", "communities" or "distances", not "mesh"/,
  ],
  [path, { dim: 4 }, /dim must be 2 or 3, not 4/],
  [path, { seed: -1 }, /seed must be a whole number/],
  [path, { resolution: NaN }, /resolution must be a finite number, not NaN/],
  [path, { firmness: 2 }, /firmness: must be from 0 to 1/],
  [path, { edgeLength: 1e200 }, /edgeLength: must be from/],
  [path, { signal: {} }, /signal must be an AbortSignal/],
  [path, { positions: [0, 0] }, /positions must be a list of 6/],
  [path, { positions: [0, 0, 1, NaN, 2, 2] }, /the position of 1 must be finite numbers, not NaN/],
  [path, { positions: () => [Infinity, 0] }, /the position of 0 .* not Infinity/],
  [path, { positions: () => [1e200, 0] }, /positions: coordinates must be from/],
  [path, { pins: [3] }, /a pin must be a vertex of the graph, not 3/],
  [named, { pins: ["b"] }, /"b" is pinned, but has no position/],
  [path, { sizes: [1, NaN, 1] }, /the size of 1 must be finite, and 0 or more, not NaN/],
  [path, { sizes: [1, 1] }, /sizes must be a list of 3 or 6/],
  [path, { overlap: "prism" }, /overlap needs sizes/],
  [path, { sizes: 1, dim: 3 }, /only in two dimensions/],
];

for (const [graph, options, message] of BAD) {
  test(`rejects with ${message}, and the next call works`, async () => {
    await assert.rejects(layout(graph, options), message);
    assert.deepEqual((await layout(path)).positions, expected);
  });
}

test("communities take only their own options", async () => {
  await assert.rejects(communities(path, { dim: 2 }), /unknown option "dim"/);
  await assert.rejects(communities(path, { resolution: 0 }), /resolution: must be from/);
});

for (const worker of [true, false]) {
  test(`a graph that cannot fit is refused, with worker: ${worker}`, async () => {
    for (const call of [layout, communities]) {
      await assert.rejects(call({ vertexCount: 2e9, edges: [0, 1] }, { worker }), /memory/);
      await assert.rejects(call({ vertexCount: 5e7, edges: [0, 1] }, { worker }), /memory/);
    }
    assert.deepEqual((await layout(path, { worker })).positions, expected);
  });

  test(`progress rises to 1, with worker: ${worker}`, async () => {
    for (const call of [layout, communities]) {
      const told = [];
      await call(grid(100), { worker, onProgress: (progress) => told.push(progress) });
      const fractions = told.map(({ fraction }) => fraction);
      assert.ok(told.length > 3 && told.length <= 102);
      assert.deepEqual(
        fractions,
        [...new Set(fractions)].toSorted((a, b) => a - b),
      );
      assert.deepEqual(told.at(-1), {
        phase: call === layout ? "finish" : "communities",
        fraction: 1,
      });
    }
  });

  test(`an abort ends a call midway, with worker: ${worker}`, async () => {
    const controller = new AbortController();
    const told = [];
    const onProgress = ({ fraction }) => told.push(fraction) === 3 && controller.abort();
    const aborted = layout(grid(300), { worker, onProgress, signal: controller.signal });
    const next = layout(path, { worker });
    await assert.rejects(aborted, { name: "AbortError" });
    assert.deepEqual((await next).positions, expected);
    assert.equal(told.length, 3);
  });

  test(`an exception from onProgress rejects the call, with worker: ${worker}`, async () => {
    const options = { worker, onProgress: () => assert.fail("of the page's own") };
    await assert.rejects(layout(grid(50), options), /of the page's own/);
    assert.deepEqual((await layout(path, { worker })).positions, expected);
  });
}

test("a waiting call is aborted at once, with the signal's reason, and others go on", async () => {
  await assert.rejects(
    layout(path, { signal: AbortSignal.abort("early") }),
    (reason) => reason === "early",
  );
  const controller = new AbortController();
  const ended = [];
  const first = layout(grid(100)).then(() => ended.push("first"));
  const second = layout(path, { signal: controller.signal }).catch((reason) => ended.push(reason));
  controller.abort("second");
  await Promise.all([first, second]);
  assert.deepEqual(ended, ["second", "first"]);
});
