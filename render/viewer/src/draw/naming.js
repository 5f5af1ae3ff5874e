// Which names a view shows: from afar those of regions, and close up ever more of the vertices'.

import { marks, subset } from "../data/arrays.js";
import { remembered } from "../data/memory.js";
import { membersOf } from "../query/parts.js";
import { LabelLayout } from "./labels.js";
import { placeRegions } from "./regions.js";

const MOST_LABELS = 400;
/** In a part this small every vertex is named, as in a small graph. */
const FEW_VERTICES = 40;
/** So many vertices are named unasked while the regions have their names. */
const NAMED_AMONG_REGIONS = 4;
/** In pixels: with this much room between vertices, all are named that can be. */
const ROOMY = 60;
/** In square pixels: a window with room for the names of the still picture. */
const USUAL_AREA = 500_000;

/** @typedef {import("../data/graph.js").Graph} Graph */
/** @typedef {import("./layers.js").Layer} Layer */

/** 1 for each shade that one of the vertices has. */
const shadesIn = remembered(
  (
    /** @type {Graph} */ graph,
    /** @type {number} */ coloring,
    /** @type {Uint32Array} */ vertices,
  ) => {
    const shadeOf = graph.shadesOf(coloring);
    return marks(
      vertices.map((vertex) => shadeOf[vertex]),
      256,
    );
  },
);

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Graph} graph @param {import("./camera.js").Camera} camera
 * @param {import("../query/answer.js").Answer} answer
 * @param {Layer} lit The foremost layer. @param {import("./boxes.js").Obstacles} obstacles
 */
export function chooseNames(context, graph, camera, answer, lit, obstacles) {
  const { named, asked, namesAll, namesMore, namesSome, spacing, theme } = graph.about;
  const { front, selection, connection, query } = answer;
  const isLit = (/** @type {number} */ vertex) =>
    lit.tint !== "lit" || graph.litVertices[vertex] > 0;
  const candidates = selection ? [] : regionsOf(graph, answer, lit);
  const regions = placeRegions(context, graph, camera, candidates, obstacles.reserved);
  const colorOf = (/** @type {number} */ v) =>
    isLit(v) || asked.includes(v) ? theme.text : theme.other;
  const layout = new LabelLayout(
    context,
    graph,
    camera,
    front.vertices,
    obstacles,
    regions,
    colorOf,
  );

  const { inView } = layout;
  const [litInView, paleInView] =
    lit.tint === "lit"
      ? [subset(inView, isLit), subset(inView, (v) => !isLit(v))]
      : [inView, new Uint32Array()];
  const isPart = front.vertices.length < graph.size;
  const share = Math.min((camera.width * camera.height) / USUAL_AREA, 1);
  if (query.seeds.length === 1 || connection) layout.insist(query.seeds, "bold");
  layout.insist(connection?.path?.ends.slice(0, MOST_LABELS).map((end) => graph.edges[end]) ?? []);
  layout.insist(asked.slice(0, MOST_LABELS).filter((v) => membersOf(graph, front).hasVertex[v]));
  if (namesAll || (isPart && front.vertices.length <= FEW_VERTICES)) {
    layout.insist(litInView.subarray(0, MOST_LABELS));
    layout.insist(paleInView.subarray(0, MOST_LABELS));
  } else {
    const foremost = isPart ? [...litInView.subarray(0, 10)] : named.slice(0, MOST_LABELS);
    const count = share * (regions.length > 0 ? NAMED_AMONG_REGIONS : foremost.length);
    layout.insist(namesMore ? foremost.slice(0, Math.round(count)) : foremost);
  }
  if (!namesMore && !isPart) return layout.labels;
  const isRoomy = spacing * camera.magnification > ROOMY;
  const closer = 20 * (camera.scale / camera.fitScale - 1);
  const faded = 1 - (regions[0]?.opacity ?? 0);
  const budget = share * faded * ((namesSome || isPart ? 16 : 0) + closer);
  layout.fill(litInView, isRoomy ? MOST_LABELS : Math.min(budget, MOST_LABELS));
  if (isRoomy) layout.fill(paleInView, MOST_LABELS);
  return layout.labels;
}

/**
 * Those that have a vertex in front. One without a highlighted vertex has a pale name.
 * @param {Graph} graph @param {import("../query/answer.js").Answer} answer @param {Layer} lit
 */
function regionsOf(graph, { front, query: { coloring } }, lit) {
  const { regions } = graph.about.colorings[coloring];
  if (regions.length === 0 || lit.vertices.length === graph.size) return regions;
  const [inFront, inLight] = [front, lit].map(({ vertices }) =>
    shadesIn(graph, coloring, vertices),
  );
  const { hasVertex } = membersOf(graph, front);
  const isLit = (/** @type {import("../data/description.js").Region} */ { shade, chief }) =>
    lit.tint !== "lit" || (chief === null ? inLight[shade] : graph.litVertices[chief]);
  return regions
    .filter(({ shade, chief }) => (chief === null ? inFront[shade] : hasVertex[chief]))
    .map((region) => (isLit(region) ? region : { ...region, color: graph.about.theme.other }));
}
