// What is said about a vertex or an edge, and the tooltip that says it.

import { edgeValues } from "../data/columns.js";
import { byId, clamp, create, quoted } from "../dom.js";

/** @typedef {import("../data/graph.js").Graph} Graph */

/** @param {(string | Node)[]} heading @param {string[][]} facts */
function factSheet(heading, facts) {
  const rows = facts.flatMap(([key, value]) => [create("dt", key), create("dd", [quoted(value)])]);
  return [create("h2", heading), create("dl", rows)];
}

/** @param {Graph} graph @param {number} vertex */
export function describeVertex(graph, vertex) {
  const [name, label] = [graph.names[vertex], graph.label(vertex)];
  const facts = graph.attributes
    .of(vertex)
    .filter(([key, text]) => key !== "label" || text !== label);
  if (name !== label) facts.unshift(["id", name]);
  if (!facts.some(([key]) => key === "degree"))
    facts.push(["degree", String(graph.degrees[vertex])]);
  return factSheet([quoted(label)], facts);
}

/** Its weight and attributes, each with its name. @param {Graph} graph @param {number} edge */
export function factsOfEdge(graph, edge) {
  const facts = edgeValues(graph).map(({ name, cell }) => [name, String(cell(edge))]);
  return facts.filter(([, text]) => text !== "");
}

/** @param {Graph} graph @param {number} edge */
export function describeEdge(graph, edge) {
  const [tail, head] = graph.endsOf(edge).map((vertex) => quoted(graph.label(vertex)));
  return factSheet([tail, graph.isDirected ? " → " : " – ", head], factsOfEdge(graph, edge));
}

/** Beside a place on the screen. @param {HTMLElement[]} content Nothing hides the tooltip. */
export function showTooltip(content, x = 0, y = 0) {
  const tooltip = byId("tooltip");
  tooltip.hidden = content.length === 0;
  if (tooltip.hidden) return;
  tooltip.replaceChildren(...content);
  // In the corner, nothing squeezes it while it is measured.
  tooltip.style.left = tooltip.style.top = "0";
  const { width, height } = tooltip.getBoundingClientRect();
  tooltip.style.left = `${Math.max(x + 16 + width < innerWidth ? x + 16 : x - 16 - width, 0)}px`;
  tooltip.style.top = `${clamp(y + 16, 0, innerHeight - height)}px`;
}
