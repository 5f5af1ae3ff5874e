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
  const { about } = graph;
  const [{ diagram, theme, arrows }, growth] = [about, markGrowth(camera)];
  const width = inkingOf(graph, layer).lineWidth * growth;
  const isSelection = layer.whole === selection;
  const onPath = new Set(isSelection ? connection?.path?.ends.map((end) => end >> 1) : []);
  const seed = isSelection && query.seeds.length === 1 ? query.seeds[0] : -1;
  const isAtSeed = (/** @type {number} */ edge) => graph.endsOf(edge).includes(seed);
  const colorOf = (/** @type {number} */ edge) =>
    layer.tint === "pale" ? theme.pale : edgeColor(graph, query.coloring, edge);
  /** @param {Iterable<number>} edges @param {(edge: number) => Pen} penOf */
  const strokes = (edges, penOf) =>
    Array.from(edges, (edge) => strokeOf(graph, camera, edge, layer.isBundled, penOf(edge)));
  const widthOf = (/** @type {number} */ edge) => width * ((graph.widths[edge] ?? 64) / 64);
  const path = strokes(onPath, (edge) => {
    return { color: theme.text, opacity: 1, width: Math.max(widthOf(edge), PATH_WIDTH) };
  });

  if (diagram) {
    const opacityOf = (/** @type {number} */ edge) => {
      if (layer.tint === "pale") return diagram.paleOpacity;
      return layer.tint === "lit" || isAtSeed(edge)
        ? diagram.litOpacity
        : graph.opacities[edge] / 255;
    };
    const drawn = subset(layer.edges, (edge) => width * graph.widths[edge] && !onPath.has(edge));
    const penOf = (/** @type {number} */ edge) => {
      return { color: colorOf(edge), opacity: opacityOf(edge), width: widthOf(edge) };
    };
    return [...strokes(drawn, penOf), ...path];
  }
  if (seed >= 0 || (connection && isSelection)) {
    const own = subset(layer.edges, (edge) => (connection ? !onPath.has(edge) : isAtSeed(edge)));
    const opacity = Math.max(0.7 - 0.09 * Math.log(own.length + 1), 0.12);
    const pen = { color: theme.text, opacity, width: 1.2 };
    return [...strokes(sampled(own, arrows.most), () => pen), ...path];
  }
  if (layer.tint === "pale" || width === 0) return [];
  const room = about.spacing * camera.magnification;
  const haveRoom =
    layer.edges.length <= arrows.most && (room >= arrows.leastSpacing || isSelection);
  const pointed = graph.isDirected && (haveRoom || layer.tint === "lit") ? layer.edges : [];
  const tellSomething = graph.loopCount > 0 && graph.loopCount < graph.size;
  const loops = tellSomething && room >= 2 ? loopsOf(graph, layer) : [];
  const opacityOf = (/** @type {number} */ edge) =>
    layer.tint === "lit"
      ? 0.8
      : 0.5 * Math.min((graph.lengthInks[edge] * graph.weightInks[edge]) / 127 ** 2, 1);
  const some = (/** @type {ArrayLike<number>} */ edges) =>
    sampled(Uint32Array.from(edges), arrows.most);
  const heads = strokes(some(pointed), (e) => ({
    color: colorOf(e),
    opacity: opacityOf(e),
    width,
  }));
  heads.forEach((stroke) => (stroke.line = []));
  return [...heads, ...strokes(some(loops), (e) => ({ color: colorOf(e), opacity: 0.67, width }))];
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
  const [from, to] = [tail, head].map((vertex) => colors[graph.shadesOf(index)[vertex]]);
  if (!diagram) return to;
  if (!name || css(from) !== css(to)) return theme.line;
  return to.map((channel, i) => channel + (theme.line[i] - channel) * diagram.greying);
}
