// The state of the page, what changes it, and when to draw it again.

import { headerBottom, openCards, showNotice } from "./controls/cards.js";
import { keepingFocus } from "./controls/focus.js";
import { centerOn, uncover, zoomTo } from "./controls/framing.js";
import { Legend } from "./controls/legend.js";
import { showSelection } from "./controls/selection_card.js";
import { Table } from "./controls/table.js";
import { reflectQuery } from "./controls/toolbar.js";
import { describeEdge, describeVertex, showTooltip } from "./controls/tooltip.js";
import { byId, counted } from "./dom.js";
import { Camera } from "./draw/camera.js";
import { layersOf } from "./draw/layers.js";
import { edgeAt, enclosed } from "./draw/picking.js";
import { Screen } from "./draw/screen.js";
import { SpatialIndex } from "./draw/spatial.js";
import { MOST_KEPT_SEEDS, readAddress, writeAddress } from "./query/address.js";
import { answerTo } from "./query/answer.js";
import { usualWay } from "./query/connection.js";
import { membersOf } from "./query/parts.js";
import { emptyQuery } from "./query/query.js";

/** In milliseconds: how long the pointer rests before edges are searched, or the view is noted. */
const REST = 120;

/** Sends the event `hover` when something else is pointed at. */
export class Viewer extends EventTarget {
  hasLassoTool = false;
  /** @type {number[][]} The lasso's points so far. */
  lasso = [];
  /** Each is -1 for none. */
  hovered = { vertex: -1, edge: -1 };
  /** @type {SpatialIndex | undefined} */
  #index;
  #frame = 0;
  #edgeTimer = 0;
  #addressTimer = 0;
  /** Whether the next frame must draw the graph itself, and not only the overlay. */
  #graphIsStale = true;

  /** @param {import("./data/graph.js").Graph} graph */
  constructor(graph) {
    super();
    this.graph = graph;
    this.camera = new Camera(graph.about);
    this.surface = byId("overlay", HTMLCanvasElement);
    this.screen = new Screen(graph, this.camera, () => this.moved());
    this.legend = new Legend(this.screen.overlay.context, graph.about, (change) =>
      this.ask(change),
    );
    this.answer = answerTo(graph, emptyQuery(graph));
    this.table = new Table(this);
  }

  get query() {
    return this.answer.query;
  }

  /** Changes the query. @param {Partial<import("./query/query.js").Query>} change */
  ask(change) {
    const before = this.answer;
    this.answer = answerTo(this.graph, { ...this.query, ...change }, before);
    keepingFocus(() => {
      reflectQuery(this);
      showSelection(this, before);
      this.table.follow(before);
    });
    const isKept = this.query.seeds.length <= MOST_KEPT_SEEDS;
    showNotice(isKept ? "" : "The address cannot keep so large a selection.");
    this.rearrange();
    writeAddress(this.graph, this.camera, this.query);
  }

  /** Shows what the address asks for. */
  openAddress() {
    const { query, missing, isOfOther } = readAddress(this.graph, this.camera);
    this.rearrange();
    this.ask(query);
    if (isOfOther) this.#frameSelection(true);
    if (missing > 0)
      showNotice(
        `${counted(missing, "vertex of the link is", "vertices of the link are")} not in this graph.`,
      );
  }

  /** To be called when the window or the cards have changed. */
  rearrange() {
    document.body.style.setProperty("--top", `${headerBottom() + 8}px`);
    this.legend.arrange(this.query);
    this.moved();
  }

  /** To be called after any change to the camera. */
  moved() {
    this.hover(-1, -1);
    this.#request(true);
    clearTimeout(this.#addressTimer);
    this.#addressTimer = setTimeout(() => writeAddress(this.graph, this.camera, this.query), REST);
  }

  /** -1 if there is none. @param {number} x @param {number} y @param {number} slack In pixels. */
  #vertexAt(x, y, slack) {
    const {
      graph,
      camera,
      answer: { shown, front },
    } = this;
    if (this.#index?.axes !== camera.axes) this.#index = new SpatialIndex(graph, camera.axes);
    const index = this.#index;
    // What is in front beats what is dimmed.
    const nearest = [front, shown].map((part) =>
      index.vertexAt(camera, x, y, slack, (vertex) => membersOf(graph, part).hasVertex[vertex]),
    );
    return nearest.find((vertex) => vertex >= 0) ?? -1;
  }

  /** Describes the vertex at this place, or after a moment the edge. @param {number} x @param {number} y @param {number} slack */
  pointAt(x, y, slack) {
    const { graph, camera } = this;
    const vertex = this.#vertexAt(x, y, slack);
    this.hover(vertex, -1, [x, y]);
    if (vertex >= 0) return;
    const edge = () => edgeAt(graph, camera, layersOf(graph, this.answer).fore, x, y, 0.6 * slack);
    this.#edgeTimer = setTimeout(() => this.hover(-1, edge(), [x, y]), REST);
  }

  /** @param {number} vertex @param {number} edge Each is -1 for none. @param {number[]} [spot] Where a tooltip says what it is. */
  hover(vertex, edge, spot) {
    clearTimeout(this.#edgeTimer);
    if (vertex === this.hovered.vertex && edge === this.hovered.edge) return;
    this.hovered = { vertex, edge };
    this.surface.classList.toggle("pointing", vertex >= 0);
    if (spot && vertex >= 0) showTooltip(describeVertex(this.graph, vertex), ...spot);
    else showTooltip(spot && edge >= 0 ? describeEdge(this.graph, edge) : [], ...(spot ?? []));
    this.dispatchEvent(new Event("hover"));
    this.#request(false);
  }

  /** @param {number} x @param {number} y @param {number} slack @param {boolean} adds Whether the selection stays. */
  clickAt(x, y, slack, adds) {
    const {
      graph,
      camera,
      answer: { selection, front },
    } = this;
    const vertex = this.#vertexAt(x, y, slack);
    if (vertex >= 0) return this.pick(vertex, adds);
    // A finger cannot hover, so a tap on an edge of the selection describes it.
    const isOnEdge = () =>
      edgeAt(graph, camera, layersOf(graph, this.answer).fore, x, y, 0.6 * slack) >= 0;
    if (front === selection && !adds && !isOnEdge()) this.ask({ seeds: [], way: null });
    this.pointAt(x, y, slack);
  }

  /** What the keyboard has for a click, or for a lasso round all in view. @param {boolean} adds */
  selectInMiddle(adds) {
    const { width, height } = this.camera;
    if (this.hasLassoTool) {
      this.lasso = [
        [0, 0],
        [width, 0],
        [width, height],
        [0, height],
      ];
      this.closeLasso(adds);
      return this.traceLasso([]);
    }
    const vertex = this.#vertexAt(width / 2, height / 2, Math.max(width, height));
    if (vertex >= 0) this.pick(vertex, adds);
  }

  /** Selects a vertex where it is. @param {number} vertex @param {boolean} adds Whether it joins, or leaves, the selection. */
  pick(vertex, adds) {
    const { seeds, hops, way } = this.query;
    if (way && seeds.length === 1) {
      if (vertex !== seeds[0]) this.ask({ seeds: [seeds[0], vertex] });
      this.#frameSelection(true);
    } else if (adds && seeds.length > 0) {
      this.#select(
        seeds.includes(vertex) ? seeds.filter((seed) => seed !== vertex) : [...seeds, vertex],
        hops,
      );
    } else {
      this.#select([vertex], 1);
    }
  }

  /** Goes to a vertex, or takes it as the other end of a path. @param {number} vertex */
  choose(vertex) {
    if (this.query.way && this.query.seeds.length === 1) this.pick(vertex, false);
    else this.visit([vertex]);
  }

  /** Selects vertices, a single one with its neighbours, and centres on them. @param {number[]} seeds */
  visit(seeds) {
    this.ask({ seeds, hops: seeds.length === 1 ? 1 : 0, way: null });
    this.#frameSelection(true);
  }

  /** @param {number} step In hops; negative to shrink the selection. */
  grow(step) {
    const {
      selection,
      query: { seeds, hops, way },
    } = this.answer;
    if (selection && !way && (step > 0 ? selection.canGrow : hops > 0))
      this.#select(seeds, hops + step);
  }

  /** From one or two vertices to what connects them, and back. */
  togglePath() {
    const { seeds, way } = this.query;
    if (seeds.length < 1 || seeds.length > 2) return;
    this.ask({ way: way ? null : usualWay(this.graph), hops: 1 });
    if (seeds.length === 2) this.#frameSelection(true);
  }

  /** @param {boolean} isOn */
  setLassoTool(isOn) {
    this.hasLassoTool = isOn;
    byId("lasso").ariaPressed = String(isOn);
    this.surface.classList.toggle("lasso", isOn);
  }

  /** @param {number[][]} points */
  traceLasso(points) {
    this.lasso = points;
    this.#request(false);
  }

  /** @param {boolean} adds Whether the selection stays. */
  closeLasso(adds) {
    const caught = enclosed(this.graph, this.camera, this.answer.visible.vertices, this.lasso);
    const kept = (adds && this.answer.selection?.vertices) || [];
    this.setLassoTool(false);
    this.#select([...new Set([...kept, ...caught])], 0);
  }

  /** Undoes one thing: the lasso tool, or else the selection, or else the isolated categories. */
  escape() {
    if (this.hasLassoTool) this.setLassoTool(false);
    else
      this.ask(this.answer.selection ? { seeds: [], way: null } : { shades: [], edgeShades: [] });
  }

  /** @param {number[]} seeds @param {number} hops */
  #select(seeds, hops) {
    this.ask({ seeds, hops, way: null });
    this.#frameSelection(false);
  }

  /** Brings the selection clear of the cards. @param {boolean} centres Whether it also comes to the middle. */
  #frameSelection(centres) {
    const {
      graph,
      camera,
      answer: {
        selection,
        query: { seeds },
      },
    } = this;
    if (!selection?.vertices.length) return;
    if (centres && seeds.length === 1) centerOn(graph, camera, seeds[0], selection.vertices);
    else if (centres) zoomTo(graph, camera, selection.vertices);
    uncover(graph, camera, selection.vertices);
    writeAddress(graph, camera, this.query);
  }

  /** Downloads what the window shows, without the controls. */
  save() {
    // The browser discards WebGL's picture once it is on the screen.
    this.#graphIsStale = true;
    this.draw();
    this.screen.save();
  }

  draw() {
    cancelAnimationFrame(this.#frame);
    this.#frame = 0;
    if (this.#graphIsStale) {
      const controls = Array.from(document.querySelectorAll("header > *"), (it) =>
        it.getBoundingClientRect(),
      );
      const reserved = [this.legend.box, ...openCards(), ...controls].map((box) => box.toJSON());
      this.screen.drawGraph(this.answer, reserved);
    }
    this.#graphIsStale = false;
    this.screen.overlay.draw(this.answer, this.hovered, this.lasso);
    this.legend.draw();
  }

  /** @param {boolean} withGraph */
  #request(withGraph) {
    this.#graphIsStale ||= withGraph;
    this.#frame ||= requestAnimationFrame(() => this.draw());
  }
}
