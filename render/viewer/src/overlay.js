// What is drawn over the graph: arrowheads and loops, what is pointed at, names and the lasso.

import { css } from "./dom.js";
import { LabelLayout } from "./labels.js";
import { screenCurve } from "./picking.js";

const MOST_LABELS = 400;
/** In a part this small every vertex is named, as in a small graph. */
const FEW_VERTICES = 40;

export class Overlay {
  /** @type {import("./labels.js").Label[]} */
  #labels = [];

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
   * Chooses the names and their places, for the frames until the view changes.
   * @param {Uint32Array} vertices Those in the foreground. @param {number[]} seeds
   * @param {import("./labels.js").Box[]} reserved
   */
  arrangeLabels(vertices, seeds, reserved) {
    const { context, graph, camera } = this;
    const { named, namesAll, namesMore, namesSome, spacing } = graph.about;
    const layout = new LabelLayout(context, graph, camera, vertices, reserved);
    const isPart = vertices.length < graph.size;
    if (seeds.length === 1) layout.insist(seeds, "bold");
    if (namesAll || (isPart && vertices.length <= FEW_VERTICES)) {
      layout.insist(layout.inView.subarray(0, MOST_LABELS));
    } else {
      layout.insist(isPart ? layout.inView.subarray(0, 10) : named.slice(0, MOST_LABELS));
    }
    const zoom = camera.scale / camera.fitScale;
    const budget =
      spacing * camera.magnification > 60
        ? MOST_LABELS
        : (namesSome || isPart ? 16 : 0) + 20 * (zoom - 1);
    if (namesMore || isPart) layout.fill(Math.min(budget, MOST_LABELS));
    this.#labels = layout.labels;
  }

  /**
   * @param {import("./layer.js").Layer} front @param {import("./query.js").Query} query
   * @param {{vertex: number, edge: number}} hovered Each is -1 if there is none.
   * @param {number[][]} lasso
   */
  draw(front, { seeds, bundled, coloring }, hovered, lasso) {
    const { context, graph, camera } = this;
    const { theme, diagram } = graph.about;
    const ratio = context.canvas.width / camera.width;
    context.setTransform(ratio, 0, 0, ratio, 0, 0);
    context.clearRect(0, 0, camera.width, camera.height);
    context.textBaseline = "middle";
    context.lineJoin = "round";
    context.lineWidth = 1.2;
    context.strokeStyle = context.fillStyle = css(theme.line);
    if (diagram) this.#edges(front.edges, bundled, false);

    context.strokeStyle = context.fillStyle = css(theme.text);
    const seed = seeds.length === 1 ? seeds[0] : -1;
    if (seed >= 0) {
      const own = front.edges.filter(
        (edge) => graph.edges[2 * edge] === seed || graph.edges[2 * edge + 1] === seed,
      );
      context.globalAlpha = Math.max(0.7 - 0.09 * Math.log(own.length + 1), 0.12);
      this.#edges(own, bundled, true);
      context.globalAlpha = 1;
      // The lines end in the middle of the dots, which therefore go over them again.
      const [{ colors }, shades] = [graph.about.colorings[coloring], graph.shadesOf(coloring)];
      for (const vertex of new Set(
        [...own].flatMap((edge) => [graph.edges[2 * edge], graph.edges[2 * edge + 1]]),
      )) {
        context.fillStyle = css(colors[shades[vertex]]);
        context.fill(this.#circle(vertex, 0));
      }
      context.fillStyle = css(theme.text);
    }
    context.lineWidth = 2;
    if (hovered.edge >= 0) this.#edges([hovered.edge], bundled, true);
    for (const vertex of [seed, hovered.vertex])
      if (vertex >= 0) context.stroke(this.#circle(vertex, 2));
    this.#drawLabels();
    this.#drawLasso(lasso);
  }

  #drawLabels() {
    const {
      context,
      graph: {
        about: { theme },
      },
    } = this;
    const leaders = new Path2D();
    for (const { leader } of this.#labels) {
      if (!leader) continue;
      leaders.moveTo(leader[0], leader[1]);
      leaders.lineTo(leader[2], leader[3]);
    }
    context.lineWidth = 0.8;
    context.stroke(leaders);
    context.lineWidth = 3;
    context.strokeStyle = css(theme.background);
    for (const { text, font, x, y, height } of this.#labels) {
      context.font = font;
      context.strokeText(text, x, y + height / 2);
      context.fillText(text, x, y + height / 2);
    }
  }

  /** @param {number[][]} lasso */
  #drawLasso(lasso) {
    const { context, graph } = this;
    context.beginPath();
    lasso.forEach(([x, y]) => context.lineTo(x, y));
    context.closePath();
    context.strokeStyle = css(graph.about.theme.text);
    context.lineWidth = 1.5;
    context.stroke();
    context.globalAlpha = 0.08;
    context.fill("evenodd");
    context.globalAlpha = 1;
  }

  /** @param {number} vertex */
  #spot(vertex) {
    const {
      camera,
      graph: { points },
    } = this;
    return [
      camera.screenX(points, vertex),
      camera.screenY(points, vertex),
      camera.radius(points, vertex),
    ];
  }

  /** @param {number} vertex @param {number} extra */
  #circle(vertex, extra) {
    const [[x, y, radius], path] = [this.#spot(vertex), new Path2D()];
    path.arc(x, y, radius + extra, 0, 2 * Math.PI);
    return path;
  }

  /**
   * Draws loops and arrowheads.
   * @param {Iterable<number>} edges @param {boolean} isBundled @param {boolean} withLines
   */
  #edges(edges, isBundled, withLines) {
    const { context, graph, camera } = this;
    const [lines, arrows] = [new Path2D(), new Path2D()];
    for (const edge of edges) {
      const [tail, head] = graph.edges.subarray(2 * edge, 2 * edge + 2);
      const [from, [x, y, radius]] = [this.#spot(tail), this.#spot(head)];
      if (tail === head) {
        const [reach, top] = [radius + 22, y - radius];
        lines.moveTo(x, top);
        lines.bezierCurveTo(x + reach, top - reach, x - reach, top - reach, x, top);
        continue;
      }
      const course =
        isBundled && graph.routeOf[edge] ? screenCurve(graph, camera, edge) : [from, [x, y]];
      if (withLines)
        course.forEach(([px, py], step) => lines[step > 0 ? "lineTo" : "moveTo"](px, py));
      const before = course.filter(([px, py]) => Math.hypot(x - px, y - py) > radius + 16).pop();
      if (graph.about.directed && before) {
        const length = Math.hypot(x - before[0], y - before[1]);
        const [dx, dy] = [(x - before[0]) / length, (y - before[1]) / length];
        const [tipX, tipY] = [x - dx * (radius + 1), y - dy * (radius + 1)];
        arrows.moveTo(tipX, tipY);
        arrows.lineTo(tipX - 10 * dx + 3.6 * dy, tipY - 10 * dy - 3.6 * dx);
        arrows.lineTo(tipX - 10 * dx - 3.6 * dy, tipY - 10 * dy + 3.6 * dx);
      }
    }
    context.stroke(lines);
    context.fill(arrows);
  }
}
