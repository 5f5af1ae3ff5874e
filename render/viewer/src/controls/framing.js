// Moves the camera so that the graph or a selection shows, clear of the cards.

import { subset } from "../data/arrays.js";
import { clamp } from "../dom.js";
import { boxAround, boxesMeet } from "../draw/boxes.js";
import { clearArea, freeCorner, openCards } from "./cards.js";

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
 * Centres on a vertex, and zooms so that nine in ten of the selected `vertices` show.
 * @param {Graph} graph @param {Camera} camera @param {number} seed @param {Uint32Array} vertices
 */
export function centerOn({ points, about }, camera, seed, vertices) {
  camera.center = [...points.subarray(4 * seed, 4 * seed + 3)];
  const distance = (/** @type {number} */ other) =>
    Math.hypot(...camera.center.map((at, axis) => at - points[4 * other + axis]));
  const reach = Float64Array.from(vertices, distance).sort()[
    Math.round(0.9 * (vertices.length - 1))
  ];
  // Cards along the bottom move the middle up. One at the side seldom reaches it.
  const area = clearArea();
  const isMoved = freeCorner().bottom < 0.8 * camera.height || area.width < camera.width / 2;
  const room = isMoved
    ? 0.45 * Math.min(area.width, area.height)
    : 0.35 * Math.min(camera.width, camera.height);
  camera.zoom(
    clamp(room / reach, 0.6 * camera.fitScale, closestScale(about, camera)) / camera.scale,
  );
  if (isMoved) return camera.bring(new DOMRect(camera.width / 2, camera.height / 2), area);
  for (let step = 0; step < 4 && isCovered(points, camera, vertices); step++) camera.zoom(0.85);
}

/** Fills the clear part of the window with the `vertices`. @param {Graph} graph @param {Camera} camera @param {Uint32Array} vertices */
export function zoomTo({ points, about }, camera, vertices) {
  // A layout in three dimensions then turns round them.
  camera.center = [0, 1, 2].map(
    (axis) => vertices.reduce((sum, v) => sum + points[4 * v + axis], 0) / vertices.length,
  );
  camera.zoom(closestScale(about, camera) / camera.scale);
  const { x, y, width, height } = clearArea();
  camera.bring(
    boxOf(points, camera, vertices),
    new DOMRect(x + 0.1 * width, y + 0.05 * height, 0.8 * width, 0.9 * height),
  );
}

/** Nothing is gained by going closer unasked. @param {Graph["about"]} about @param {Camera} camera */
function closestScale(about, camera) {
  return Math.max((120 * about.scale) / about.spacing, camera.fitScale);
}

/** The box round the `vertices` on the screen. @param {Float32Array} points @param {Camera} camera @param {Uint32Array} vertices */
function boxOf(points, camera, vertices) {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const vertex of vertices) {
    const [x, y] = camera.spotOf(points, vertex);
    [left, right] = [Math.min(left, x), Math.max(right, x)];
    [top, bottom] = [Math.min(top, y), Math.max(bottom, y)];
  }
  return new DOMRect(left, top, right - left, bottom - top);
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
    const moved = wanted();
    if (moved.length > 0) camera.bring(boxOf(points, camera, moved), clearArea());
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
