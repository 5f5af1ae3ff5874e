// Lays out 50,000 vertices, and draws them with Sigma in the colours of their communities.

import { assign, assignCommunities } from "hexfdp/graphology";
import Sigma from "sigma";

import { network } from "./network.js";

const COLORS = [
  "#0072b2",
  "#e69f00",
  "#009e73",
  "#cc79a7",
  "#56b4e9",
  "#d55e00",
  "#7a5195",
  "#8c8c00",
];

const drawing = /** @type {HTMLElement} */ (document.querySelector("#drawing"));
const bar = /** @type {HTMLProgressElement} */ (document.querySelector("progress"));
const status = /** @type {HTMLElement} */ (document.querySelector("[role=status]"));

const graph = network(50_000);
const start = performance.now();
await assign(graph, { onProgress: ({ fraction }) => (bar.value = fraction) });
const seconds = (performance.now() - start) / 1000;
await assignCommunities(graph);

graph.updateEachNodeAttributes((key, node) => ({
  ...node,
  color: COLORS[node.community % COLORS.length],
  size: 2 + Math.sqrt(graph.degree(key)),
}));
graph.updateEachEdgeAttributes((_, edge) => ({ ...edge, color: "#dddddd", size: 0.2 }));
export const sigma = new Sigma(graph, drawing, { settings: { minEdgeThickness: 0.5 } });

bar.remove();
status.textContent = `${graph.order} vertices and ${graph.size} edges, laid out in ${seconds.toFixed(1)} s`;
