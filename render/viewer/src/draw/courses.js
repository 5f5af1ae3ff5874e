// Where an edge runs on the screen, and where its arrowhead lies. It follows `diagram.rs`.

import { remembered } from "../data/memory.js";
import { clamp } from "../dom.js";
import { traceCurve } from "./bundles.js";

/** @typedef {import("../data/graph.js").Graph} Graph */
/** @typedef {import("./camera.js").Camera} Camera */

/** The straight pieces of a loop or of a bowed edge. */
const BOW_SEGMENTS = 24;

/** For each edge: its place among those between the same two vertices, and a list of them all. */
const lanesOf = remembered((/** @type {Graph} */ graph) => {
  /** @type {Map<string, number[]>} */
  const pairs = new Map();
  return Array.from({ length: graph.edgeCount }, (_, edge) => {
    const pair = String(graph.endsOf(edge).sort());
    const parallel = pairs.get(pair) ?? [];
    pairs.set(pair, parallel);
    return { place: parallel.push(edge) - 1, parallel };
  });
});

/** What the sizes of arrowheads, loops and lines are multiplied by. @param {Camera} camera */
export function markGrowth(camera) {
  return clamp(camera.magnification ** 0.4, 0.7, 1.4);
}

/**
 * Points from the middle of the tail to that of the head.
 * @param {Graph} graph @param {Camera} camera @param {number} edge @param {boolean} isBundled
 */
export function courseOf(graph, camera, edge, isBundled) {
  const [{ points, about }, [tail, head]] = [graph, graph.endsOf(edge)];
  const [from, to] = [camera.spotOf(points, tail), camera.spotOf(points, head)];
  const { place, parallel } = about.diagram ? lanesOf(graph)[edge] : { place: 0, parallel: [edge] };
  if (tail === head) {
    const size = Math.max(about.loopSize, 5) * markGrowth(camera) * (1 + 0.6 * Math.sqrt(place));
    // A cubic goes three quarters of the way to its control points.
    const reach = (camera.radius(points, tail) + size) / 0.75;
    const [x, y] = openSide(graph, camera, tail).map((along) => along * reach);
    return cubic(from, to, [x + 0.9 * y, y - 0.9 * x], [x - 0.9 * y, y + 0.9 * x]);
  }
  if (isBundled && graph.routeOf[edge]) {
    /** @type {number[][]} */
    const line = [];
    traceCurve(graph, edge, (x, y) => line.push(camera.spotOf([x, y, 0], 0)));
    return line;
  }
  if (!about.diagram || parallel.length === 1) return [from, to];
  const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
  const { lane, mostLanes } = about.diagram;
  const gap = Math.min(
    (lane * markGrowth(camera)) / Math.hypot(dx, dy),
    mostLanes / parallel.length,
  );
  const aside = ((place - (parallel.length - 1) / 2) * (tail < head ? gap : -gap)) / 0.75;
  const bow = (/** @type {number} */ t) => [t * dx + aside * dy, t * dy - aside * dx];
  return cubic(from, to, bow(1 / 3), bow(2 / 3));
}

/**
 * The triangle of an arrowhead, its middle, and the course cut short at its base.
 * @param {number[][]} course @param {number} rim How far the tip stays from the end.
 * @param {number} length @param {number} slope Half of its width over its length.
 */
export function arrowheadOn(course, rim, length, slope) {
  const line = cutShort(course, rim + length);
  const [[tipX, tipY], [x, y]] = [cutShort(course, rim), line].map((it) => it[it.length - 1]);
  const [dx, dy] = [(tipY - y) * slope, (x - tipX) * slope];
  const corners = [
    [tipX, tipY],
    [x + dx, y + dy],
    [x - dx, y - dy],
  ];
  return { line, corners, disc: [(tipX + 2 * x) / 3, (tipY + 2 * y) / 3, 0.55 * length] };
}

/** The course up to where it comes within `distance` of its end; at least half of it. @param {number[][]} course @param {number} distance */
function cutShort(course, distance) {
  const [last, [endX, endY]] = [course.length - 1, course[course.length - 1]];
  const away = (/** @type {number} */ at) => Math.hypot(course[at][0] - endX, course[at][1] - endY);
  let outside = last - 1;
  while (2 * outside > last && away(outside) < distance) outside--;
  const share = (away(outside) - distance) / (away(outside) - away(outside + 1)) || 0;
  const [a, b, t] = [course[outside], course[outside + 1], clamp(share, last > 1 ? 0 : 0.5, 1)];
  return [...course.slice(0, outside + 1), a.map((at, axis) => at + (b[axis] - at) * t)];
}

/** The direction away from a vertex's edges. @param {Graph} graph @param {Camera} camera @param {number} vertex */
function openSide(graph, camera, vertex) {
  const [x, y] = camera.spotOf(graph.points, vertex);
  if (!graph.about.diagram) return direction(1, -1);
  let [sumX, sumY] = [0, 0];
  for (const end of graph.endsAt(vertex)) {
    const other = graph.edges[end ^ 1];
    const [otherX, otherY] = camera.spotOf(graph.points, other);
    const [dx, dy] = other === vertex ? [0, 0] : direction(x - otherX, y - otherY);
    [sumX, sumY] = [sumX + dx, sumY + dy];
  }
  return direction(sumX, sumY);
}

/** Of length 1; upwards if there is none. @param {number} x @param {number} y */
function direction(x, y) {
  const length = Math.hypot(x, y);
  return length > 1e-6 ? [x / length, y / length] : [0, -1];
}

/**
 * Points on a Bézier curve, whose control points are measured from its start.
 * @param {number[]} from @param {number[]} to @param {number[]} first @param {number[]} second
 */
function cubic(from, to, first, second) {
  return Array.from({ length: BOW_SEGMENTS + 1 }, (_, step) => {
    const [t, s] = [step / BOW_SEGMENTS, 1 - step / BOW_SEGMENTS];
    return from.map(
      (at, i) => at + 3 * s * t * (s * first[i] + t * second[i]) + t ** 3 * (to[i] - at),
    );
  });
}
