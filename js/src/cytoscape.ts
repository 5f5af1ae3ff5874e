// A layout extension for Cytoscape.js.

import { isNumber, isObject } from "./check.js";
import { type Foreign, read, sizeOf } from "./cytoscape-graph.js";
import { LAYOUT, type Rules, WEIGHT, boolean, callback, checked } from "./options.js";
import { layOut } from "./tasks.js";
import type { LayoutOptions, WeightOption } from "./types.js";

type Box = { x1: number; y1: number } & ({ w: number; h: number } | { x2: number; y2: number });

/** The options of `cy.layout`. The last ones mean what they do in Cytoscape's own layouts. */
export interface Options<N = Foreign, E = Foreign>
  extends Omit<LayoutOptions<[node: N]>, "dim">, WeightOption<[edge: E]> {
  name: "hexfdp";
  /** Called with what went wrong, before `layoutstop`. The default is `console.error`. */
  error?: (error: unknown) => void;
  avoidOverlap?: boolean;
  randomize?: boolean;
  nodeDimensionsIncludeLabels?: boolean;
  boundingBox?: Box;
  fit?: boolean;
  padding?: number;
  spacingFactor?: number;
  zoom?: number;
  pan?: { x: number; y: number };
  transform?: (node: N, position: { x: number; y: number }) => { x: number; y: number };
  animate?: boolean | "end";
  animationDuration?: number;
  animationEasing?: string;
  animateFilter?: (node: N, index: number) => boolean;
  ready?: (event: Foreign) => void;
  stop?: (event: Foreign) => void;
}

const DEFAULTS = {
  fit: true,
  padding: 30,
  animationDuration: 500,
  avoidOverlap: true,
  nodeDimensionsIncludeLabels: true,
};

/** Cytoscape reads these itself. */
const PASSED_ON =
  `name cy eles fit padding spacingFactor zoom pan transform animate animationDuration
  animationEasing animateFilter ready stop nodeDimensionsIncludeLabels`.split(/\s+/);

const OWN: Rules = {
  ...Object.fromEntries(PASSED_ON.map((name) => [name, ["", () => true]])),
  dim: ["2", (value) => value === 2],
  avoidOverlap: boolean,
  randomize: boolean,
  error: callback,
  boundingBox: ["{ x1, y1, w, h } or { x1, y1, x2, y2 }", (value) => sides(value).every(isNumber)],
};

/** For `cytoscape.use`. It adds the layout "hexfdp". */
export default function register(cytoscape: Foreign): void {
  cytoscape("layout", "hexfdp", Layout);
}

/** Cytoscape calls this as a function, so it cannot be a class. */
function Layout(this: Foreign, options: object): void {
  this.options = { ...DEFAULTS, ...options };
}

Layout.prototype.run = function (this: Foreign) {
  this.running?.abort();
  const running = (this.running = new AbortController());
  const { signal } = this.options;
  const stop = () => this.running === running && this.stop();
  this.emit("layoutstart");
  signal?.addEventListener?.("abort", stop);
  if (signal?.aborted) queueMicrotask(stop);
  arrange(this, running.signal)
    .catch((error: unknown) => {
      if (running.signal.aborted) return;
      (this.options.error ?? console.error)(error);
      // The graph is to be shown all the same.
      this.emit("layoutready");
      this.stop();
    })
    .finally(() => signal?.removeEventListener?.("abort", stop));
  return this;
};

Layout.prototype.stop = function (this: Foreign) {
  if (this.running) this.one("layoutstop", this.options.stop);
  this.running?.abort();
  this.running = undefined;
  return this.emit("layoutstop");
};

async function arrange(layout: Foreign, signal: AbortSignal): Promise<void> {
  const options = checked(layout.options, LAYOUT, WEIGHT, OWN);
  const { cy, eles, avoidOverlap, randomize, boundingBox } = options;
  const source = read(eles, options);
  const { positions, warnings } = await layOut(source, {
    sizes: (node: Foreign) => sizeOf(node, options),
    overlap: avoidOverlap ? "prism" : "keep",
    positions: randomize === false,
    ...options,
    signal,
  });
  if (cy.destroyed() || signal.aborted) return;
  [layout.running, layout.warnings] = [undefined, warnings];
  if (boundingBox && eles.nodes(":locked").empty()) fitInto(positions, sides(boundingBox));

  // layoutPositions would tell of the start a second time.
  const started = Object.create(layout);
  started.emit = ({ type }: { type: string }) => type === "layoutstart" || layout.emit(type);
  eles.layoutPositions(started, options, (node: Foreign) => {
    const vertex = source.vertexOf(node.id());
    if (vertex === undefined) return node.position();
    return { x: positions[2 * vertex], y: positions[2 * vertex + 1] };
  });
  layout.animations = started.animations;
}

/** The left, top, width and height. */
function sides(box: Foreign): number[] {
  const { x1, y1, x2, y2, w, h }: Foreign = isObject(box) ? box : {};
  return [x1, y1, w ?? x2 - x1, h ?? y2 - y1];
}

/** Scales both axes alike, and centres. */
function fitInto(positions: Float64Array, box: number[]): void {
  const low = [Infinity, Infinity];
  const high = [-Infinity, -Infinity];
  positions.forEach((value, at) => {
    low[at % 2] = Math.min(low[at % 2], value);
    high[at % 2] = Math.max(high[at % 2], value);
  });
  const scales = [0, 1].map((axis) => box[2 + axis] / (high[axis] - low[axis])).filter(isNumber);
  const scale = scales.length > 0 ? Math.min(...scales) : 0;
  positions.forEach((value, at) => {
    const axis = at % 2;
    positions[at] = box[axis] + box[2 + axis] / 2 + scale * (value - (low[axis] + high[axis]) / 2);
  });
}
