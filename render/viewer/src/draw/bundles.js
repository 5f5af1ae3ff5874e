// The curve of a bundled edge, as `src/overview/bundles.rs` draws it.

import { clamp } from "../dom.js";

/** The straight pieces of a curve. */
export const CURVE_SEGMENTS = 16;
const ROUTE_POINTS = 13;
const ROUTE_STEPS = 8192;
/** For each inner control point: how far along the edge it lies, and its pull to the route. */
const CONTROLS = [
  [0.1, 0.6],
  [0.27, 0.92],
  [0.5, 0.94],
  [0.73, 0.92],
  [0.9, 0.6],
];
const KNOTS = [0, 0, 0, 0, 0.25, 0.5, 0.75, 1, 1, 1, 1];

/**
 * A B-spline basis function, by the recursion of Cox and de Boor.
 * @param {number} index @param {number} degree @param {number} t @returns {number}
 */
function basis(index, degree, t) {
  if (degree === 0) return Number(KNOTS[index] <= t && t < KNOTS[index + 1]);
  const rise = (/** @type {number} */ at) => {
    const span = KNOTS[at + degree] - KNOTS[at];
    return span > 0 ? (t - KNOTS[at]) / span : 0;
  };
  const [own, next] = [basis(index, degree - 1, t), basis(index + 1, degree - 1, t)];
  return rise(index) * own + (1 - rise(index + 1)) * next;
}

/** For each point of a curve, the weight of each of the seven control points. */
const BLENDS = Array.from({ length: CURVE_SEGMENTS + 1 }, (_, step) => {
  const t = Math.min(step / CURVE_SEGMENTS, 1 - 1e-9);
  return Array.from({ length: 7 }, (__, index) => basis(index, 3, t));
});

/**
 * Calls `visit` with each point of the edge's curve, from tail to head.
 * @param {import("../data/graph.js").Graph} graph @param {number} edge
 * @param {(x: number, y: number, step: number) => void} visit
 */
export function traceCurve({ points, edges, routes, routeOf }, edge, visit) {
  const [tail, head] = [4 * edges[2 * edge], 4 * edges[2 * edge + 1]];
  const first = 2 * ROUTE_POINTS * (routeOf[edge] - 1);
  const route = (/** @type {number} */ at) => routes[first + at] / ROUTE_STEPS;
  const last = ROUTE_POINTS - 1;
  const [dx, dy] = [route(2 * last) - route(0), route(2 * last + 1) - route(1)];
  const [xs, ys] = [[points[tail]], [points[tail + 1]]];
  for (const [along, pull] of CONTROLS) {
    const x = xs[0] + (points[head] - xs[0]) * along;
    const y = ys[0] + (points[head + 1] - ys[0]) * along;
    const share = ((x - route(0)) * dx + (y - route(1)) * dy) / (dx * dx + dy * dy || 1);
    const within = clamp(share, 0, 1);
    const below = Math.min(Math.floor(within * last), last - 1);
    const abreast = (/** @type {number} */ at) =>
      route(at) + (route(at + 2) - route(at)) * (within * last - below);
    xs.push(x + (abreast(2 * below) + dx * (share - within) - x) * pull);
    ys.push(y + (abreast(2 * below + 1) + dy * (share - within) - y) * pull);
  }
  xs.push(points[head]);
  ys.push(points[head + 1]);
  for (let step = 0; step <= CURVE_SEGMENTS; step++) {
    let [x, y] = [0, 0];
    for (let control = 0; control < 7; control++) {
      x += BLENDS[step][control] * xs[control];
      y += BLENDS[step][control] * ys[control];
    }
    visit(x, y, step);
  }
}
