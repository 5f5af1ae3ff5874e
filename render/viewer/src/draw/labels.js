// Finds places for names: clear of the dots, the arrowheads and each other, with a leader line if
// not adjacent.

import { groupBy, identity, subset } from "../data/arrays.js";
import { clamp } from "../dom.js";
import { boxAround, boxesMeet, cuts, isInside, leaderTo } from "./boxes.js";

const LABEL_HEIGHT = 14;
/** The gaps that are tried between a dot and its name. All but the first get a leader line. */
const GAPS = [3, 10, 20, 34, 52, 76, 105, 140];
/** In twelfths of a turn: right, left, above and below are the easiest to read. */
const TURNS = [0, 6, 9, 3, 11, 1, 7, 5, 10, 2, 8, 4];
/** The side, in pixels, of the cells in which dots are looked up. */
const DOT_CELL = 16;
/** In pixels. Where there is no gap at all, a hub's name may lie on dots smaller than this. */
const SPECK = 2.5;
/** A name goes this many pixels further away rather than lie on an edge of a diagram or a path. */
const CROSSING = 12;
/** Vertices in view that are tried for each name that may be shown. */
const TRIES_PER_LABEL = 8;

/** In pixels: the least radius of a dot with a name and of a root's, and the width of a root's ring. */
const NAMED_RADIUS = 2.5;
const ROOT_RADIUS = 5.5;
export const ROOT_RING = 2.2;

/** @typedef {import("./boxes.js").Box} Box */
/** @typedef {import("./boxes.js").Label} Label */

/**
 * The radius of a vertex that is pointed out: a root's with its ring, and a gap as wide.
 * @param {import("../data/graph.js").Graph} graph @param {import("./camera.js").Camera} camera
 * @param {number} vertex
 */
export function markRadius({ points, about }, camera, vertex) {
  const radius = camera.radius(points, vertex);
  if (about.roots.includes(vertex)) return Math.max(radius, ROOT_RADIUS) + 2 * ROOT_RING;
  return Math.max(radius, about.ringsNamed ? NAMED_RADIUS : 0);
}

/** The names of one view. */
export class LabelLayout {
  /**
   * @param {CanvasRenderingContext2D} context
   * @param {import("../data/graph.js").Graph} graph @param {import("./camera.js").Camera} camera
   * @param {Uint32Array} vertices Those in the foreground, the most important first.
   * @param {import("./boxes.js").Obstacles} obstacles @param {Label[]} regions They have their places.
   * @param {(vertex: number) => number[]} colorOf
   */
  constructor(context, graph, camera, vertices, { reserved, arrowheads, lines }, regions, colorOf) {
    const { points } = graph;
    this.context = context;
    this.graph = graph;
    this.camera = camera;
    this.colorOf = colorOf;
    this.reserved = reserved;
    this.lines = lines;
    this.labels = [...regions];
    this.tried = new Set(regions.map(({ vertex }) => vertex));
    this.inView = subset(vertices, (vertex) => this.#isInView(vertex));
    const showsAll = vertices.length < graph.size || camera.closeness > 0;
    const dots = showsAll
      ? this.inView
      : subset(this.inView, (vertex) => points[4 * vertex + 3] > 0);
    /** The discs to keep clear: first the dots of these vertices, and then the arrowheads. */
    this.dots = dots;
    const places = identity(dots.length + arrowheads.length);
    const column = (/** @type {number} */ field, /** @type {(vertex: number) => number} */ ofDot) =>
      new Float32Array(places.length).map((_, at) =>
        at < dots.length ? ofDot(dots[at]) : arrowheads[at - dots.length][field],
      );
    const growth = camera.dotGrowth;
    this.xs = column(0, (vertex) => camera.screenX(points, vertex));
    this.ys = column(1, (vertex) => camera.screenY(points, vertex));
    this.radii = column(2, (vertex) => Math.abs(points[4 * vertex + 3]) * growth);
    this.largest = this.radii.reduce((a, b) => Math.max(a, b), 0);
    this.columns = Math.floor(camera.width / DOT_CELL) + 1;
    this.rows = Math.floor(camera.height / DOT_CELL) + 1;
    const cells = places.map(
      (at) => this.#row(this.ys[at]) * this.columns + this.#column(this.xs[at]),
    );
    this.grid = groupBy(cells, this.columns * this.rows);
  }

  /** Names these vertices, far from their dots if need be. Bold ones have a ring. @param {Iterable<number>} vertices */
  insist(vertices, weight = "normal") {
    for (const vertex of vertices) if (this.#isInView(vertex)) this.#place(vertex, weight, true);
  }

  /** Names up to `budget` more of the first `vertices`, where there is room. @param {Uint32Array} vertices @param {number} budget */
  fill(vertices, budget) {
    const wanted = this.labels.length + budget;
    for (const vertex of vertices.subarray(0, Math.max(wanted * TRIES_PER_LABEL, 0))) {
      if (this.labels.length + 1 > wanted) break;
      this.#place(vertex, "normal", false);
    }
  }

  /** @param {number} vertex */
  #isInView(vertex) {
    const { camera, graph } = this;
    const x = camera.screenX(graph.points, vertex),
      y = camera.screenY(graph.points, vertex);
    return x >= 0 && y >= 0 && x <= camera.width && y <= camera.height;
  }

  /** @param {number} vertex @param {string} weight @param {boolean} insists */
  #place(vertex, weight, insists) {
    const { context, camera, graph } = this;
    if (this.tried.has(vertex)) return;
    this.tried.add(vertex);
    const [text, font] = [graph.shortLabel(vertex), `${weight} 13px system-ui, sans-serif`];
    context.font = font;
    const [{ width }, height] = [context.measureText(text), LABEL_HEIGHT];
    const [x, y] = camera.spotOf(graph.points, vertex);
    if (this.#isTaken(boxAround([x, y]), -3)) return;
    const [radius, color] = [
      markRadius(graph, camera, vertex) + (weight === "bold" ? 3 : 0),
      this.colorOf(vertex),
    ];
    /** @type {Label | undefined} */
    let best;
    let least = insists ? Infinity : GAPS[3];
    const near = boxAround([x, y], radius + GAPS[3] + width);
    const lines = this.lines.filter((line) => cuts(line, near));
    for (const gap of GAPS) {
      for (const turn of TURNS) {
        if (gap >= least) break;
        const [dx, dy] = [Math.cos((turn * Math.PI) / 6), Math.sin((turn * Math.PI) / 6)];
        const left = x + dx * (radius + gap) + (clamp(2 * dx, -1, 1) - 1) * (width / 2);
        const top = y + dy * (radius + gap) + (clamp(2 * dy, -1, 1) - 1) * (height / 2);
        const box = { x: left, y: top, width, height };
        const isAdjacent = gap === GAPS[0];
        // Without a leader line, no other dot may be as near as the name's own.
        const hiding = this.#hidingCost(
          box,
          vertex,
          isAdjacent ? gap + 1 : 1,
          insists && !isAdjacent,
        );
        // The ring shows whose a bold name is, so it may lie on other dots.
        let cost = gap + (weight === "bold" ? Math.min(hiding, GAPS[3]) : hiding);
        if (cost < least)
          cost += CROSSING * Math.sqrt(lines.filter((line) => cuts(line, box)).length);
        if (cost >= least || !this.#isFree(box)) continue;
        const leader = isAdjacent ? null : leaderTo([x, y], radius, box);
        if (leader && this.labels.some((other) => cuts(leader, other))) continue;
        [best, least] = [{ ...box, text, font, color, leader, vertex }, cost];
      }
    }
    if (best) this.labels.push(best);
  }

  /** @param {Box} box */
  #isFree(box) {
    const isCut = (/** @type {Label} */ { leader }) => leader && cuts(leader, box);
    return isInside(box, this.camera) && !this.#isTaken(box, 2) && !this.labels.some(isCut);
  }

  /** @param {Box} box @param {number} margin */
  #isTaken(box, margin) {
    const meets = (/** @type {Box} */ other) => boxesMeet(box, other, margin);
    return this.reserved.some(meets) || this.labels.some(meets);
  }

  /**
   * In pixels of gap, for the dots of other vertices within `margin` of the box.
   * @param {Box} box @param {number} vertex @param {number} margin @param {boolean} mayHideSpecks
   */
  #hidingCost({ x, y, width, height }, vertex, margin, mayHideSpecks) {
    const { xs, ys, radii, dots, columns } = this;
    const { starts, members } = this.grid;
    const reach = margin + this.largest;
    const [first, last] = [this.#column(x - reach), this.#column(x + width + reach)];
    let cost = 0;
    for (let row = this.#row(y - reach); row <= this.#row(y + height + reach); row++) {
      for (let at = starts[row * columns + first]; at < starts[row * columns + last + 1]; at++) {
        const dot = members[at];
        const dx = xs[dot] - clamp(xs[dot], x, x + width),
          dy = ys[dot] - clamp(ys[dot], y, y + height);
        const clearance = radii[dot] + (dot < dots.length ? margin : 1);
        if (dx * dx + dy * dy >= clearance ** 2 || dots[dot] === vertex) continue;
        if (!mayHideSpecks || radii[dot] >= SPECK) return Infinity;
        cost += cost === 0 ? 60 : 3 * radii[dot] ** 2;
      }
    }
    return cost;
  }

  /** @param {number} x */
  #column(x) {
    return clamp(Math.floor(x / DOT_CELL), 0, this.columns - 1);
  }

  /** @param {number} y */
  #row(y) {
    return clamp(Math.floor(y / DOT_CELL), 0, this.rows - 1);
  }
}
