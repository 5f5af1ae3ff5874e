// What is drawn over the graph: arrowheads and loops, the selection, names and the legend.

import { css } from "./dom.js";
import { Labels, shortened } from "./labels.js";

const LEGEND_ROW = 19;
const RAMP_ROWS = 5;

export class Overlay {
  /**
   * @param {HTMLCanvasElement} canvas
   * @param {import("./graph.js").Graph} graph @param {import("./camera.js").Camera} camera
   */
  constructor(canvas, graph, camera) {
    const context = canvas.getContext("2d");
    if (!context) throw new Error("This page needs a browser that can draw on a canvas.");
    this.context = context;
    this.graph = graph;
    this.camera = camera;
  }

  /**
   * @param {number} coloring
   * @param {number[]} selection A vertex and its neighbours, or nothing.
   * @param {number} hovered A vertex, or -1.
   */
  draw(coloring, selection, hovered) {
    const { context, graph, camera } = this;
    const { theme, diagram } = graph.about;
    const ratio = context.canvas.width / camera.width;
    context.setTransform(ratio, 0, 0, ratio, 0, 0);
    context.clearRect(0, 0, camera.width, camera.height);
    const labels = new Labels(context, graph, camera);

    if (selection.length > 0) {
      const ends = graph.endsAt(selection[0]);
      context.strokeStyle = context.fillStyle = css(theme.text);
      context.globalAlpha = Math.max(0.7 - 0.08 * Math.log(ends.length + 1), 0.15);
      this.#edges(Array.from(ends, (end) => end >> 1), true);
      context.globalAlpha = 1;
      for (const vertex of selection) {
        context.fillStyle = css(graph.color(coloring, vertex));
        context.fill(this.#circle(vertex, 1));
      }
    } else if (diagram) {
      context.strokeStyle = context.fillStyle = css(theme.line);
      this.#edges(Array(graph.edgeCount).keys(), false);
    }
    context.strokeStyle = css(theme.text);
    context.lineWidth = 2;
    for (const vertex of [selection[0], hovered]) {
      if (vertex >= 0) context.stroke(this.#circle(vertex, 3));
    }
    this.#legend(graph.about.colorings[coloring], labels);
    labels.place(selection.slice(0, 1), 1, "bold");
    if (selection.length > 0) labels.place(selection, Math.max(labels.budget, 40));
    else labels.place(graph.ranking, labels.budget);
  }

  /** @param {number} vertex */
  #spot(vertex) {
    const { camera, graph: { points } } = this;
    const radius = camera.radius(points, vertex);
    return { x: camera.screenX(points, vertex), y: camera.screenY(points, vertex), radius };
  }

  /** @param {number} vertex @param {number} extra */
  #circle(vertex, extra) {
    const { x, y, radius } = this.#spot(vertex);
    const path = new Path2D();
    path.arc(x, y, radius + extra, 0, 2 * Math.PI);
    return path;
  }

  /** Draws loops and arrowheads. @param {Iterable<number>} edges @param {boolean} withLines */
  #edges(edges, withLines) {
    const { context, graph } = this;
    const [lines, arrows] = [new Path2D(), new Path2D()];
    for (const edge of edges) {
      const [tail, head] = graph.edges.subarray(2 * edge, 2 * edge + 2);
      const [from, to] = [this.#spot(tail), this.#spot(head)];
      if (tail === head) {
        const [reach, y] = [to.radius + 22, to.y - to.radius];
        lines.moveTo(to.x, y);
        lines.bezierCurveTo(to.x + reach, y - reach, to.x - reach, y - reach, to.x, y);
        continue;
      }
      if (withLines) {
        lines.moveTo(from.x, from.y);
        lines.lineTo(to.x, to.y);
      }
      const length = Math.hypot(to.x - from.x, to.y - from.y);
      if (graph.about.directed && length > to.radius + 16) {
        const [dx, dy] = [(to.x - from.x) / length, (to.y - from.y) / length];
        const [x, y] = [to.x - dx * (to.radius + 1), to.y - dy * (to.radius + 1)];
        arrows.moveTo(x, y);
        arrows.lineTo(x - 10 * dx + 3.6 * dy, y - 10 * dy - 3.6 * dx);
        arrows.lineTo(x - 10 * dx - 3.6 * dy, y - 10 * dy + 3.6 * dx);
      }
    }
    context.lineWidth = 1.2;
    context.stroke(lines);
    context.fill(arrows);
  }

  /**
   * On the canvas, so that a saved picture has it too.
   * @param {import("./graph.js").Coloring} coloring @param {Labels} labels
   */
  #legend({ name, colors, ticks, swatches }, labels) {
    const { context, camera, graph } = this;
    if (!ticks && swatches.length === 0) return;
    const ramp = ticks ? [ticks[2], "", ticks[1], "", ticks[0]] : [];
    const rows = [name, ...ramp, ...swatches.map(([, text]) => text)].map(shortened);
    context.font = "12px system-ui, sans-serif";
    context.textBaseline = "middle";
    const width = 40 + Math.max(...rows.map((text) => context.measureText(text).width));
    const height = rows.length * LEGEND_ROW + 14;
    const [left, top] = [camera.width - width - 12, camera.height - height - 36];
    const middle = (/** @type {number} */ row) => top + 7 + (row + 0.5) * LEGEND_ROW;
    labels.reserve(left, top, width, height);
    context.fillStyle = css(graph.about.theme.background);
    context.globalAlpha = 0.88;
    context.fillRect(left, top, width, height);
    context.globalAlpha = 1;

    context.fillStyle = css(graph.about.theme.text);
    rows.forEach((text, row) => context.fillText(text, left + (row > 0 ? 30 : 10), middle(row)));
    swatches.forEach(([shade], index) => {
      context.fillStyle = css(colors[shade]);
      context.fillRect(left + 10, middle(1 + ramp.length + index) - 6, 12, 12);
    });
    if (!ticks) return;
    const [high, low] = [middle(1) - 6, middle(RAMP_ROWS) + 6];
    const gradient = context.createLinearGradient(0, low, 0, high);
    // The last colour marks missing values.
    const shades = colors.slice(0, -1);
    shades.forEach((color, shade) => gradient.addColorStop(shade / shades.length, css(color)));
    context.fillStyle = gradient;
    context.fillRect(left + 10, high, 12, low - high);
  }
}
