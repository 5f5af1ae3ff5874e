// Finds the vertex under the pointer without looking at the others.

import { project } from "./camera.js";
import { clamp } from "../dom.js";
import { groupBy } from "../data/arrays.js";

/** From any side, all points lie this close to the origin. */
const HALF_SPAN = Math.sqrt(3) / 2;

/** A grid over the graph as seen from one side. Panning and zooming leave it valid. */
export class SpatialIndex {
  /** @param {import("../data/graph.js").Graph} graph @param {number[][]} axes */
  constructor({ points, size }, axes) {
    this.points = points;
    this.axes = axes;
    this.side = Math.ceil(Math.sqrt(size)) + 1;
    this.largest = 0;
    const cells = new Uint32Array(size);
    for (let vertex = 0; vertex < size; vertex++) {
      const row = this.#slot(project(axes[1], points, 4 * vertex));
      cells[vertex] = row * this.side + this.#slot(project(axes[0], points, 4 * vertex));
      if (Math.abs(points[4 * vertex + 3]) > Math.abs(points[4 * this.largest + 3])) {
        this.largest = vertex;
      }
    }
    this.grid = groupBy(cells, this.side ** 2);
  }

  /**
   * The vertex whose dot is nearest to a place on the screen, or -1 if none is near.
   * @param {import("./camera.js").Camera} camera @param {number} x @param {number} y
   * @param {number} slack How far beside a dot, in pixels, counts as on it.
   * @param {Uint8Array} isShown
   */
  vertexAt(camera, x, y, slack, isShown) {
    const { points, side, grid } = this;
    const reach = (slack + (camera.radius(points, this.largest) || 0)) / camera.scale;
    const u = project(this.axes[0], camera.center, 0) + (x - camera.width / 2) / camera.scale;
    const v = project(this.axes[1], camera.center, 0) - (y - camera.height / 2) / camera.scale;
    const [left, right] = [this.#slot(u - reach), this.#slot(u + reach)];
    let [nearest, least] = [-1, slack];
    for (let row = this.#slot(v - reach); row <= this.#slot(v + reach); row++) {
      const [start, end] = [grid.starts[row * side + left], grid.starts[row * side + right + 1]];
      for (const vertex of grid.members.subarray(start, end)) {
        const [dx, dy] = [camera.screenX(points, vertex) - x, camera.screenY(points, vertex) - y];
        const gap = Math.hypot(dx, dy) - camera.radius(points, vertex);
        if (gap < least && isShown[vertex]) [nearest, least] = [vertex, gap];
      }
    }
    return nearest;
  }

  /** @param {number} coordinate */
  #slot(coordinate) {
    return clamp(Math.floor((coordinate / HALF_SPAN + 1) * 0.5 * this.side), 0, this.side - 1);
  }
}
