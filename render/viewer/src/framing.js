// Moves the camera so that a selection shows, clear of the cards.

import { clamp } from "./dom.js";
import { subset } from "./graph.js";
import { boxesMeet } from "./labels.js";
import { clearArea, openCards } from "./panels.js";

/** How far, in pixels, a selected vertex stays from a card. */
const CARD_CLEARANCE = 14;

/**
 * Centres on the `seeds`, and zooms so that nine in ten of the selected `vertices` show.
 * @param {import("./graph.js").Graph} graph @param {import("./camera.js").Camera} camera
 * @param {number[]} seeds @param {Uint32Array} vertices
 */
export function centerOn({ points, about }, camera, seeds, vertices) {
  camera.center = [0, 1, 2].map(
    (axis) => seeds.reduce((sum, seed) => sum + points[4 * seed + axis], 0) / seeds.length,
  );
  const distance = (/** @type {number} */ other) =>
    Math.hypot(...camera.center.map((at, axis) => at - points[4 * other + axis]));
  const distances = Float64Array.from(vertices, distance).sort();
  const reach =
    distances[seeds.length > 1 ? distances.length - 1 : Math.round(0.9 * (distances.length - 1))];
  const room = 0.35 * Math.min(camera.width, camera.height);
  const closest = Math.max((120 * about.scale) / about.spacing, camera.fitScale);
  camera.zoom(clamp(room / reach, 0.6 * camera.fitScale, closest) / camera.scale);
  for (let step = 0; step < 4 && isCovered(points, camera, vertices); step++) camera.zoom(0.85);
}

/**
 * If a card covers any of the `vertices`, brings those in view to where none does.
 * @param {import("./graph.js").Graph} graph @param {import("./camera.js").Camera} camera
 * @param {Uint32Array} vertices
 */
export function uncover({ points }, camera, vertices) {
  const window = { x: 0, y: 0, width: camera.width, height: camera.height };
  const inView = () =>
    subset(vertices, (vertex) => boxesMeet(spotOf(points, camera, vertex), window, 0));
  // The move may bring further vertices into view, and under a card. Then all must fit.
  for (const wanted of [inView, inView, () => vertices]) {
    if (!isCovered(points, camera, vertices)) return;
    let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
    for (const vertex of wanted()) {
      const { x, y } = spotOf(points, camera, vertex);
      [left, top, right, bottom] = [
        Math.min(left, x),
        Math.min(top, y),
        Math.max(right, x),
        Math.max(bottom, y),
      ];
    }
    if (left <= right)
      camera.bring(new DOMRect(left, top, right - left, bottom - top), clearArea());
  }
}

/** @param {Float32Array} points @param {import("./camera.js").Camera} camera @param {Uint32Array} vertices */
function isCovered(points, camera, vertices) {
  const cards = openCards().map(({ x, y, width, height }) => ({ x, y, width, height }));
  return cards.some((card) =>
    vertices.some((vertex) => boxesMeet(spotOf(points, camera, vertex), card, CARD_CLEARANCE)),
  );
}

/** @param {Float32Array} points @param {import("./camera.js").Camera} camera @param {number} vertex */
function spotOf(points, camera, vertex) {
  return {
    x: camera.screenX(points, vertex),
    y: camera.screenY(points, vertex),
    width: 0,
    height: 0,
  };
}
