// The state of the page, and when to draw it again.

import { Camera } from "./camera.js";
import { byId, clamp, create } from "./dom.js";
import { Overlay } from "./overlay.js";
import { showDetails, showTooltip } from "./panels.js";
import { Renderer } from "./renderer.js";
import { SpatialIndex } from "./spatial.js";

export class Viewer {
  #coloring = 0;
  /** @type {number[]} A vertex and its neighbours, or nothing. */
  #selection = [];
  #hovered = -1;
  /** @type {SpatialIndex | undefined} */
  #index;
  #frame = 0;
  /** Whether the next frame must draw the graph itself, and not only the overlay. */
  #graphIsStale = true;

  /** @param {import("./graph.js").Graph} graph */
  constructor(graph) {
    this.graph = graph;
    this.camera = new Camera(graph.about);
    this.drawing = byId("drawing", HTMLCanvasElement);
    this.surface = byId("overlay", HTMLCanvasElement);
    this.renderer = new Renderer(this.drawing, graph);
    this.overlay = new Overlay(this.surface, graph, this.camera);
    // Browsers take the graphics device away at times, and give it back only if asked.
    this.drawing.addEventListener("webglcontextlost", (event) => event.preventDefault());
    this.drawing.addEventListener("webglcontextrestored", () => {
      this.renderer = new Renderer(this.drawing, graph);
      this.setColoring(this.#coloring);
    });
    this.resize();
    this.camera.fit();
    this.setColoring(0);
  }

  resize() {
    this.camera.resize(Math.max(innerWidth, 1), Math.max(innerHeight, 1));
    for (const canvas of [this.drawing, this.surface]) {
      canvas.width = Math.ceil(this.camera.width * devicePixelRatio);
      canvas.height = Math.ceil(this.camera.height * devicePixelRatio);
    }
    this.moved();
  }

  /** To be called after any change to the camera. */
  moved() {
    this.hover(-1);
    this.#request(true);
  }

  /** @param {number} index */
  setColoring(index) {
    this.#coloring = index;
    this.renderer.setColoring(index);
    this.#request(true);
  }

  /** -1 if there is none. @param {number} x @param {number} y */
  vertexAt(x, y) {
    const { axes } = this.camera;
    if (this.#index?.axes !== axes) this.#index = new SpatialIndex(this.graph, axes);
    return this.#index.vertexAt(this.camera, x, y);
  }

  /** @param {number} vertex -1 for none. */
  hover(vertex) {
    if (vertex === this.#hovered) return;
    this.#hovered = vertex;
    this.surface.classList.toggle("pointing", vertex >= 0);
    showTooltip(this.graph, this.camera, vertex);
    this.#request(false);
  }

  /** @param {number} vertex -1 for none. */
  select(vertex) {
    this.#selection = vertex < 0 ? [] : [vertex, ...this.graph.neighbors(vertex)];
    showDetails(this.graph, this.#selection, (neighbor) => this.visit(neighbor));
    this.#request(true);
  }

  /** Selects a vertex, and centres on it and most of its neighbours. @param {number} vertex */
  visit(vertex) {
    const { camera, graph: { points, about } } = this;
    this.select(vertex);
    camera.center = [...points.subarray(4 * vertex, 4 * vertex + 3)];
    const distance = (/** @type {number} */ other) =>
      Math.hypot(...camera.center.map((at, axis) => at - points[4 * other + axis]));
    const distances = Float64Array.from(this.#selection, distance).sort();
    const reach = distances[Math.round(0.9 * (distances.length - 1))];
    const room = 0.35 * Math.min(camera.width, camera.height);
    const closest = Math.max((120 * about.scale) / about.spacing, camera.fitScale);
    camera.zoom(clamp(room / reach, camera.fitScale, closest) / camera.scale);
    this.moved();
  }

  /** Downloads what the window shows, without the controls. */
  save() {
    // The browser discards WebGL's picture once it is on the screen.
    this.#graphIsStale = true;
    this.draw();
    const picture = create("canvas");
    [picture.width, picture.height] = [this.surface.width, this.surface.height];
    for (const canvas of [this.drawing, this.surface]) {
      picture.getContext("2d")?.drawImage(canvas, 0, 0);
    }
    picture.toBlob((blob) => {
      if (!blob) return;
      const link = create("a");
      link.download = `${document.title}.png`;
      link.href = URL.createObjectURL(blob);
      link.click();
      setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
    });
  }

  draw() {
    cancelAnimationFrame(this.#frame);
    this.#frame = 0;
    if (this.#graphIsStale) this.renderer.draw(this.camera, this.#selection.length > 0);
    this.#graphIsStale = false;
    this.overlay.draw(this.#coloring, this.#selection, this.#hovered);
  }

  /** @param {boolean} withGraph */
  #request(withGraph) {
    this.#graphIsStale ||= withGraph;
    this.#frame ||= requestAnimationFrame(() => this.draw());
  }
}
