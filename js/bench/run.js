// One run of benches/javascript.py, in a process of its own:
//
//   node run.js TOOL VERTICES EDGES POSITIONS REPEATS
//
// EDGES has 32-bit ends, and POSITIONS gets 64-bit coordinates. It prints the seconds of each repeat.
// The first includes loading the library.

import { readFileSync, writeFileSync } from "node:fs";

const [tool, vertices, input, output, repeats] = process.argv.slice(2);
const vertexCount = Number(vertices);
const edges = new Uint32Array(new Uint8Array(readFileSync(input)).buffer);
const numbers = Array.from({ length: vertexCount }, (_, vertex) => vertex);
const pairs = Array.from({ length: edges.length / 2 }, (_, at) => [
  edges[2 * at],
  edges[2 * at + 1],
]);

/** @type {Record<string, (seed: number) => Promise<ArrayLike<number>>>} */
const TOOLS = {
  async hexfdp(seed) {
    const { layout } = await import("hexfdp");
    return (await layout({ vertexCount, edges }, { seed })).positions;
  },

  /** The usual three forces, for the 300 ticks in which a simulation cools. */
  async "d3-force"() {
    const d3 = await import("d3-force");
    const nodes = numbers.map(() => ({ x: NaN, y: NaN }));
    const links = d3.forceLink(pairs.map(([source, target]) => ({ source, target })));
    const simulation = d3
      .forceSimulation(nodes)
      .force("link", links)
      .force("charge", d3.forceManyBody());
    simulation.force("centre", d3.forceCenter()).stop().tick(300);
    return nodes.flatMap(({ x, y }) => [x, y]);
  },

  /** It has no default number of iterations, and gets as many as d3, with its inferred settings. */
  async ForceAtlas2() {
    const { default: Graph } = await import("graphology");
    const { default: forceAtlas2 } = await import("graphology-layout-forceatlas2");
    const graph = new Graph({ type: "undirected" });
    for (const vertex of numbers) graph.addNode(vertex, { x: Math.random(), y: Math.random() });
    for (const [source, target] of pairs) graph.addEdge(source, target);
    forceAtlas2.assign(graph, { iterations: 300, settings: forceAtlas2.inferSettings(graph) });
    return graph.mapNodes((_, { x, y }) => [x, y]).flat();
  },

  async sfdp() {
    const { Graphviz } = await import("@hpcc-js/wasm-graphviz");
    const lines = ["node [shape=point]", ...numbers, ...pairs.map((pair) => pair.join(" -- "))];
    const plain = (await Graphviz.load()).layout(`graph { ${lines.join("\n")} }`, "plain", "sfdp");
    return [...plain.matchAll(/^node \d+ (\S+) (\S+)/gm)].flatMap(([, x, y]) => [
      Number(x),
      Number(y),
    ]);
  },
};

const drawings = [];
for (let seed = 1; seed <= Number(repeats); seed++) {
  const start = performance.now();
  // oxlint-disable-next-line no-await-in-loop -- each is timed alone
  drawings.push(await TOOLS[tool](seed));
  console.log((performance.now() - start) / 1000);
}
writeFileSync(output, Float64Array.from(drawings.flatMap((drawing) => Array.from(drawing))));
