// Boxes on the screen, and the names in them.

import { clamp } from "../dom.js";

/** @typedef {{x: number, y: number, width: number, height: number}} Box */

/**
 * @typedef {object} Lettering
 * @property {string} text
 * @property {string} font
 * @property {number[]} color
 * @property {number[] | null} leader
 * @property {number | null} vertex The one that it names.
 * @property {number} [opacity] Set for the name of a region, which fades as one zooms in.
 * @typedef {Box & Lettering} Label
 */

/**
 * What names keep clear of, beside the dots and each other.
 * @typedef {object} Obstacles
 * @property {Box[]} reserved Parts of the window that show something else.
 * @property {number[][]} arrowheads Each as the middle and the radius of a disc.
 * @property {number[][]} lines Each as its two ends.
 */

/** @param {Box} a @param {Box} b @param {number} margin */
export function boxesMeet(a, b, margin) {
  const meetAcross = a.x - margin < b.x + b.width && b.x - margin < a.x + a.width;
  return meetAcross && a.y - margin < b.y + b.height && b.y - margin < a.y + a.height;
}

/** The square round a disc. @param {number[]} center @returns {Box} */
export function boxAround([x, y], radius = 0) {
  return { x: x - radius, y: y - radius, width: 2 * radius, height: 2 * radius };
}

/** @param {Box} box @param {{width: number, height: number}} window */
export function isInside({ x, y, width, height }, window) {
  return x >= 0 && y >= 0 && x + width <= window.width && y + height <= window.height;
}

/** The line from the rim of a disc to the nearest point of a box. @param {number[]} center @param {number} radius @param {Box} box */
export function leaderTo([x, y], radius, box) {
  const end = [clamp(x, box.x, box.x + box.width), clamp(y, box.y, box.y + box.height)];
  const rim = Math.min(radius / Math.hypot(end[0] - x, end[1] - y) || 0, 1);
  return [x + (end[0] - x) * rim, y + (end[1] - y) * rim, ...end];
}

/** Whether the line runs through the box. @param {number[]} line @param {Box} box */
export function cuts([x0, y0, x1, y1], box) {
  const [dx, dy] = [x1 - x0, y1 - y0];
  const [width, height] = [Math.abs(dx), Math.abs(dy)];
  const aside = dx * (box.y + box.height / 2 - y0) - dy * (box.x + box.width / 2 - x0);
  return (
    boxesMeet({ x: Math.min(x0, x1), y: Math.min(y0, y1), width, height }, box, 0) &&
    2 * Math.abs(aside) <= width * box.height + height * box.width
  );
}
