// Finds the edge under the pointer, and the vertices inside a lasso.

import { subset } from "../data/arrays.js";
import { clamp } from "../dom.js";
import { courseOf } from "./courses.js";
import { edgeDataOf } from "./edge_data.js";

/**
 * The drawn edge nearest to a place on the screen, or -1 if none is within `slack` pixels.
 * @param {import("../data/graph.js").Graph} graph @param {import("./camera.js").Camera} camera
 * @param {import("./layers.js").Layer[]} layers @param {number} x @param {number} y @param {number} slack
 */
export function edgeAt(graph, camera, layers, x, y, slack) {
  const { points, edges } = graph;
  const [xs, ys] = [new Float32Array(graph.size), new Float32Array(graph.size)];
  for (const vertex of layers[0].whole.vertices) {
    xs[vertex] = camera.screenX(points, vertex) - x;
    ys[vertex] = camera.screenY(points, vertex) - y;
  }
  let [nearest, least] = [-1, slack];
  for (const layer of layers) {
    const { straight, curved } = graph.about.diagram
      ? { straight: [], curved: subset(layer.edges, (edge) => graph.widths[edge]) }
      : edgeDataOf(graph, layer);
    for (const edge of straight) {
      const [tail, head] = [edges[2 * edge], edges[2 * edge + 1]];
      const gap = distanceFromOrigin(xs[tail], ys[tail], xs[head], ys[head]);
      if (gap < least) [nearest, least] = [edge, gap];
    }
    for (const edge of curved) {
      const line = courseOf(graph, camera, edge, layer.isBundled);
      line.slice(1).forEach(([x1, y1], step) => {
        const gap = distanceFromOrigin(line[step][0] - x, line[step][1] - y, x1 - x, y1 - y);
        if (gap < least) [nearest, least] = [edge, gap];
      });
    }
  }
  return nearest;
}

/** Of the segment between two points. @param {number} x0 @param {number} y0 @param {number} x1 @param {number} y1 */
function distanceFromOrigin(x0, y0, x1, y1) {
  const dx = x1 - x0,
    dy = y1 - y0;
  const t = clamp(-(x0 * dx + y0 * dy) / (dx * dx + dy * dy || 1), 0, 1);
  return Math.sqrt((x0 + t * dx) ** 2 + (y0 + t * dy) ** 2);
}

/**
 * Those of the `vertices` that the `polygon` on the screen encloses, by the even–odd rule.
 * @param {import("../data/graph.js").Graph} graph @param {import("./camera.js").Camera} camera
 * @param {Uint32Array} vertices @param {number[][]} polygon
 */
export function enclosed({ points }, camera, vertices, polygon) {
  /** @type {Map<number, number[]>} Where the polygon crosses each row of pixels. */
  const crossings = new Map();
  polygon.forEach(([x0, y0], index) => {
    const [x1, y1] = polygon[(index + 1) % polygon.length];
    for (let row = Math.ceil(Math.min(y0, y1)); row < Math.max(y0, y1); row++) {
      crossings.set(row, [
        ...(crossings.get(row) ?? []),
        x0 + ((x1 - x0) * (row - y0)) / (y1 - y0),
      ]);
    }
  });
  return subset(vertices, (vertex) => {
    const [x, row] = [camera.screenX(points, vertex), Math.round(camera.screenY(points, vertex))];
    return crossings.get(row)?.reduce((isInside, at) => isInside !== at < x, false);
  });
}
