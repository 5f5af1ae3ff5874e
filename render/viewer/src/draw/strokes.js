// Edges that are drawn one by one: all those of a diagram; and in a large graph the arrowheads, the
// loops, and the edges that the selection is about.

import { sampled, subset } from "../data/arrays.js";
import { remembered } from "../data/memory.js";
import { clamp, css } from "../dom.js";
import { arrowheadOn, courseOf, markGrowth } from "./courses.js";
import { inkingOf } from "./layers.js";

/** @typedef {import("../data/graph.js").Graph} Graph */
/** @typedef {import("./camera.js").Camera} Camera */
/** @typedef {import("./layers.js").Layer} Layer */
/** @typedef {{color: number[], opacity: number, width: number}} Pen */
/** @typedef {Pen & {line: number[][], corners?: number[][], disc?: number[]}} Stroke */

/**
 * What the strokes of one layer have in common.
 * @typedef {object} Brush
 * @property {number} width Of an ordinary edge.
 * @property {(edge: number) => number[]} colorOf
 * @property {(edges: Iterable<number>, penOf: (edge: number) => Pen) => Stroke[]} strokes
 */

/** In pixels: the least width of a path's edges. */
const PATH_WIDTH = 2.5;

const loopsOf = remembered((/** @type {Graph} */ { edges }, /** @type {Layer} */ layer) =>
  subset(layer.edges, (edge) => edges[2 * edge] === edges[2 * edge + 1]),
);

/**
 * @param {Graph} graph @param {Camera} camera @param {Layer} layer
 * @param {import("../query/answer.js").Answer} answer
 * @returns {Stroke[]}
 */
export function strokesOf(graph, camera, layer, { query, selection, connection }) {
  const { diagram, theme, arrows } = graph.about;
  const width = inkingOf(graph, layer).lineWidth * markGrowth(camera);
  const isSelection = layer.whole === selection;
  const onPath = new Set(isSelection ? connection?.path?.ends.map((end) => end >> 1) : []);
  const seed = isSelection && query.seeds.length === 1 ? query.seeds[0] : -1;
  const isAtSeed = (/** @type {number} */ edge) => graph.endsOf(edge).includes(seed);
  const widthOf = (/** @type {number} */ edge) => width * ((graph.widths[edge] ?? 64) / 64);
  /** @type {Brush} */
  const brush = {
    width,
    colorOf: (edge) =>
      layer.tint === "pale" ? theme.pale : edgeColor(graph, query.coloring, edge),
    strokes: (edges, penOf) =>
      Array.from(edges, (edge) => strokeOf(graph, camera, edge, layer.isBundled, penOf(edge))),
  };
  const path = brush.strokes(onPath, (edge) => {
    return { color: theme.text, opacity: 1, width: Math.max(widthOf(edge), PATH_WIDTH) };
  });

  if (diagram) {
    const penOf = (/** @type {number} */ edge) => {
      const own =
        layer.tint === "lit" || isAtSeed(edge) ? diagram.litOpacity : graph.opacities[edge] / 255;
      const opacity = layer.tint === "pale" ? diagram.paleOpacity : own;
      return { color: brush.colorOf(edge), opacity, width: widthOf(edge) };
    };
    const drawn = subset(layer.edges, (edge) => widthOf(edge) > 0 && !onPath.has(edge));
    return [...brush.strokes(drawn, penOf), ...path];
  }
  if (seed >= 0 || (connection && isSelection)) {
    const own = subset(layer.edges, (edge) => (connection ? !onPath.has(edge) : isAtSeed(edge)));
    const opacity = Math.max(0.7 - 0.09 * Math.log(own.length + 1), 0.12);
    const pen = { color: theme.text, opacity, width: 1.2 };
    return [...brush.strokes(sampled(own, arrows.most), () => pen), ...path];
  }
  if (layer.tint === "pale" || width === 0) return [];
  const room = graph.about.spacing * camera.magnification;
  const areApart = room >= arrows.leastSpacing || isSelection;
  return [
    ...arrowheadsOf(graph, layer, areApart, brush),
    ...(room >= 2 ? loopsIn(graph, layer, brush) : []),
  ];
}

/**
 * Edges that are added up get them if they are highlighted, or few and apart.
 * @param {Graph} graph @param {Layer} layer @param {boolean} areApart @param {Brush} brush
 */
function arrowheadsOf(graph, { edges, tint }, areApart, { width, colorOf, strokes }) {
  const { most } = graph.about.arrows;
  if (!graph.isDirected || !(tint === "lit" || (areApart && edges.length <= most))) return [];
  const heads = strokes(sampled(edges, most), (edge) => {
    const ink = Math.min((graph.lengthInks[edge] * graph.weightInks[edge]) / 127 ** 2, 1);
    return { color: colorOf(edge), opacity: tint === "lit" ? 0.8 : 0.5 * ink, width };
  });
  heads.forEach((stroke) => (stroke.line = []));
  return heads;
}

/** A loop at every vertex tells nothing. @param {Graph} graph @param {Layer} layer @param {Brush} brush */
function loopsIn(graph, layer, { width, colorOf, strokes }) {
  if (graph.loopCount === 0 || graph.loopCount >= graph.size) return [];
  const loops = sampled(loopsOf(graph, layer), graph.about.arrows.most);
  return strokes(loops, (edge) => ({ color: colorOf(edge), opacity: 0.67, width }));
}

/**
 * @param {Graph} graph @param {Camera} camera @param {number} edge @param {boolean} isBundled
 * @param {Pen} pen @returns {Stroke}
 */
export function strokeOf(graph, camera, edge, isBundled, pen) {
  const line = courseOf(graph, camera, edge, isBundled);
  if (!graph.isDirected) return { ...pen, line };
  const { length, slope } = graph.about.arrows;
  const rim = camera.radius(graph.points, graph.edges[2 * edge + 1]) + 1;
  return {
    ...pen,
    ...arrowheadOn(line, rim, length * markGrowth(camera) + 1.5 * pen.width, slope),
  };
}

/** @param {CanvasRenderingContext2D} context @param {Stroke[]} strokes */
export function paintStrokes(context, strokes) {
  const trace = (/** @type {number[][]} */ points) => {
    context.beginPath();
    for (const [x, y] of points) context.lineTo(x, y);
  };
  for (const { color, opacity, width, line, corners } of strokes) {
    const style = css(color);
    if (line.length > 0) {
      Object.assign(context, { strokeStyle: style, lineWidth: width, globalAlpha: opacity });
      trace(line);
      context.stroke();
    }
    if (!corners) continue;
    context.fillStyle = style;
    context.globalAlpha = Math.min(opacity + 0.16, 1);
    trace(corners);
    context.fill();
  }
  context.globalAlpha = 1;
}

/**
 * Its own colour, or that of its head. In a diagram it is grey unless both ends have one colour.
 * @param {Graph} graph @param {number} index Of the colouring. @param {number} edge
 */
function edgeColor(graph, index, edge) {
  const { colorings, edgeColoring, diagram, theme } = graph.about;
  const [{ colors, lengths, name }, [tail, head]] = [
    edgeColoring ?? colorings[index],
    graph.endsOf(edge),
  ];
  if (lengths) {
    const along = [0, 1, 2].map((i) => graph.points[4 * head + i] - graph.points[4 * tail + i]);
    const share = Math.log(Math.hypot(...along) / lengths[0]) / Math.log(lengths[1] / lengths[0]);
    return colors[Math.round(254 * clamp(share || 0, 0, 1))];
  }
  if (edgeColoring) return colors[graph.edgeShades[edge]];
  const [from, to] = [tail, head].map((vertex) => graph.colorOf(index, vertex));
  if (!diagram) return to;
  if (!name || css(from) !== css(to)) return theme.line;
  return to.map((channel, i) => channel + (theme.line[i] - channel) * diagram.greying);
}
