// The names of categories or communities on their parts of the drawing, as `region_names.rs` has them.

import { clamp } from "../dom.js";
import { boxAround, boxesMeet, isInside, leaderTo } from "./boxes.js";
import { markRadius } from "./labels.js";

/** @typedef {import("./boxes.js").Box} Box */

/** The zooms between which the names fade out. */
const FADING = [1.9, 2.6];
/** In pixels to a unit of the points: here names have the size that they have in the picture. */
const USUAL_SCALE = 500;
/** A name that would hide more than this share of its region goes to the rim instead. */
const MOST_HIDDEN = 0.4;
/** The dots of more named vertices than this cannot be kept clear. */
const MOST_GUARDED = 12;
/** Places are tried on so many rings, half a line apart, and so many on each. */
const RINGS = 10;
const RING_PLACES = 12;

/**
 * Each name goes as near to the middle of its region as the earlier ones and the dots of named
 * vertices allow, or is left out.
 * @param {CanvasRenderingContext2D} context
 * @param {import("../data/graph.js").Graph} graph @param {import("./camera.js").Camera} camera
 * @param {import("../data/description.js").Region[]} regions @param {Box[]} reserved
 */
export function placeRegions(context, graph, camera, regions, reserved) {
  const { points, about } = graph;
  const opacity = clamp(
    (FADING[1] - camera.scale / camera.fitScale) / (FADING[1] - FADING[0]),
    0,
    1,
  );
  /** @type {import("./boxes.js").Label[]} */
  const labels = [];
  // The regions are those of the drawing as seen from the front.
  if (opacity === 0 || !camera.isFacingFront) return labels;
  const guarded = [
    ...about.named.slice(0, MOST_GUARDED),
    ...regions.flatMap(({ chief }) => chief ?? []),
  ];
  const dotOf = (/** @type {number} */ vertex) =>
    boxAround(camera.spotOf(points, vertex), markRadius(graph, camera, vertex));
  const taken = [...reserved, ...guarded.map(dotOf)];
  for (const { chief, text, color, ...region } of regions) {
    const size = Math.max(region.size * clamp(camera.scale / USUAL_SCALE, 0.6, 1.6) ** 0.5, 12);
    const font = (context.font = `bold ${size}px system-ui, sans-serif`);
    const [width, height] = [context.measureText(text).width + 0.4 * size, 1.2 * size];
    const [center, reach] = [camera.spotOf(region.center, 0), region.reach * camera.scale];
    const dot = chief === null ? center : camera.spotOf(points, chief);
    // A chief that lies well within its community has the name beside it.
    const start = Math.hypot(dot[0] - center[0], dot[1] - center[1]) < 0.6 * reach ? dot : center;
    const isFree = (/** @type {Box} */ box) =>
      isInside(box, camera) && !taken.some((other) => boxesMeet(box, other, 2));
    const isSeen =
      isInside(boxAround(center), camera) &&
      !reserved.some((it) => boxesMeet(boxAround(center), it, 0));
    const box = isSeen && placesNear(start, reach, width, height).find(isFree);
    if (!box) continue;
    // Away from its region, a name would be taken for another's.
    const [x0, y0, x1, y1] = leaderTo(center, 0, box);
    if (Math.hypot(x1 - x0, y1 - y0) > reach + size / 2) continue;
    const leader = chief === null ? null : leaderTo(dot, camera.radius(points, chief), box);
    taken.push(box);
    labels.push({ ...box, text, font, color, opacity, vertex: chief, leader });
  }
  return labels;
}

/**
 * Boxes ever farther from a point. They start at the rim of the region if they would hide it.
 * @param {number[]} start @param {number} reach @param {number} width @param {number} height
 */
function placesNear([x, y], reach, width, height) {
  const atRim = Number(Math.min(width, 2 * reach) * height > MOST_HIDDEN * Math.PI * reach ** 2);
  return Array.from({ length: RINGS * RING_PLACES }, (_, place) => {
    // Above and below come first, where a line of text needs least room.
    const turn = ((place % RING_PLACES) >> 1) / RING_PLACES + (place % 2) / 2 - 0.25;
    const out = (Math.floor(place / RING_PLACES) * height) / 2;
    return {
      x: x - width / 2 + Math.cos(2 * Math.PI * turn) * (out + atRim * (reach + width / 2)),
      y: y - height / 2 + Math.sin(2 * Math.PI * turn) * (out + atRim * (reach + height / 2)),
      width,
      height,
    };
  });
}
