// The card about the selection: one vertex with its edges, many vertices, or a connection.

import { subset } from "../data/arrays.js";
import { byId, counted, create, numeral } from "../dom.js";
import { membersOf } from "../query/parts.js";
import { describeConnection } from "./connection_card.js";
import { listEdges } from "./edge_list.js";
import { directionAt, edgeLine, pagedList, vertexEntry } from "./lists.js";
import { describeVertex } from "./tooltip.js";

/** @typedef {import("../viewer.js").Viewer} Viewer */
/** @typedef {import("../query/selection.js").Selection} Selection */

const MOST_EDGES_OF_PAIR = 100;

/** @param {Viewer} viewer @param {import("../query/answer.js").Answer} [before] */
export function showSelection(viewer, before) {
  const { selection, shown } = viewer.answer;
  const { seeds, hops, way } = viewer.query;
  byId("selection").hidden = !selection;
  if (!selection || selection === before?.selection) return;
  Object.assign(byId("grow"), { hidden: way !== null, disabled: !selection.canGrow });
  Object.assign(byId("shrink"), { hidden: way !== null, disabled: hops === 0 });
  const textContent = way ? "Neighbours" : seeds.length === 1 ? "Path to…" : "Path";
  Object.assign(byId("connect"), { hidden: seeds.length > 2, textContent });
  const isEmpty = !selection.vertices.some((v) => membersOf(viewer.graph, shown).hasVertex[v]);
  byId("save-vertices", HTMLButtonElement).disabled = isEmpty;
  byId("save-edges", HTMLButtonElement).disabled = selection.edges.length === 0;
  const describe = seeds.length === 1 ? describeOne : describeMany;
  byId("details").replaceChildren(
    ...(way ? describeConnection(viewer, way) : describe(viewer, selection)),
  );
  if (seeds !== before?.query.seeds) byId("details").scrollTop = 0;
}

/** @param {Viewer} viewer @param {Selection} selection */
function describeOne(viewer, { vertices }) {
  const { graph, answer, query } = viewer;
  const [[seed], hops] = [query.seeds, query.hops];
  const isShown = membersOf(graph, answer.shown).hasVertex[seed];
  const sheet = [
    ...describeVertex(graph, seed),
    isShown ? "" : create("h3", "Hidden by the filters"),
  ];
  if (hops <= 1) return [...sheet, listEdges(viewer, seed)];
  const others = subset(vertices, (vertex) => vertex !== seed);
  const heading = create("p", `${counted(others.length, "other")} within ${counted(hops, "hop")}`);
  return [...sheet, pagedList(heading, others, (vertex) => vertexEntry(viewer, vertex))];
}

/** @param {Viewer} viewer @param {Selection} selection */
function describeMany(viewer, { vertices, edges, distances }) {
  const { seeds, hops } = viewer.query;
  const hidden = seeds.filter((seed) => distances[seed] !== 0).length;
  const facts = [
    counted(edges.length, "edge"),
    hops > 0 && `within ${counted(hops, "hop")} of ${numeral(seeds.length - hidden)}`,
    hidden > 0 && `${counted(hidden, "more vertex is", "more vertices are")} hidden`,
  ];
  const { graph } = viewer;
  // Each of a pair lists the edges that leave it.
  const entryOf = (/** @type {number} */ vertex) => {
    const entry = vertexEntry(viewer, vertex);
    const own =
      vertices.length === 2 ? subset(edges, (edge) => graph.edges[2 * edge] === vertex) : [];
    for (const edge of own.slice(0, MOST_EDGES_OF_PAIR)) {
      entry.append(edgeLine(viewer, edge, directionAt(graph, 2 * edge)));
    }
    return entry;
  };
  return [
    create("h2", counted(vertices.length, "vertex")),
    pagedList(create("p", facts.filter(Boolean).join("; ")), vertices, entryOf),
  ];
}
