// Lists of vertices and edges in the card of the selection.

import { byId, create, createButton, numeral, quoted } from "../dom.js";
import { factsOfEdge } from "./tooltip.js";

/** @typedef {import("../viewer.js").Viewer} Viewer */

/** A list grows by so many entries at a time. */
const PAGE_LENGTH = 100;

/**
 * @param {Node} heading @param {ArrayLike<number>} items
 * @param {(item: number, place: number) => HTMLElement} entryOf
 */
export function pagedList(heading, items, entryOf) {
  const list = create("div", [heading], { className: "list" });
  const extend = (/** @type {number} */ first) => {
    const end = Math.min(first + PAGE_LENGTH, items.length);
    const entries = Array.from({ length: end - first }, (_, at) =>
      entryOf(items[first + at], first + at),
    );
    list.append(...entries);
    if (end === items.length) return entries;
    const more = createButton(`Show more of ${numeral(items.length - end)}…`, () => {
      const buttons = extend(end).flatMap((entry) => entry.querySelector("button") ?? []);
      (buttons[0] ?? byId("selection")).focus();
      more.remove();
    });
    list.append(Object.assign(more, { className: "more" }));
    return entries;
  };
  extend(0);
  return list;
}

/** A name that chooses its vertex, and rings it when pointed at. @param {Viewer} viewer @param {number} vertex */
export function vertexEntry(viewer, vertex) {
  const button = createButton(viewer.graph.shortLabel(vertex), () =>
    viewer.selector.choose(vertex),
  );
  button.dir = "auto";
  for (const type of ["pointerenter", "focus"])
    button.addEventListener(type, () => viewer.pointer.hover(vertex, -1));
  for (const type of ["pointerleave", "blur"])
    button.addEventListener(type, () => viewer.pointer.hover(-1, -1));
  return create("div", [button]);
}

/**
 * A line with an edge's direction, weight and attributes; none if there is nothing to say.
 * @param {Viewer} viewer @param {number} edge @param {string} direction
 */
export function edgeLine(viewer, edge, direction) {
  const facts = factsOfEdge(viewer.graph, edge).map(([key, text]) =>
    create("span", [quoted(key), " ", quoted(text)]),
  );
  const parts = direction ? [direction, ...facts] : facts;
  const line = create(
    "small",
    parts.flatMap((part, at) => (at > 0 ? [" · ", part] : [part])),
  );
  line.addEventListener("pointerenter", () => viewer.pointer.hover(-1, edge));
  line.addEventListener("pointerleave", () => viewer.pointer.hover(-1, -1));
  return parts.length > 0 ? line : "";
}

/**
 * Which way an edge goes, seen from one of its ends; "" if it has no direction.
 * @param {import("../data/graph.js").Graph} graph @param {number} end A place in `graph.edges`.
 */
export function directionAt({ edges, isDirected }, end) {
  if (edges[end] === edges[end ^ 1]) return "↻ loop";
  return isDirected ? ["→ out", "← in"][end & 1] : "";
}
