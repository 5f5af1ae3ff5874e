// Finds places for names: clear of the dots and of each other, with a leader line if not adjacent.

import { clamp } from "./dom.js";
import { groupBy, subset } from "./graph.js";

const LABEL_HEIGHT = 14;
/** The gaps that are tried between a dot and its name. All but the first get a leader line. */
const GAPS = [3, 10, 20, 34, 52, 76, 105, 140];
/** In twelfths of a turn: right, left, above and below are the easiest to read. */
const TURNS = [0, 6, 9, 3, 11, 1, 7, 5, 10, 2, 8, 4];
/** The side, in pixels, of the cells in which dots are looked up. */
const DOT_CELL = 16;
/** In pixels. Where there is no gap at all, a hub's name may lie on dots smaller than this. */
const SPECK = 2.5;
/** Vertices in view that are tried for each name that may be shown. */
const TRIES_PER_LABEL = 8;

/** @typedef {{x: number, y: number, width: number, height: number}} Box */
/** @typedef {Box & {text: string, font: string, leader: number[] | null}} Label */

/** The names of one view. */
export class LabelLayout {
  /** @type {Label[]} */
  labels = [];
  /** @type {Set<number>} */
  #tried = new Set();

  /**
   * @param {CanvasRenderingContext2D} context
   * @param {import("./graph.js").Graph} graph @param {import("./camera.js").Camera} camera
   * @param {Uint32Array} vertices Those in the foreground, the most important first.
   * @param {Box[]} reserved Parts of the window that show something else.
   */
  constructor(context, graph, camera, vertices, reserved) {
    const { points } = graph;
    this.context = context;
    this.graph = graph;
    this.camera = camera;
    this.taken = [...reserved];
    this.inView = subset(vertices, (vertex) => this.#isInView(vertex));
    const showsAll = vertices.length < graph.size || camera.closeness > 0;
    this.dots = showsAll
      ? this.inView
      : subset(this.inView, (vertex) => points[4 * vertex + 3] > 0);
    this.xs = Float32Array.from(this.dots, (vertex) => camera.screenX(points, vertex));
    this.ys = Float32Array.from(this.dots, (vertex) => camera.screenY(points, vertex));
    const growth = camera.dotGrowth;
    this.radii = Float32Array.from(
      this.dots,
      (vertex) => Math.abs(points[4 * vertex + 3]) * growth,
    );
    this.largest = this.radii.reduce((a, b) => Math.max(a, b), 0);
    this.columns = Math.floor(camera.width / DOT_CELL) + 1;
    this.rows = Math.floor(camera.height / DOT_CELL) + 1;
    const cells = this.dots.map(
      (_, at) => this.#row(this.ys[at]) * this.columns + this.#column(this.xs[at]),
    );
    this.grid = groupBy(cells, this.columns * this.rows);
  }

  /** Names these vertices, far from their dots if need be. @param {Iterable<number>} vertices */
  insist(vertices, weight = "normal") {
    for (const vertex of vertices) if (this.#isInView(vertex)) this.#place(vertex, weight, true);
  }

  /** Names up to `budget` more of the most important vertices, where there is room. @param {number} budget */
  fill(budget) {
    const wanted = this.labels.length + budget;
    for (const vertex of this.inView.subarray(0, Math.max(wanted * TRIES_PER_LABEL, 0))) {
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
    if (this.#tried.has(vertex)) return;
    this.#tried.add(vertex);
    const [text, font] = [graph.shortLabel(vertex), `${weight} 13px system-ui, sans-serif`];
    context.font = font;
    const [{ width }, height] = [context.measureText(text), LABEL_HEIGHT];
    const [x, y] = [camera.screenX(graph.points, vertex), camera.screenY(graph.points, vertex)];
    if (this.taken.some((box) => boxesMeet(box, { x, y, width: 0, height: 0 }, -3))) return;
    const radius = camera.radius(graph.points, vertex);
    /** @type {Label | undefined} */
    let best;
    let least = insists ? Infinity : GAPS[3];
    const turns = this.#turnsAt(vertex, x, y);
    for (const gap of GAPS) {
      for (const turn of turns) {
        if (gap >= least) break;
        const [dx, dy] = [Math.cos((turn * Math.PI) / 6), Math.sin((turn * Math.PI) / 6)];
        const left = x + dx * (radius + gap) + (clamp(2 * dx, -1, 1) - 1) * (width / 2);
        const top = y + dy * (radius + gap) + (clamp(2 * dy, -1, 1) - 1) * (height / 2);
        const box = { x: left, y: top, width, height };
        const isAdjacent = gap === GAPS[0];
        // Without a leader line, no other dot may be as near as the name's own.
        const cost =
          gap + this.#hidingCost(box, vertex, isAdjacent ? gap + 1 : 1, insists && !isAdjacent);
        if (cost >= least || !this.#isFree(box)) continue;
        const end = [clamp(x, left, left + width), clamp(y, top, top + height)];
        const rim = radius / Math.hypot(end[0] - x, end[1] - y);
        const leader = isAdjacent ? null : [x + (end[0] - x) * rim, y + (end[1] - y) * rim, ...end];
        if (leader && this.labels.some((other) => cuts(leader, other))) continue;
        [best, least] = [{ ...box, text, font, leader }, cost];
      }
    }
    if (!best) return;
    this.labels.push(best);
    this.taken.push(best);
  }

  /**
   * The directions to try. In a small graph, those along the vertex's own edges come last.
   * @param {number} vertex @param {number} x @param {number} y
   */
  #turnsAt(vertex, x, y) {
    const { camera, graph } = this;
    if (!graph.about.diagram) return TURNS;
    const used = new Set();
    for (const end of graph.endsAt(vertex)) {
      const dx = camera.screenX(graph.points, graph.edges[end ^ 1]) - x;
      const dy = camera.screenY(graph.points, graph.edges[end ^ 1]) - y;
      const turn = Math.round((Math.atan2(dy, dx) * 6) / Math.PI + 12.001);
      [-1, 0, 1].forEach((beside) => used.add((turn + beside) % 12));
    }
    return [...TURNS].sort((a, b) => Number(used.has(a)) - Number(used.has(b)));
  }

  /** @param {Box} box */
  #isFree(box) {
    const { width, height } = this.camera;
    if (box.x < 0 || box.y < 0 || box.x + box.width > width || box.y + box.height > height)
      return false;
    const isCut = (/** @type {Label} */ { leader }) => leader && cuts(leader, box);
    return !this.taken.some((other) => boxesMeet(box, other, 2)) && !this.labels.some(isCut);
  }

  /**
   * In pixels of gap, for the dots of other vertices within `margin` of the box.
   * @param {Box} box @param {number} vertex @param {number} margin @param {boolean} mayHideSpecks
   */
  #hidingCost({ x, y, width, height }, vertex, margin, mayHideSpecks) {
    const {
      xs,
      ys,
      radii,
      dots,
      columns,
      grid: { starts, members },
    } = this;
    const reach = margin + this.largest;
    const [first, last] = [this.#column(x - reach), this.#column(x + width + reach)];
    let cost = 0;
    for (let row = this.#row(y - reach); row <= this.#row(y + height + reach); row++) {
      for (let at = starts[row * columns + first]; at < starts[row * columns + last + 1]; at++) {
        const dot = members[at];
        const dx = xs[dot] - clamp(xs[dot], x, x + width),
          dy = ys[dot] - clamp(ys[dot], y, y + height);
        if (dx * dx + dy * dy >= (radii[dot] + margin) ** 2 || dots[dot] === vertex) continue;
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

/** @param {Box} a @param {Box} b @param {number} margin */
export function boxesMeet(a, b, margin) {
  const meetAcross = a.x - margin < b.x + b.width && b.x - margin < a.x + a.width;
  return meetAcross && a.y - margin < b.y + b.height && b.y - margin < a.y + a.height;
}

/** Whether the line runs through the box. @param {number[]} line @param {Box} box */
function cuts([x0, y0, x1, y1], box) {
  const [dx, dy] = [x1 - x0, y1 - y0];
  const bounds = {
    x: Math.min(x0, x1),
    y: Math.min(y0, y1),
    width: Math.abs(dx),
    height: Math.abs(dy),
  };
  const aside = dx * (box.y + box.height / 2 - y0) - dy * (box.x + box.width / 2 - x0);
  return (
    boxesMeet(bounds, box, 0) &&
    2 * Math.abs(aside) <= bounds.width * box.height + bounds.height * box.width
  );
}
