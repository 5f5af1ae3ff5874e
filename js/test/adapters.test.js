import assert from "node:assert/strict";
import { describe, test } from "node:test";

import cytoscape from "cytoscape";
import { forceLink, forceSimulation } from "d3-force";
import Graph from "graphology";
import { layout } from "hexfdp";
import extension from "hexfdp/cytoscape";
import * as d3 from "hexfdp/d3";
import { assign, assignCommunities } from "hexfdp/graphology";

import { cliques, crossings, distance, grid, overlaps, pairs, points } from "./graphs.js";

const mesh = grid(8, 6);
const weights = pairs(mesh).map((_, edge) => 1 + (edge % 3));
const expected = points((await layout({ ...mesh, weights }, { seed: 3 })).positions);
const names = (graph) => Array.from({ length: graph.vertexCount }, (_, vertex) => `v${vertex}`);
const links = (graph) =>
  pairs(graph).map(([a, b], edge) => ({ source: `v${a}`, target: `v${b}`, weight: weights[edge] }));

function graphology(numbered) {
  const graph = new Graph({ multi: true });
  for (const key of names(numbered)) graph.addNode(key, { x: 0.5, y: 0.5, label: key });
  for (const { source, target, weight } of links(numbered))
    graph.addEdge(source, target, { weight });
  return graph;
}

describe("graphology", () => {
  test("gets x and y in one event, whatever they were before", async () => {
    const graph = graphology(mesh);
    const events = [];
    graph.on("eachNodeAttributesUpdated", ({ hints }) => events.push(hints));
    await assign(graph, { seed: 3 });
    assert.deepEqual(
      graph.mapNodes((_, { x, y }) => [x, y]),
      expected,
    );
    assert.deepEqual(events, [{ attributes: ["x", "y"] }]);
    assert.equal(graph.getNodeAttribute("v0", "label"), "v0");
  });

  test("keeps fixed nodes, and can go on from its own positions", async () => {
    const graph = graphology(mesh);
    graph.mergeNodeAttributes("v5", { x: 700, y: -3, fixed: true });
    await assign(graph);
    assert.deepEqual(graph.getNodeAttributes("v5"), { x: 700, y: -3, fixed: true, label: "v5" });
    const { x, y } = graph.getNodeAttributes("v40");
    graph.mergeEdge("v40", "new");
    await assign(graph, { positions: true });
    const added = graph.getNodeAttributes("new");
    assert.ok(distance([added.x, added.y], [x, y]) < 90);
  });

  test("may change while the layout runs", async () => {
    const graph = graphology(mesh);
    const pending = assign(graph, { seed: 3 });
    graph.dropNode("v0");
    graph.addNode("late", { x: 1, y: 2 });
    await pending;
    assert.deepEqual(
      graph.mapNodes((_, { x, y }) => [x, y]),
      [...expected.slice(1), [1, 2]],
    );
  });

  test("gets z, communities, and errors that name its edges", async () => {
    const graph = graphology(cliques(4, 6));
    await assign(graph, { dim: 3 });
    assert.ok(graph.someNode((_, { z }) => Math.abs(z) > 1));
    await assignCommunities(graph, { attribute: "group", weight: null });
    assert.equal(graph.mapNodes((_, { group }) => group).join(""), "1111000000");
    await assert.rejects(
      assign(graph, { weight: () => NaN }),
      /the edge from "v1" to "v0" .* not NaN/,
    );
    await assert.rejects(assign(mesh), /one of graphology's/);
  });
});

describe("d3", () => {
  test("nodes and links are left as by a simulation, which can go on from there", async () => {
    const graph = { nodes: names(mesh).map((id) => ({ id })), links: links(mesh) };
    await d3.assign(graph, { seed: 3 });
    assert.deepEqual(
      graph.nodes.map(({ x, y }) => [x, y]),
      expected,
    );
    assert.equal(graph.links[0].target, graph.nodes[1]);
    forceSimulation(graph.nodes).force("link", forceLink(graph.links)).alpha(0.01).stop().tick(5);
    assert.ok(graph.nodes.every(({ x, y }, at) => distance([x, y], expected[at]) < 10));
  });

  test("takes what a simulation has been through, and pins nodes with fx and fy", async () => {
    const graph = { nodes: names(mesh).map((name) => ({ name })), links: links(mesh) };
    forceSimulation(graph.nodes)
      .force(
        "link",
        forceLink(graph.links).id((node) => node.name),
      )
      .stop()
      .tick();
    Object.assign(graph.nodes[9], { fx: 500, fy: 0 });
    await d3.assign(graph, { weight: null, pins: [], positions: () => null });
    const { x, y, vx } = graph.nodes[9];
    assert.deepEqual([x, y, vx], [500, 0, 0]);
    assert.equal(
      crossings(
        mesh,
        graph.nodes.map((node) => [node.x, node.y]),
      ),
      0,
    );
  });
});

cytoscape.use(extension);

function instance(context, numbered, more = [], parentOf = () => undefined) {
  const nodes = names(numbered).map((id, vertex) => ({ id, parent: parentOf(vertex) }));
  const elements = [...nodes, ...links(numbered), ...more].map((data) => ({ data }));
  const style = [{ selector: "node", style: { width: 60, height: 25 } }];
  const cy = cytoscape({
    elements,
    style,
    headless: true,
    styleEnabled: true,
    layout: { name: "preset" },
  });
  context.after(() => cy.destroy());
  return cy;
}

const run = (target, options) =>
  target
    .layout({ name: "hexfdp", ...options })
    .run()
    .promiseOn("layoutstop");
const centres = (nodes) => nodes.map((node) => [node.position("x"), node.position("y")]);

describe("Cytoscape", () => {
  test("gets a drawing without overlaps, and each event once", async (context) => {
    const cy = instance(context, mesh);
    const events = [];
    cy.on("layoutstart layoutready layoutstop", ({ type }) => events.push(type));
    await run(cy, {
      weight: null,
      ready: () => events.push("ready"),
      stop: () => events.push("stop"),
    });
    assert.equal(crossings(mesh, centres(cy.nodes())), 0);
    assert.equal(
      overlaps(
        centres(cy.nodes()),
        cy.nodes().map(() => [60, 25]),
      ),
      0,
    );
    assert.deepEqual(events, ["layoutstart", "ready", "layoutready", "stop", "layoutstop"]);
  });

  test("moves neither locked nodes nor those outside the collection", async (context) => {
    const cy = instance(context, mesh);
    cy.$("#v3").position({ x: 2000, y: 50 }).lock();
    cy.$("#v47").position({ x: -9, y: -9 });
    await run(cy.elements().not("#v47"), { boundingBox: { x1: 0, y1: 0, w: 10, h: 10 } });
    assert.deepEqual(centres(cy.$("#v3, #v47")), [
      [2000, 50],
      [-9, -9],
    ]);
    assert.ok(distance(centres(cy.$("#v4"))[0], [2000, 50]) < 400);
  });

  test("gives each compound node a box of its own", async (context) => {
    const more = [
      { id: "outer" },
      { id: "p0", parent: "outer" },
      { id: "p1", parent: "outer" },
      { id: "p2" },
      { source: "p2", target: "v0" },
    ];
    const cy = instance(context, mesh, more, (vertex) =>
      vertex % 4 < 3 ? `p${vertex % 4}` : undefined,
    );
    await run(cy);
    for (const siblings of [
      cy.nodes().orphans(),
      cy.$("#outer").children(),
      cy.$("#p2").children(),
    ]) {
      const sizes = siblings.map((node) => [node.outerWidth(), node.outerHeight()]);
      assert.ok(sizes.length > 1);
      assert.equal(overlaps(centres(siblings), sizes), 0);
    }
  });

  test("goes on from the nodes' positions without randomize", async (context) => {
    const cy = instance(context, mesh);
    await run(cy);
    const before = centres(cy.nodes().shift({ x: 5000, y: 0 }));
    await run(cy, { randomize: false });
    assert.ok(centres(cy.nodes()).every((at, node) => distance(at, before[node]) < 60));
  });

  test("fits into a bounding box, also with an animation", async (context) => {
    const cy = instance(context, mesh);
    await run(cy, {
      boundingBox: { x1: 100, y1: 0, w: 50, h: 400 },
      animate: true,
      animationDuration: 20,
    });
    const xs = centres(cy.nodes()).map(([x]) => Math.round(x));
    assert.deepEqual([Math.min(...xs), Math.max(...xs)], [100, 150]);
  });

  test("stops when told to, or on an error, and leaves the nodes where they are", async (context) => {
    const cy = instance(context, mesh);
    const events = [];
    cy.on("layoutready layoutstop", ({ type }) => events.push(type));
    cy.layout({ name: "hexfdp" }).run().stop();
    await run(cy, { signal: AbortSignal.abort() });
    await run(cy, {
      idealEdgeLength: 5,
      error: ({ message }) => events.push(message.split(";")[0]),
    });
    await layout(mesh);
    assert.deepEqual(events, [
      "layoutstop",
      "layoutstop",
      'unknown option "idealEdgeLength"',
      "layoutready",
      "layoutstop",
    ]);
    assert.ok(
      centres(cy.nodes())
        .flat()
        .every((value) => value === 0),
    );
  });
});
