// Names beside the dots: as many as fit, the most important first.

import { css } from "./dom.js";

const LABEL_HEIGHT = 16;
const MOST_CHARACTERS = 48;
/** The side, in pixels, of the squares that names reserve. */
const TILE = 4;
/** Vertices in view that are tried for each name that may be shown. */
const TRIES_PER_LABEL = 8;

/** @param {string} text */
export function shortened(text) {
  const characters = Array.from(text.slice(0, 2 * MOST_CHARACTERS + 2));
  if (characters.length <= MOST_CHARACTERS) return text;
  return `${characters.slice(0, MOST_CHARACTERS - 1).join("")}…`;
}

/** The names of one frame. */
export class Labels {
  /** @type {Set<number>} */
  #named = new Set();

  /**
   * @param {CanvasRenderingContext2D} context
   * @param {import("./graph.js").Graph} graph @param {import("./camera.js").Camera} camera
   */
  constructor(context, graph, camera) {
    this.context = context;
    this.graph = graph;
    this.camera = camera;
    this.columns = Math.ceil(camera.width / TILE) + 1;
    this.taken = new Uint8Array(this.columns * (Math.ceil(camera.height / TILE) + 1));
  }

  /** How many names suit the zoom. */
  get budget() {
    const { about } = this.graph;
    const zoom = this.camera.scale / this.camera.fitScale;
    if (about.namesAll || about.spacing * this.camera.magnification > 60) return 400;
    return Math.min((about.namesSome ? 16 : 0) + 14 * (zoom - 1), 400);
  }

  /** @param {Iterable<number>} vertices @param {number} budget @param {string} [weight] */
  place(vertices, budget, weight = "normal") {
    const { context, camera, graph } = this;
    context.font = `${weight} 13px system-ui, sans-serif`;
    context.textBaseline = "middle";
    context.lineJoin = "round";
    context.lineWidth = 5;
    context.strokeStyle = css(graph.about.theme.background);
    context.fillStyle = css(graph.about.theme.text);
    let [left, tries] = [budget, budget * TRIES_PER_LABEL];
    for (const vertex of vertices) {
      if (left < 1 || tries < 1) break;
      const x = camera.screenX(graph.points, vertex);
      const y = camera.screenY(graph.points, vertex);
      if (x < 0 || y < 0 || x > camera.width || y > camera.height) continue;
      if (!this.#named.has(vertex) && this.#write(vertex, x, y)) left--;
      tries--;
    }
  }

  /**
   * Writes the name on the first free side.
   * @param {number} vertex @param {number} x @param {number} y
   */
  #write(vertex, x, y) {
    const text = shortened(this.graph.label(vertex));
    const { width } = this.context.measureText(text);
    const gap = this.camera.radius(this.graph.points, vertex) + 4;
    const rise = gap + LABEL_HEIGHT / 2 - 2;
    const sides = [[gap, 0], [-gap - width, 0], [-width / 2, -rise], [-width / 2, rise]];
    const side = sides.find(([dx, dy]) => this.reserve(x + dx, y + dy - LABEL_HEIGHT / 2, width));
    if (!side) return false;
    this.context.strokeText(text, x + side[0], y + side[1]);
    this.context.fillText(text, x + side[0], y + side[1]);
    this.#named.add(vertex);
    return true;
  }

  /**
   * Takes a box if it is free and in view.
   * @param {number} x @param {number} y @param {number} width
   */
  reserve(x, y, width, height = LABEL_HEIGHT) {
    const { camera, columns, taken } = this;
    if (x < 0 || y < 0 || x + width > camera.width || y + height > camera.height) return false;
    const [first, last] = [Math.floor(x / TILE), Math.ceil((x + width) / TILE)];
    const rows = [];
    for (let row = Math.floor(y / TILE); row < (y + height) / TILE; row++) {
      rows.push(taken.subarray(row * columns + first, row * columns + last + 1));
    }
    if (rows.some((row) => row.includes(1))) return false;
    rows.forEach((row) => row.fill(1));
    return true;
  }
}
