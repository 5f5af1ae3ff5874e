// The two canvases that fill the window: WebGL's for the graph, and one over it for names.

import { byId, create, download } from "../dom.js";
import { layersOf } from "./layers.js";
import { chooseNames } from "./naming.js";
import { Overlay } from "./overlay.js";
import { Renderer } from "./renderer.js";
import { strokesOf } from "./strokes.js";

/** More strokes than this would leave no room for names that keep clear of them. */
const MOST_GUARDED_STROKES = 2000;

export class Screen {
  #canvases = ["drawing", "overlay"].map((id) => byId(id, HTMLCanvasElement));

  /**
   * @param {import("../data/graph.js").Graph} graph @param {import("./camera.js").Camera} camera
   * @param {() => void} requestDrawing
   */
  constructor(graph, camera, requestDrawing) {
    const [drawing, overlay] = this.#canvases;
    this.graph = graph;
    this.camera = camera;
    this.renderer = new Renderer(drawing, graph);
    this.overlay = new Overlay(overlay, graph, camera);
    // Browsers take the graphics device away at times, and give it back only if asked.
    drawing.addEventListener("webglcontextlost", (event) => event.preventDefault());
    drawing.addEventListener("webglcontextrestored", () => {
      this.renderer = new Renderer(drawing, graph);
      requestDrawing();
    });
    this.fitWindow();
  }

  fitWindow() {
    this.camera.resize(Math.max(innerWidth, 1), Math.max(innerHeight, 1));
    for (const canvas of this.#canvases) {
      canvas.width = Math.ceil(this.camera.width * devicePixelRatio);
      canvas.height = Math.ceil(this.camera.height * devicePixelRatio);
    }
  }

  /**
   * Draws the edges and the dots, and chooses the names that the overlay is to draw.
   * @param {import("../query/answer.js").Answer} answer
   * @param {import("./boxes.js").Box[]} reserved Parts of the window that show something else.
   */
  drawGraph(answer, reserved) {
    const { graph, camera, overlay } = this;
    const { dimmed, fore } = layersOf(graph, answer);
    const passes = [...dimmed, ...fore].map((layer) => {
      const isDimmed = dimmed.includes(layer);
      const strokes =
        isDimmed && !graph.about.diagram ? [] : strokesOf(graph, camera, layer, answer);
      return { layer, isDimmed, strokes };
    });
    this.renderer.draw(camera, answer.query.coloring, passes);
    const strokes = passes.flatMap((pass) => (pass.isDimmed ? [] : pass.strokes));
    const guarded = strokes.length <= MOST_GUARDED_STROKES ? strokes : [];
    const arrowheads = guarded.flatMap(({ disc }) => (disc ? [disc] : []));
    const lines =
      graph.about.diagram || answer.connection ? guarded.flatMap(({ line }) => chordsOf(line)) : [];
    const obstacles = { reserved, arrowheads, lines };
    overlay.labels = chooseNames(
      overlay.context,
      graph,
      camera,
      answer,
      fore[fore.length - 1],
      obstacles,
    );
  }

  /** Downloads what has just been drawn. */
  save() {
    const { width, height } = this.#canvases[1];
    const picture = create("canvas", "", { width, height });
    for (const canvas of this.#canvases) picture.getContext("2d")?.drawImage(canvas, 0, 0);
    picture.toBlob((blob) => blob && download(blob, ".png"));
  }
}

/** A course roughly, as up to three straight lines. @param {number[][]} course */
function chordsOf(course) {
  const count = Math.min(course.length - 1, 3);
  const point = (/** @type {number} */ at) =>
    course[Math.round((at * (course.length - 1)) / count)];
  return Array.from({ length: count }, (_, at) => [...point(at), ...point(at + 1)]);
}
