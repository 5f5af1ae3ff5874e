// The tooltip, and the card about the selected vertex.

import { byId, clamp, counted, create } from "./dom.js";

const MOST_LISTED_NEIGHBORS = 100;

/** @typedef {import("./graph.js").Graph} PanelGraph */

/** @param {PanelGraph} graph @param {number} vertex @param {(vertex: number) => void} choose */
export function vertexButton(graph, vertex, choose) {
  const button = create("button", graph.label(vertex));
  button.addEventListener("click", () => choose(vertex));
  return button;
}

/** @param {PanelGraph} graph @param {number} vertex */
function describe(graph, vertex) {
  const [name, label] = [graph.about.names[vertex], graph.label(vertex)];
  const facts = graph
    .attributes(vertex)
    .filter(([key, text]) => key !== "label" || text !== label);
  if (name !== label) facts.unshift(["id", name]);
  if (!facts.some(([key]) => key === "degree")) {
    facts.push(["degree", String(graph.farEnds(vertex).length)]);
  }
  const table = create("dl");
  for (const [key, value] of facts) table.append(create("dt", key), create("dd", value));
  return [create("h2", label), table];
}

/**
 * @param {PanelGraph} graph @param {import("./camera.js").Camera} camera
 * @param {number} vertex -1 hides the tooltip.
 */
export function showTooltip(graph, camera, vertex) {
  const tooltip = byId("tooltip", HTMLElement);
  tooltip.hidden = vertex < 0;
  if (tooltip.hidden) return;
  tooltip.replaceChildren(...describe(graph, vertex));
  // In the corner, nothing squeezes it while it is measured.
  tooltip.style.left = tooltip.style.top = "0";
  const { width, height } = tooltip.getBoundingClientRect();
  const [x, y] = [camera.screenX(graph.points, vertex), camera.screenY(graph.points, vertex)];
  tooltip.style.left = `${Math.max(x + 16 + width < camera.width ? x + 16 : x - 16 - width, 0)}px`;
  tooltip.style.top = `${clamp(y + 16, 0, camera.height - height)}px`;
}

/**
 * @param {PanelGraph} graph
 * @param {number[]} selection A vertex and its neighbours; nothing hides the card.
 * @param {(vertex: number) => void} choose
 */
export function showDetails(graph, [vertex, ...neighbors], choose) {
  const details = byId("details", HTMLElement);
  details.hidden = vertex === undefined;
  if (details.hidden) return;
  const list = create("div");
  list.className = "list";
  list.append(create("p", counted(neighbors.length, "neighbour", "neighbours")));
  const listed = neighbors.slice(0, MOST_LISTED_NEIGHBORS);
  list.append(...listed.map((neighbor) => vertexButton(graph, neighbor, choose)));
  if (listed.length < neighbors.length) {
    list.append(create("p", `and ${neighbors.length - listed.length} more`));
  }
  details.replaceChildren(...describe(graph, vertex), list);
  details.scrollTop = 0;
}
