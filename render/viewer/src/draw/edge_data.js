// The edges of a layer of a large graph, as the shaders take them: straight ones, and curves.

import { subset } from "../data/arrays.js";
import { remembered } from "../data/memory.js";
import { CURVE_SEGMENTS, traceCurve } from "./bundles.js";
import { inkingOf } from "./layers.js";

/** About this many curves are drawn at most. In a thick bundle, one stands for several edges. */
const MOST_CURVES = 10_000;
/** In a part with fewer edges than this, long ones do not fade. */
const FEW_EDGES = 1200;
/** The byte that stands for an ordinary edge's ink, here and in the shader. */
const FULL_INK = 127;

/** @typedef {import("../data/graph.js").Graph} Graph */
/** @typedef {import("./layers.js").Layer} Layer */

export const edgeDataOf = remembered(prepareEdges);

/** @param {Graph} graph @param {Layer} layer */
function prepareEdges(graph, layer) {
  const [{ routeOf, weightInks }, { edges, whole, isBundled }] = [graph, layer];
  const lengthInks = layer.tint === "lit" ? graph.litInks : graph.lengthInks;
  const straight = isBundled ? subset(edges, (edge) => !routeOf[edge]) : edges;
  const bundled = isBundled ? subset(edges, (edge) => routeOf[edge]) : new Uint32Array();
  const { curved, rarities } = thinned(bundled, routeOf);
  const count = whole.edges.length;
  const leastInk = count < graph.edgeCount ? Math.min(FEW_EDGES / count, 1) ** 2 : 0;
  const leastRoot = FULL_INK * Math.sqrt(leastInk);
  const rootInk = (/** @type {number} */ edge) =>
    (Math.max(lengthInks[edge], leastRoot) * weightInks[edge]) / FULL_INK;
  const bundleInk = Math.max(inkingOf(graph, layer).bundleInk, leastInk);

  /** x, y and the ink of each point of each curve. */
  const curvePoints = new Float32Array(4 * (CURVE_SEGMENTS + 1) * curved.length);
  curved.forEach((edge, index) => {
    const ink = bundleInk * rarities[routeOf[edge]];
    traceCurve(graph, edge, (x, y, step) => {
      const at = 4 * ((CURVE_SEGMENTS + 1) * index + step);
      curvePoints[at] = x;
      curvePoints[at + 1] = y;
      curvePoints[at + 2] = ink;
    });
  });
  const lineData = edgeData(graph, straight, rootInk);
  const curveData = edgeData(graph, curved, (edge) => weightInks[edge]);
  return { straight, curved, lineData, curveData, curvePoints };
}

/**
 * For each of the `edges` its two ends, and the root of its ink with its shade.
 * @param {Graph} graph @param {Uint32Array} edges
 * @param {(edge: number) => number} rootInk
 */
function edgeData(graph, edges, rootInk) {
  const [ends, styles] = [new Uint32Array(2 * edges.length), new Uint8Array(2 * edges.length)];
  const hasShades = graph.edgeShades.length > 0;
  for (let at = 0; at < edges.length; at++) {
    const edge = edges[at];
    ends[2 * at] = graph.edges[2 * edge];
    ends[2 * at + 1] = graph.edges[2 * edge + 1];
    styles[2 * at] = Math.min(rootInk(edge), 255);
    if (hasShades) styles[2 * at + 1] = graph.edgeShades[edge];
  }
  return { ends, styles };
}

/**
 * Samples the bundles so that none has more than a common quota of curves.
 * @param {Uint32Array} edges @param {Uint16Array} routeOf
 */
function thinned(edges, routeOf) {
  const sizes = new Float32Array(
    edges.reduce((most, edge) => Math.max(most, routeOf[edge]), 0) + 1,
  );
  for (const edge of edges) sizes[routeOf[edge]]++;
  let quota = MOST_CURVES;
  const total = () => sizes.reduce((sum, size) => sum + Math.min(size, quota), 0);
  while (quota > 1 && total() > MOST_CURVES) quota = Math.floor(0.85 * quota);
  const rarities = sizes.map((size) => Math.max(size / quota, 1));
  // Counts each bundle's edges, and keeps one whenever the count passes a multiple of its rarity.
  const credits = rarities.map((rarity) => rarity / 2);
  const curved = subset(edges, (edge) => {
    const route = routeOf[edge];
    const isDue = ++credits[route] >= rarities[route];
    if (isDue) credits[route] -= rarities[route];
    return isDue;
  });
  return { curved, rarities };
}
