// What the card says about two vertices: the path between them, and their common neighbours.

import { tidied } from "../data/values.js";
import { counted, create, createMenu, quoted } from "../dom.js";
import { lengthColumns, shortestPath } from "../query/connection.js";
import { membersOf } from "../query/parts.js";
import { edgeLine, pagedList, vertexEntry } from "./lists.js";

/** @typedef {import("../viewer.js").Viewer} Viewer */
/** @typedef {import("../query/query.js").Way} Way */

const DIRECTIONS = [
  ["out", "With the arrows"],
  ["in", "Against the arrows"],
  ["both", "Either way"],
];

/** @param {Viewer} viewer @param {Way} way */
export function describeConnection(viewer, way) {
  const { graph, query } = viewer;
  const { connection } = viewer.answer;
  const [from, to] = query.seeds.map((vertex) => quoted(graph.label(vertex)));
  if (!connection) {
    return [
      create("h2", ["From ", from, " to…"]),
      create("p", "Choose the other vertex: in the drawing, in the table, or by a search (/)."),
    ];
  }
  const { path, common } = connection;
  const set = (/** @type {Partial<Way>} */ change) => viewer.ask({ way: { ...way, ...change } });
  const lengths = [
    ["", "Fewest steps"],
    ...lengthColumns(graph).map(({ name }) => [name, `Least ${name}`]),
  ];
  const menus = [
    graph.isDirected
      ? createMenu("Direction of the path", DIRECTIONS, way.follow, (follow) => set({ follow }))
      : "",
    lengths.length > 1
      ? createMenu("What makes a path short", lengths, way.by, (by) => set({ by }))
      : "",
  ];
  const neighbours = create("h3", counted(common.length, "common neighbour"));
  return [
    create("h2", ["From ", from, " to ", to]),
    create("div", menus, { className: "buttons" }),
    path
      ? listSteps(viewer, path, way)
      : create("div", [create("h3", "No path"), create("p", whyNoPath(viewer, way))]),
    pagedList(neighbours, common, (vertex) => vertexEntry(viewer, vertex)),
  ];
}

/** @param {Viewer} viewer @param {{ends: Uint32Array, length: number}} path @param {Way} way */
function listSteps(viewer, { ends, length }, { by }) {
  const { edges, isDirected } = viewer.graph;
  const heading = create("h3", `Shortest path: ${counted(ends.length, "step")}`);
  if (by) heading.append(", ", quoted(by), ` ${tidied(length)}`);
  const vertices = [...ends.map((end) => edges[end]), viewer.query.seeds[1]];
  return pagedList(heading, vertices, (vertex, step) => {
    const [entry, end] = [vertexEntry(viewer, vertex), ends[step]];
    if (step < ends.length)
      entry.append(edgeLine(viewer, end >> 1, isDirected ? "↓↑"[end & 1] : ""));
    return entry;
  });
}

/** @param {Viewer} viewer @param {Way} way */
function whyNoPath({ graph, query: { seeds }, answer: { visible } }, way) {
  const [{ hasEdge }, anyWay] = [membersOf(graph, visible), { follow: "both", by: "" }];
  if (way.follow !== "both" && shortestPath(graph, hasEdge, seeds, anyWay)) {
    return "They are connected, but not in this direction.";
  }
  const isHidden =
    visible.edges.length < graph.edgeCount && shortestPath(graph, null, seeds, anyWay);
  return isHidden ? "They are connected only through what is hidden." : "They are not connected.";
}
