// Moves the camera so that the graph or a selection shows, clear of the cards.

import { subset } from "../data/arrays.js";
import { clamp } from "../dom.js";
import { boxAround, boxesMeet } from "../draw/boxes.js";
import { clearArea, openCards } from "./cards.js";

/** @typedef {import("../data/graph.js").Graph} Graph */
/** @typedef {import("../draw/camera.js").Camera} Camera */

/** How far, in pixels, a selected vertex stays from a card. */
const CARD_CLEARANCE = 14;

/** Shows the whole graph, as far as the cards allow. @param {Graph} graph @param {Camera} camera */
export function fitAll(graph, camera) {
  camera.fit();
  uncover(graph, camera, graph.ranking);
}

/**
 * Runs `change`, which opens or closes cards, and then keeps the `selected` vertices in sight. A
 * view of the whole graph stays one.
 * @param {Graph} graph @param {Camera} camera @param {Uint32Array | undefined} selected
 * @param {() => void} change
 */
export function makeRoom(graph, camera, selected, change) {
  const isWhole = camera.scale <= 1.001 * camera.fitScale && camera.isFacingFront;
  change();
  if (selected) uncover(graph, camera, selected);
  else if (isWhole) fitAll(graph, camera);
}

/**
 * Centres on the `seeds`, and zooms so that nine in ten of the selected `vertices` show.
 * @param {Graph} graph @param {Camera} camera
 * @param {Iterable<number>} seeds @param {Uint32Array} vertices
 */
export function centerOn({ points, about }, camera, seeds, vertices) {
  const middle = [...seeds];
  camera.center = [0, 1, 2].map(
    (axis) => middle.reduce((sum, seed) => sum + points[4 * seed + axis], 0) / middle.length,
  );
  const distance = (/** @type {number} */ other) =>
    Math.hypot(...camera.center.map((at, axis) => at - points[4 * other + axis]));
  const distances = Float64Array.from(vertices, distance).sort();
  const reach =
    distances[middle.length > 1 ? distances.length - 1 : Math.round(0.9 * (distances.length - 1))];
  const room = 0.35 * Math.min(camera.width, camera.height);
  const closest = Math.max((120 * about.scale) / about.spacing, camera.fitScale);
  camera.zoom(clamp(room / reach, 0.6 * camera.fitScale, closest) / camera.scale);
  for (let step = 0; step < 4 && isCovered(points, camera, vertices); step++) camera.zoom(0.85);
}

/**
 * If a card covers any of the `vertices`, brings those in view to where none does.
 * @param {Graph} graph @param {Camera} camera
 * @param {Uint32Array} vertices
 */
export function uncover({ points }, camera, vertices) {
  const window = { x: 0, y: 0, width: camera.width, height: camera.height };
  const inView = () =>
    subset(vertices, (vertex) => boxesMeet(boxAround(camera.spotOf(points, vertex)), window, 0));
  // The move may bring further vertices into view, and under a card. Then all must fit.
  for (const wanted of [inView, inView, () => vertices]) {
    if (!isCovered(points, camera, vertices)) return;
    let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
    for (const vertex of wanted()) {
      const [x, y] = camera.spotOf(points, vertex);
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

/** @param {Float32Array} points @param {Camera} camera @param {Uint32Array} vertices */
function isCovered(points, camera, vertices) {
  const cards = openCards().map(({ x, y, width, height }) => ({ x, y, width, height }));
  return cards.some((card) =>
    vertices.some((vertex) =>
      boxesMeet(boxAround(camera.spotOf(points, vertex)), card, CARD_CLEARANCE),
    ),
  );
}
