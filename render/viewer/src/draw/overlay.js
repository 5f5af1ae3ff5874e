// What is drawn over the graph: rings, what is pointed at, names and the lasso.

import { css } from "../dom.js";
import { membersOf } from "../query/parts.js";
import { markRadius, ROOT_RING } from "./labels.js";
import { paintStrokes, strokeOf } from "./strokes.js";

/** A text whose first letter is Hebrew, Arabic or of a script between or beside them. */
const RIGHT_TO_LEFT = /^\P{L}*[\u0590-\u08ff]/u;

export class Overlay {
  /** @type {import("./boxes.js").Label[]} They hold until the view changes. */
  labels = [];

  /**
   * @param {HTMLCanvasElement} canvas
   * @param {import("../data/graph.js").Graph} graph @param {import("./camera.js").Camera} camera
   */
  constructor(canvas, graph, camera) {
    const context = canvas.getContext("2d");
    if (!context) throw new Error("This page needs a browser that can draw on a canvas.");
    this.context = context;
    this.graph = graph;
    this.camera = camera;
  }

  /**
   * @param {import("../query/answer.js").Answer} answer
   * @param {{vertex: number, edge: number}} hovered Each is -1 if there is none.
   * @param {number[][]} lasso
   */
  draw({ query, front, selection, connection }, hovered, lasso) {
    const { context, graph, camera } = this;
    const { theme, roots, ringsNamed } = graph.about;
    const ratio = context.canvas.width / camera.width;
    context.setTransform(ratio, 0, 0, ratio, 0, 0);
    context.clearRect(0, 0, camera.width, camera.height);
    context.textBaseline = "middle";
    context.textAlign = "left";
    context.lineJoin = "round";

    const isPale = (/** @type {number} */ vertex) =>
      query.highlighted && front !== selection && !graph.litVertices[vertex];
    const colorOf = (/** @type {number} */ vertex) =>
      isPale(vertex) ? theme.pale : graph.colorOf(query.coloring, vertex);
    for (const { vertex, color, opacity } of ringsNamed ? this.labels : []) {
      context.globalAlpha = opacity ?? 1;
      if (vertex !== null) this.#disc(vertex, 0, colorOf(vertex), color, 0.8);
    }
    context.globalAlpha = 1;
    for (const root of roots.filter((vertex) => membersOf(graph, front).hasVertex[vertex])) {
      this.#disc(
        root,
        -ROOT_RING / 2,
        theme.background,
        isPale(root) ? theme.other : theme.text,
        ROOT_RING,
      );
      this.#disc(root, -2 * ROOT_RING, colorOf(root));
    }
    if (hovered.edge >= 0) {
      const pen = { color: theme.text, opacity: 1, width: 2 };
      paintStrokes(context, [strokeOf(graph, camera, hovered.edge, query.bundled, pen)]);
    }
    const ringed = query.seeds.length === 1 || connection ? query.seeds : [];
    for (const vertex of [...ringed, hovered.vertex]) {
      if (vertex >= 0) this.#disc(vertex, 2, null, theme.text, 2);
    }
    this.#drawLabels();
    this.#drawLasso(lasso);
  }

  #drawLabels() {
    const { context, labels } = this;
    const { background } = this.graph.about.theme;
    const paper = css(background);
    for (const { leader, color, opacity = 1 } of labels) {
      if (!leader) continue;
      // Its clear margin tells a leader from the edges.
      const line = [leader, leader.slice(2)];
      paintStrokes(context, [
        { color: background, opacity: 0.7 * opacity, width: 3, line },
        { color, opacity, width: 0.8, line },
      ]);
    }
    context.lineWidth = 3;
    context.strokeStyle = paper;
    for (const { text, font, color, opacity, x, y, width, height } of labels) {
      context.font = font;
      context.direction = RIGHT_TO_LEFT.test(text) ? "rtl" : "ltr";
      if (opacity === undefined) {
        context.globalAlpha = 1;
        context.strokeText(text, x, y + height / 2);
      } else {
        context.globalAlpha = 0.88 * opacity;
        context.fillStyle = paper;
        context.fillRect(x, y, width, height);
        context.globalAlpha = opacity;
      }
      context.fillStyle = css(color);
      context.fillText(text, opacity === undefined ? x : x + height / 6, y + height / 2);
    }
    context.direction = "ltr";
    context.globalAlpha = 1;
  }

  /** @param {number[][]} lasso */
  #drawLasso(lasso) {
    const { context, graph } = this;
    context.beginPath();
    lasso.forEach(([x, y]) => context.lineTo(x, y));
    context.closePath();
    context.strokeStyle = context.fillStyle = css(graph.about.theme.text);
    context.lineWidth = 1.5;
    context.stroke();
    context.globalAlpha = 0.08;
    context.fill("evenodd");
    context.globalAlpha = 1;
  }

  /**
   * @param {number} vertex @param {number} extra What it is larger than the vertex's mark.
   * @param {number[] | null} fill @param {number[]} [rim]
   */
  #disc(vertex, extra, fill, rim, width = 0) {
    const { context, graph, camera } = this;
    const [x, y] = camera.spotOf(graph.points, vertex);
    context.beginPath();
    context.arc(x, y, markRadius(graph, camera, vertex) + extra, 0, 2 * Math.PI);
    if (fill) {
      context.fillStyle = css(fill);
      context.fill();
    }
    if (!rim) return;
    context.strokeStyle = css(rim);
    context.lineWidth = width;
    context.stroke();
  }
}
