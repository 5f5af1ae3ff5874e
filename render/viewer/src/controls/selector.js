// The ways to select: by a click, a name or the lasso; growing a selection, and connecting two.

import { byId } from "../dom.js";
import { enclosed } from "../draw/picking.js";
import { usualWay } from "../query/connection.js";
import { showNotice } from "./cards.js";
import { centerOn, fitAll, uncover, zoomTo } from "./framing.js";

export class Selector {
  hasLassoTool = false;
  /** @type {number[][]} The lasso's points so far. */
  lasso = [];

  /** @param {import("../viewer.js").Viewer} viewer */
  constructor(viewer) {
    this.viewer = viewer;
  }

  /** Whether a path has one end, and waits for the other. */
  get #awaitsEnd() {
    const { seeds, way } = this.viewer.query;
    return way !== null && seeds.length === 1;
  }

  /** @param {number} x @param {number} y @param {number} slack @param {boolean} adds Whether the selection stays. */
  clickAt(x, y, slack, adds) {
    const { pointer, answer } = this.viewer;
    const vertex = pointer.vertexAt(x, y, slack);
    if (vertex >= 0) return this.pick(vertex, adds);
    // A finger cannot hover, so a tap on an edge of the selection describes it.
    if (answer.front === answer.selection && !adds && pointer.edgeAt(x, y, slack) < 0) this.clear();
    pointer.pointAt(x, y, slack);
  }

  /** What the keyboard has for a click, or for a lasso round all in view. @param {boolean} adds */
  selectInMiddle(adds) {
    const { width, height } = this.viewer.camera;
    if (this.hasLassoTool) {
      const corners = [0, 1, 3, 2].map((corner) => [width * (corner & 1), height * (corner >> 1)]);
      return this.selectWithin(corners, adds);
    }
    const vertex = this.viewer.pointer.vertexAt(width / 2, height / 2, Math.max(width, height));
    if (vertex >= 0) this.pick(vertex, adds);
  }

  /** Selects a vertex where it is. @param {number} vertex @param {boolean} adds Whether it joins, or leaves, the selection. */
  pick(vertex, adds) {
    const { seeds, hops } = this.viewer.query;
    if (this.#awaitsEnd) {
      if (vertex !== seeds[0]) this.viewer.ask({ seeds: [seeds[0], vertex] });
      this.frame(vertex !== seeds[0]);
    } else if (adds && seeds.length > 0) {
      const others = seeds.filter((seed) => seed !== vertex);
      this.#select(others.length < seeds.length ? others : [...seeds, vertex], hops);
    } else {
      this.#select([vertex], 1);
    }
  }

  /** Goes to a vertex, or takes it as the other end of a path. @param {number} vertex */
  choose(vertex) {
    if (this.#awaitsEnd) this.pick(vertex, false);
    else this.visit([vertex]);
  }

  /** Selects vertices, a single one with its neighbours, and centres on them. @param {number[]} seeds */
  visit(seeds) {
    this.#select(seeds, seeds.length === 1 ? 1 : 0, true);
  }

  /** @param {number} step In hops; negative to shrink the selection. */
  grow(step) {
    const { seeds, hops, way } = this.viewer.query;
    if (seeds.length > 0 && !way) this.#select(seeds, hops + step);
  }

  /** From one or two vertices to what connects them, and back. */
  togglePath() {
    const { graph, camera, query } = this.viewer;
    if (![1, 2].includes(query.seeds.length))
      return showNotice("A path needs one or two selected vertices.");
    this.viewer.ask({ way: query.way ? null : usualWay(graph), hops: 1 });
    if (query.seeds.length === 2) this.frame(true);
    else if (this.#awaitsEnd && camera.scale <= camera.fitScale) fitAll(graph, camera);
  }

  /** @param {boolean} isOn */
  setLassoTool(isOn) {
    const { surface } = this.viewer;
    this.hasLassoTool = isOn;
    byId("lasso").ariaPressed = String(isOn);
    surface.classList.toggle("lasso", isOn);
    showNotice(isOn ? "Draw round some vertices, or press Enter for all in view." : "");
    if (isOn) surface.focus();
  }

  /** @param {number[][]} points */
  traceLasso(points) {
    this.lasso = points;
    this.viewer.requestFrame(false);
  }

  /** @param {number[][]} polygon @param {boolean} adds Whether the selection stays. */
  selectWithin(polygon, adds) {
    const { graph, camera, answer } = this.viewer;
    const caught = enclosed(graph, camera, answer.visible.vertices, polygon);
    const kept = (adds && answer.selection?.vertices) || [];
    this.setLassoTool(false);
    this.#select([...new Set([...kept, ...caught])], 0);
  }

  clear() {
    this.#select([], 0);
  }

  /** Undoes one thing: the lasso tool, or else the selection, or else the isolated categories. */
  escape() {
    if (this.hasLassoTool) this.setLassoTool(false);
    else if (this.viewer.answer.selection) this.clear();
    else this.viewer.ask({ shades: [], edgeShades: [] });
  }

  /** Brings the selection clear of the cards. @param {boolean} centres Whether it also comes to the middle. */
  frame(centres) {
    const { graph, camera, answer, query } = this.viewer;
    const vertices = answer.selection?.vertices;
    if (!vertices?.length) return;
    if (centres && query.seeds.length === 1) centerOn(graph, camera, query.seeds[0], vertices);
    else if (centres) zoomTo(graph, camera, vertices);
    uncover(graph, camera, vertices);
    this.viewer.noteAddress();
  }

  /** @param {number[]} seeds @param {number} hops */
  #select(seeds, hops, centres = false) {
    this.viewer.ask({ seeds, hops, way: null });
    this.frame(centres);
  }
}
