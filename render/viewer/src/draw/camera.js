// What part of the graph the window shows, and from which side. Screen positions are CSS pixels.

import { clamp } from "../dom.js";

/** Room round the graph for the controls and for names. */
const FIT_MARGIN = 64;
/** Beyond this, 32-bit positions start to jitter. */
const MOST_PIXELS_PER_UNIT = 4e6;
const RADIANS_PER_PIXEL = 0.008;

export class Camera {
  width = 1;
  height = 1;
  /** Pixels per unit of the graph's points. */
  scale = 1;
  /** The point in the middle of the window. */
  center = [0, 0, 0];
  /** The directions that point right, up and towards the viewer. Replaced, never changed. */
  axes = frontAxes();

  /** @param {import("../data/description.js").Description} about */
  constructor(about) {
    this.about = about;
  }

  /** The scale at which everything shows. */
  get fitScale() {
    const [width, height] = this.about.extent.map((side) => Math.max(side, 0.05));
    return Math.min(withinMargins(this.width) / width, withinMargins(this.height) / height);
  }

  /** How much larger than in the still picture the graph is. */
  get magnification() {
    return this.scale / this.about.scale;
  }

  /** What radii are multiplied by. Dots grow more slowly than the graph, and so come apart. */
  get dotGrowth() {
    const { magnification, about } = this;
    if (magnification < 1) return about.network ? magnification : magnification ** 0.6;
    return Math.min(magnification ** 0.6, clamp(40 / about.spacing, 1.4, 4));
  }

  /** From 0 to 1: how far the dots that the still picture leaves out have appeared. */
  get closeness() {
    return clamp((this.about.spacing * this.magnification) / 8 - 1.5, 0, 1);
  }

  get isFacingFront() {
    return this.axes[0][0] * this.axes[1][1] === 1;
  }

  fit() {
    this.center = [0, 0, 0];
    this.axes = frontAxes();
    this.scale = this.fitScale;
  }

  /** Keeps the share of the graph that shows. @param {number} width @param {number} height */
  resize(width, height) {
    const zoom = this.scale / this.fitScale;
    this.width = width;
    this.height = height;
    this.scale = zoom * this.fitScale;
  }

  /** Moves the graph by so many pixels. @param {number} dx @param {number} dy */
  pan(dx, dy) {
    const [right, up] = this.axes;
    this.center = this.center.map((at, i) => at - (dx * right[i] - dy * up[i]) / this.scale);
  }

  /** Holds still what is at (x, y). @param {number} factor */
  zoom(factor, x = this.width / 2, y = this.height / 2) {
    const [dx, dy] = [x - this.width / 2, y - this.height / 2];
    this.pan(-dx, -dy);
    this.scale = clamp(this.scale * factor, this.fitScale / 8, MOST_PIXELS_PER_UNIT);
    this.pan(dx, dy);
  }

  /**
   * Moves what is in one box of the screen to the middle of another, shrunk to fit if need be.
   * @param {DOMRect} from @param {DOMRect} to
   */
  bring(from, to) {
    const [x, y] = [to.x + to.width / 2, to.y + to.height / 2];
    this.pan(x - from.x - from.width / 2, y - from.y - from.height / 2);
    this.zoom(Math.min(to.width / from.width, to.height / from.height, 1), x, y);
  }

  /** Rolls the graph like a ball under the pointer. @param {number} dx @param {number} dy */
  turn(dx, dy) {
    const [right, halfTurned] = rotated(this.axes[0], this.axes[2], dx * RADIANS_PER_PIXEL);
    const [up, front] = rotated(this.axes[1], halfTurned, -dy * RADIANS_PER_PIXEL);
    this.axes = [right, up, front];
  }

  /** @param {ArrayLike<number>} points @param {number} vertex */
  screenX(points, vertex) {
    return this.width / 2 + this.scale * this.#along(this.axes[0], points, vertex);
  }

  /** @param {ArrayLike<number>} points @param {number} vertex */
  screenY(points, vertex) {
    return this.height / 2 - this.scale * this.#along(this.axes[1], points, vertex);
  }

  /** @param {ArrayLike<number>} points @param {number} vertex */
  spotOf(points, vertex) {
    return [this.screenX(points, vertex), this.screenY(points, vertex)];
  }

  /** @param {Float32Array} points @param {number} vertex */
  radius(points, vertex) {
    return Math.abs(points[4 * vertex + 3]) * this.dotGrowth;
  }

  /** @param {number[]} axis @param {ArrayLike<number>} points @param {number} vertex */
  #along(axis, points, vertex) {
    return project(axis, points, 4 * vertex) - project(axis, this.center, 0);
  }
}

/**
 * The dot product of `axis` and the point that starts at `coordinates[at]`.
 * @param {number[]} axis @param {ArrayLike<number>} coordinates @param {number} at
 */
export function project(axis, coordinates, at) {
  return axis[0] * coordinates[at] + axis[1] * coordinates[at + 1] + axis[2] * coordinates[at + 2];
}

/** @param {number} side */
function withinMargins(side) {
  return Math.max(side - 2 * FIT_MARGIN, 0.8 * side);
}

function frontAxes() {
  return [
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
  ];
}

/**
 * Two axes, turned in their plane.
 * @param {number[]} a @param {number[]} b @param {number} angle
 */
function rotated(a, b, angle) {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return [a.map((x, i) => cos * x + sin * b[i]), b.map((x, i) => cos * x - sin * a[i])];
}
