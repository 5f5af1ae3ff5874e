// The state of the page, and when to draw it again.

import { readAddress, writeAddress } from "./address.js";
import { answerTo } from "./answer.js";
import { Camera } from "./camera.js";
import { byId, create, download } from "./dom.js";
import { centerOn, uncover } from "./framing.js";
import { Legend } from "./legend.js";
import { Overlay } from "./overlay.js";
import { describeEdge, describeVertex, openCards, showDetails, showTooltip } from "./panels.js";
import { edgeAt, enclosed } from "./picking.js";
import { Renderer } from "./renderer.js";
import { SpatialIndex } from "./spatial.js";

/** In milliseconds: how long the pointer rests before edges are searched, or the view is noted. */
const REST = 120;

/** Sends the event `change` when the query has changed. */
export class Viewer extends EventTarget {
  hasLassoTool = false;
  /** @type {number[][]} The lasso's points so far. */
  lasso = [];
  #hovered = { vertex: -1, edge: -1 };
  /** @type {SpatialIndex | undefined} */
  #index;
  #frame = 0;
  #edgeTimer = 0;
  #addressTimer = 0;
  /** Whether the next frame must draw the graph itself, and not only the overlay. */
  #graphIsStale = true;

  /** @param {import("./graph.js").Graph} graph */
  constructor(graph) {
    super();
    this.graph = graph;
    this.camera = new Camera(graph.about);
    this.drawing = byId("drawing", HTMLCanvasElement);
    this.surface = byId("overlay", HTMLCanvasElement);
    this.renderer = new Renderer(this.drawing, graph);
    this.overlay = new Overlay(this.surface, graph, this.camera);
    this.legend = new Legend(this.overlay.context, graph.about, (change) => this.ask(change));
    // Browsers take the graphics device away at times, and give it back only if asked.
    this.drawing.addEventListener("webglcontextlost", (event) => event.preventDefault());
    this.drawing.addEventListener("webglcontextrestored", () => {
      this.renderer = new Renderer(this.drawing, graph);
      this.moved();
    });
    this.#fitCanvases();
    this.answer = answerTo(graph, readAddress(graph, this.camera));
  }

  get query() {
    return this.answer.query;
  }

  /** Changes the query. @param {Partial<import("./query.js").Query>} change */
  ask(change) {
    const { graph, camera } = this;
    this.answer = answerTo(graph, { ...this.query, ...change }, this.answer);
    showDetails(graph, this.query, this.answer.selection, (vertex) => this.visit([vertex]));
    this.legend.arrange(this.query);
    this.dispatchEvent(new Event("change"));
    writeAddress(graph, camera, this.query);
    this.moved();
  }

  resize() {
    this.#fitCanvases();
    this.legend.arrange(this.query);
    this.moved();
  }

  #fitCanvases() {
    this.camera.resize(Math.max(innerWidth, 1), Math.max(innerHeight, 1));
    for (const canvas of [this.drawing, this.surface]) {
      canvas.width = Math.ceil(this.camera.width * devicePixelRatio);
      canvas.height = Math.ceil(this.camera.height * devicePixelRatio);
    }
  }

  /** To be called after any change to the camera, or to the cards that cover the graph. */
  moved() {
    this.hover(-1, -1);
    this.#request(true);
    clearTimeout(this.#addressTimer);
    this.#addressTimer = setTimeout(() => writeAddress(this.graph, this.camera, this.query), REST);
  }

  /** -1 if there is none. @param {number} x @param {number} y */
  #vertexAt(x, y) {
    const { axes } = this.camera;
    if (this.#index?.axes !== axes) this.#index = new SpatialIndex(this.graph, axes);
    return this.#index.vertexAt(this.camera, x, y, this.answer.isShown);
  }

  /** Describes the vertex at this place, or after a moment the edge. @param {number} x @param {number} y */
  pointAt(x, y) {
    const { graph, camera } = this;
    const vertex = this.#vertexAt(x, y);
    this.hover(vertex, -1, x, y);
    if (vertex >= 0) return;
    this.#edgeTimer = setTimeout(
      () => this.hover(-1, edgeAt(graph, camera, this.answer.front, x, y), x, y),
      REST,
    );
  }

  /** @param {number} vertex @param {number} edge Each is -1 for none. */
  hover(vertex, edge, x = 0, y = 0) {
    clearTimeout(this.#edgeTimer);
    if (vertex === this.#hovered.vertex && edge === this.#hovered.edge) return;
    this.#hovered = { vertex, edge };
    this.surface.classList.toggle("pointing", vertex >= 0);
    if (vertex >= 0) showTooltip(describeVertex(this.graph, vertex), x, y);
    else showTooltip(edge >= 0 ? describeEdge(this.graph, edge) : [], x, y);
    this.#request(false);
  }

  /** @param {number} x @param {number} y @param {boolean} adds Whether the selection stays. */
  clickAt(x, y, adds) {
    const [vertex, { seeds, hops }] = [this.#vertexAt(x, y), this.query];
    if (vertex < 0) {
      if (!adds && seeds.length > 0) this.ask({ seeds: [] });
      this.pointAt(x, y);
    } else if (adds && seeds.length > 0) {
      this.#select(
        seeds.includes(vertex) ? seeds.filter((seed) => seed !== vertex) : [...seeds, vertex],
        hops,
      );
    } else {
      this.#select([vertex], 1);
    }
  }

  /** Selects vertices, a single one with its neighbours, and centres on them. @param {number[]} seeds */
  visit(seeds) {
    this.ask({ seeds, hops: seeds.length === 1 ? 1 : 0 });
    centerOn(this.graph, this.camera, seeds, this.answer.front.vertices);
    this.#uncover();
  }

  /** @param {number} step In hops; negative to shrink the selection. */
  grow(step) {
    const {
      selection,
      query: { seeds, hops },
    } = this.answer;
    if (selection && (step > 0 ? selection.canGrow : hops > 0)) this.#select(seeds, hops + step);
  }

  /** @param {boolean} isOn */
  setLassoTool(isOn) {
    this.hasLassoTool = isOn;
    byId("lasso", HTMLElement).ariaPressed = String(isOn);
    this.surface.classList.toggle("lasso", isOn);
  }

  /** @param {number[][]} points */
  traceLasso(points) {
    this.lasso = points;
    this.#request(false);
  }

  /** @param {boolean} adds Whether the selection stays. */
  closeLasso(adds) {
    const caught = enclosed(this.graph, this.camera, this.answer.selectable, this.lasso);
    const kept = (adds && this.answer.selection?.vertices) || [];
    this.setLassoTool(false);
    this.#select([...new Set([...kept, ...caught])], 0);
  }

  /** Undoes one thing: the lasso tool, or else the selection, or else the isolated categories. */
  escape() {
    if (this.hasLassoTool) this.setLassoTool(false);
    else this.ask(this.answer.selection ? { seeds: [] } : { shades: [], edgeShades: [] });
  }

  /** @param {number[]} seeds @param {number} hops */
  #select(seeds, hops) {
    this.ask({ seeds, hops });
    if (seeds.length > 0) this.#uncover();
  }

  #uncover() {
    uncover(this.graph, this.camera, this.answer.front.vertices);
    writeAddress(this.graph, this.camera, this.query);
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
    picture.toBlob((blob) => blob && download(blob, ".png"));
  }

  draw() {
    const { query, shown, front } = this.answer;
    cancelAnimationFrame(this.#frame);
    this.#frame = 0;
    if (this.#graphIsStale) {
      this.renderer.draw(this.camera, query.coloring, front === shown ? [shown] : [shown, front]);
      const controls = [...document.querySelectorAll("header > *")].map((control) =>
        control.getBoundingClientRect(),
      );
      const boxes = [this.legend.box, ...openCards(), ...controls];
      this.overlay.arrangeLabels(
        front.vertices,
        query.seeds,
        boxes.map((box) => box.toJSON()),
      );
    }
    this.#graphIsStale = false;
    this.overlay.draw(front, query, this.#hovered, this.lasso);
    this.legend.draw();
  }

  /** @param {boolean} withGraph */
  #request(withGraph) {
    this.#graphIsStale ||= withGraph;
    this.#frame ||= requestAnimationFrame(() => this.draw());
  }
}
