// The card about the selection: one vertex with its edges, many vertices, or a connection.

import { identity, subset } from "../data/arrays.js";
import { remembered } from "../data/memory.js";
import { byId, counted, create, numeral, ofWhichHidden } from "../dom.js";
import { membersOf } from "../query/parts.js";
import { describeConnection } from "./connection_card.js";
import { edgeLine, pagedList, vertexEntry } from "./lists.js";
import { describeVertex } from "./tooltip.js";

/** @typedef {import("../viewer.js").Viewer} Viewer */
/** @typedef {import("../query/selection.js").Selection} Selection */

/** Each vertex's place in the order of importance. */
const ranksOf = remembered((/** @type {Uint32Array} */ ranking) => {
  const ranks = identity(ranking.length);
  ranking.forEach((vertex, rank) => (ranks[vertex] = rank));
  return ranks;
});

/** @param {Viewer} viewer @param {import("../query/answer.js").Answer} [before] */
export function showSelection(viewer, before) {
  const {
    selection,
    query: { seeds, hops, way },
  } = viewer.answer;
  byId("selection").hidden = !selection;
  if (!selection || selection === before?.selection) return;
  Object.assign(byId("grow"), { hidden: way !== null, disabled: !selection.canGrow });
  Object.assign(byId("shrink"), { hidden: way !== null, disabled: hops === 0 });
  const textContent = way ? "Neighbours" : seeds.length === 1 ? "Path to…" : "Path";
  Object.assign(byId("connect"), { hidden: seeds.length > 2, textContent });
  const describe = seeds.length === 1 ? describeOne : describeMany;
  byId("details").replaceChildren(
    ...(way ? describeConnection(viewer, way) : describe(viewer, selection)),
  );
  if (seeds !== before?.query.seeds) byId("details").scrollTop = 0;
}

/** @param {Viewer} viewer @param {Selection} selection */
function describeOne(viewer, { vertices }) {
  const {
    graph,
    answer: { shown },
    query: {
      seeds: [seed],
      hops,
    },
  } = viewer;
  const isShown = membersOf(graph, shown).hasVertex[seed];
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
  return [
    create("h2", counted(vertices.length, "vertex")),
    pagedList(create("p", facts.filter(Boolean).join("; ")), vertices, (v) =>
      vertexEntry(viewer, v),
    ),
  ];
}

/**
 * All edges of a vertex under the names of its neighbours: those that show first, and among them the
 * strongest ties or else the most important vertices.
 * @param {Viewer} viewer @param {number} vertex
 */
function listEdges(viewer, vertex) {
  const {
    graph,
    graph: { edges, weights, isDirected },
  } = viewer;
  const [{ hasEdge }, ranks] = [membersOf(graph, viewer.answer.visible), ranksOf(graph.ranking)];
  // A loop has two ends here.
  const ends = subset(graph.endsAt(vertex), (end) => edges[end ^ 1] !== vertex || end % 2 === 0);
  /** @type {Map<number, {shows: number, strength: number, rank: number}>} */
  const ties = new Map();
  const tieAt = (/** @type {number} */ end) =>
    ties.get(edges[end ^ 1]) ?? { shows: 0, strength: 0, rank: ranks[edges[end ^ 1]] };
  for (const end of ends) {
    const tie = tieAt(end);
    tie.shows |= hasEdge[end >> 1];
    tie.strength += Math.abs(weights[end >> 1] ?? 0);
    ties.set(edges[end ^ 1], tie);
  }
  ends.sort((first, second) => {
    const [a, b] = [tieAt(first), tieAt(second)];
    const ofTies = b.shows - a.shows || b.strength - a.strength || a.rank - b.rank;
    return ofTies || hasEdge[second >> 1] - hasEdge[first >> 1] || first - second;
  });

  const neighbours = [...ties].filter(([other]) => other !== vertex).map(([, tie]) => tie);
  const heading = create(
    "p",
    counted(neighbours.length, "neighbour") +
      ofWhichHidden(neighbours.filter((tie) => !tie.shows).length),
  );
  if (ends.length > neighbours.length) {
    heading.append(
      "; ",
      counted(ends.length, "edge") +
        ofWhichHidden(subset(ends, (end) => !hasEdge[end >> 1]).length),
    );
  }
  return pagedList(heading, ends, (end, place) => {
    const [other, isHidden] = [edges[end ^ 1], !hasEdge[end >> 1]];
    const isFirst = place === 0 || edges[ends[place - 1] ^ 1] !== other;
    const entry = isFirst ? vertexEntry(viewer, other) : create("div");
    const direction = other === vertex ? "↻ loop" : isDirected && ["→ out", "← in"][end & 1];
    entry.append(
      edgeLine(viewer, end >> 1, [direction, isHidden && "hidden"].filter(Boolean).join(" · ")),
    );
    entry.classList.toggle("hidden", isHidden);
    return entry;
  });
}
