// What is pointed at: finding the vertex or the edge at a place, and describing it.

import { layersOf } from "../draw/layers.js";
import { edgeAt } from "../draw/picking.js";
import { SpatialIndex } from "../draw/spatial.js";
import { membersOf } from "../query/parts.js";
import { describeEdge, describeVertex, showTooltip } from "./tooltip.js";

/** In milliseconds: how long the pointer rests before edges are searched. */
const EDGE_DELAY = 120;
/** The share of a dot's slack that an edge gets. */
const EDGE_SLACK = 0.6;

/** Sends the event `change` when something else is pointed at. */
export class Pointer extends EventTarget {
  /** Each is -1 for none. */
  hovered = { vertex: -1, edge: -1 };
  /** @type {SpatialIndex | undefined} */
  #index;
  #timer = 0;

  /** @param {import("../viewer.js").Viewer} viewer */
  constructor(viewer) {
    super();
    this.viewer = viewer;
  }

  /** -1 if there is none within `slack` pixels. @param {number} x @param {number} y @param {number} slack */
  vertexAt(x, y, slack) {
    const { graph, camera, answer } = this.viewer;
    if (this.#index?.axes !== camera.axes) this.#index = new SpatialIndex(graph, camera.axes);
    // What is in front beats what is dimmed.
    for (const part of [answer.front, answer.shown]) {
      const vertex = this.#index.vertexAt(camera, x, y, slack, membersOf(graph, part).hasVertex);
      if (vertex >= 0) return vertex;
    }
    return -1;
  }

  /** The same for the edges in front. @param {number} x @param {number} y @param {number} slack */
  edgeAt(x, y, slack) {
    const { graph, camera, answer } = this.viewer;
    return edgeAt(graph, camera, layersOf(graph, answer).fore, x, y, EDGE_SLACK * slack);
  }

  /** Describes the vertex at this place, or after a moment the edge. @param {number} x @param {number} y @param {number} slack */
  pointAt(x, y, slack) {
    const vertex = this.vertexAt(x, y, slack);
    this.hover(vertex, -1, [x, y]);
    if (vertex >= 0) return;
    this.#timer = setTimeout(() => this.hover(-1, this.edgeAt(x, y, slack), [x, y]), EDGE_DELAY);
  }

  /**
   * @param {number} vertex @param {number} edge Each is -1 for none.
   * @param {number[]} [spot] Where a tooltip says what it is.
   */
  hover(vertex, edge, spot) {
    const { graph, surface } = this.viewer;
    clearTimeout(this.#timer);
    if (vertex === this.hovered.vertex && edge === this.hovered.edge) return;
    this.hovered = { vertex, edge };
    surface.classList.toggle("pointing", vertex >= 0);
    if (spot && vertex >= 0) showTooltip(describeVertex(graph, vertex), ...spot);
    else if (spot && edge >= 0) showTooltip(describeEdge(graph, edge), ...spot);
    else showTooltip([]);
    this.dispatchEvent(new Event("change"));
  }
}
