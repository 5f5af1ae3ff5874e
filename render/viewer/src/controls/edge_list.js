// The edges of one vertex, in its card.

import { identity, subset } from "../data/arrays.js";
import { remembered } from "../data/memory.js";
import { counted, create, ofWhichHidden } from "../dom.js";
import { membersOf } from "../query/parts.js";
import { directionAt, edgeLine, pagedList, vertexEntry } from "./lists.js";

/** @typedef {import("../viewer.js").Viewer} Viewer */

/** Each vertex's place in the order of importance. */
const ranksOf = remembered((/** @type {Uint32Array} */ ranking) => {
  const ranks = identity(ranking.length);
  ranking.forEach((vertex, rank) => (ranks[vertex] = rank));
  return ranks;
});

/**
 * All edges of a vertex under the names of its neighbours: those that show first, and among them the
 * strongest ties or else the most important vertices.
 * @param {Viewer} viewer @param {number} vertex
 */
export function listEdges(viewer, vertex) {
  const { graph } = viewer;
  const { edges, weights } = graph;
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
    const direction = directionAt(graph, end);
    entry.append(
      edgeLine(viewer, end >> 1, [direction, isHidden && "hidden"].filter(Boolean).join(" · ")),
    );
    entry.classList.toggle("hidden", isHidden);
    return entry;
  });
}
