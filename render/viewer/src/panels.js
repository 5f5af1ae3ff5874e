// The tooltip, and the card about the selection.

import { byId, clamp, counted, create, createButton } from "./dom.js";

const MOST_LISTED = 100;

/** @typedef {import("./graph.js").Graph} PanelGraph */

/** @param {string} heading @param {string[][]} facts */
function factSheet(heading, facts) {
  const table = create("dl");
  for (const [key, value] of facts) table.append(create("dt", key), create("dd", value));
  return [create("h2", heading), table];
}

/** @param {PanelGraph} graph @param {number} vertex */
export function describeVertex(graph, vertex) {
  const [name, label] = [graph.about.names[vertex], graph.label(vertex)];
  const facts = graph.attributes
    .of(vertex)
    .filter(([key, text]) => key !== "label" || text !== label);
  if (name !== label) facts.unshift(["id", name]);
  if (!facts.some(([key]) => key === "degree"))
    facts.push(["degree", String(graph.degrees[vertex])]);
  return factSheet(label, facts);
}

/** @param {PanelGraph} graph @param {number} edge */
export function describeEdge(graph, edge) {
  const ends = [0, 1].map((end) => graph.label(graph.edges[2 * edge + end]));
  const weight = graph.weights.length > 0 ? [["weight", String(graph.weight(edge))]] : [];
  return factSheet(ends.join(graph.about.directed ? " → " : " – "), [
    ...weight,
    ...graph.edgeAttributes.of(edge),
  ]);
}

/** Beside a place on the screen. @param {HTMLElement[]} content Nothing hides the tooltip. */
export function showTooltip(content, x = 0, y = 0) {
  const tooltip = byId("tooltip", HTMLElement);
  tooltip.hidden = content.length === 0;
  if (tooltip.hidden) return;
  tooltip.replaceChildren(...content);
  // In the corner, nothing squeezes it while it is measured.
  tooltip.style.left = tooltip.style.top = "0";
  const { width, height } = tooltip.getBoundingClientRect();
  tooltip.style.left = `${Math.max(x + 16 + width < innerWidth ? x + 16 : x - 16 - width, 0)}px`;
  tooltip.style.top = `${clamp(y + 16, 0, innerHeight - height)}px`;
}

/**
 * @param {PanelGraph} graph @param {import("./query.js").Query} query
 * @param {ReturnType<typeof import("./query.js").selected> | null} selection
 * @param {(vertex: number) => void} choose
 */
export function showDetails(graph, { seeds, hops }, selection, choose) {
  byId("selection", HTMLElement).hidden = !selection;
  if (!selection) return;
  const { vertices, edges, canGrow } = selection;
  byId("grow", HTMLButtonElement).disabled = !canGrow;
  byId("shrink", HTMLButtonElement).disabled = hops === 0;
  const isSingle = seeds.length === 1;
  const others = isSingle ? vertices.filter((vertex) => vertex !== seeds[0]) : vertices;
  const reach = hops > 0 ? `within ${counted(hops, "hop", "hops")}` : "";
  const heading = isSingle
    ? describeVertex(graph, seeds[0])
    : [create("h2", counted(vertices.length, "vertex", "vertices"))];
  const around =
    hops === 1
      ? counted(others.length, "neighbour", "neighbours")
      : `${counted(others.length, "other", "others")} ${reach}`;
  const among = `${counted(edges.length, "edge", "edges")}${reach && `; ${reach} of ${seeds.length}`}`;

  const list = create("div");
  list.className = "list";
  list.append(create("p", isSingle ? around : among));
  for (const vertex of others.subarray(0, MOST_LISTED)) {
    list.append(createButton(graph.shortLabel(vertex), () => choose(vertex)));
  }
  if (others.length > MOST_LISTED)
    list.append(create("p", `and ${others.length - MOST_LISTED} more`));
  const details = byId("details", HTMLElement);
  details.replaceChildren(...heading, list);
  details.scrollTop = 0;
}

/** The boxes of the cards that are open beside the graph. */
export function openCards() {
  const cards = ["filters", "selection"].map((id) => byId(id, HTMLElement));
  return cards.filter((card) => !card.hidden).map((card) => card.getBoundingClientRect());
}

/** The largest part of the window that the controls and the open cards leave clear. */
export function clearArea() {
  const [cards, margin] = [openCards(), 36];
  const top = (document.querySelector("header")?.getBoundingClientRect().bottom ?? 0) + margin / 2;
  const left = Math.max(0, ...cards.map((card) => card.right));
  const bottom = Math.min(innerHeight - margin, ...cards.map((card) => card.top));
  const beside = new DOMRect(
    left + margin,
    top,
    innerWidth - left - 3 * margin,
    innerHeight - top - 1.5 * margin,
  );
  const above = new DOMRect(
    margin,
    top,
    innerWidth - 2 * margin,
    Math.max(bottom - top - margin / 2, 1),
  );
  return beside.width * beside.height > above.width * above.height ? beside : above;
}
