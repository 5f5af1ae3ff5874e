// A layout extension for Cytoscape.js.

import { isNumber, isObject, shown } from "./check.js";
import { LAYOUT, type Rules, WEIGHT, boolean, callback, checked } from "./options.js";
import { type Source, readWeights } from "./source.js";
import { layOut } from "./tasks.js";
import type { LayoutOptions, WeightOption } from "./types.js";

// oxlint-disable-next-line no-explicit-any -- Cytoscape is no dependency, so its types are not at hand
type Foreign = any;

type Box = { x1: number; y1: number } & ({ w: number; h: number } | { x2: number; y2: number });

/** The options of `cy.layout`. The last ones mean what they do in Cytoscape's own layouts. */
export interface Options<N = Foreign, E = Foreign>
  extends Omit<LayoutOptions<[node: N]>, "dim">, WeightOption<[edge: E]> {
  name: "hexfdp";
  /** Called with what went wrong, before `layoutstop`. The default is `console.error`. */
  error?: (error: unknown) => void;
  avoidOverlap?: boolean;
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

const DEFAULTS = { fit: true, padding: 30, animationDuration: 500, avoidOverlap: true };

/** Cytoscape reads these itself. */
const PASSED_ON =
  `name cy eles fit padding spacingFactor zoom pan transform animate animationDuration
  animationEasing animateFilter ready stop nodeDimensionsIncludeLabels`.split(/\s+/);

const OWN: Rules = {
  ...Object.fromEntries(PASSED_ON.map((name) => [name, ["", () => true]])),
  dim: ["2", (value) => value === 2],
  avoidOverlap: boolean,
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
      this.stop();
    })
    .finally(() => signal?.removeEventListener?.("abort", stop));
  return this;
};

Layout.prototype.stop = function (this: Foreign) {
  this.running?.abort();
  this.running = undefined;
  this.one("layoutstop", this.options.stop);
  return this.emit("layoutstop");
};

async function arrange(layout: Foreign, signal: AbortSignal): Promise<void> {
  const options = checked(layout.options, LAYOUT, WEIGHT, OWN);
  const { cy, eles, avoidOverlap, boundingBox } = options;
  const source = read(eles, options);
  const sizes = (node: Foreign) => {
    const { w, h } = node.layoutDimensions(options);
    return [w, h];
  };
  const pins = (node: Foreign) => node.locked();
  const overlap = avoidOverlap ? "prism" : "keep";
  const { positions, warnings } = await layOut(source, {
    sizes,
    pins,
    overlap,
    ...options,
    signal,
  });
  if (cy.destroyed() || signal.aborted) return;
  layout.warnings = warnings;
  if (boundingBox) fitInto(positions, sides(boundingBox));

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

/** A parent is no vertex, but a box round its children. Its edges go to one of those. */
function read(eles: Foreign, options: Record<string, unknown>): Source {
  const nodes: Foreign[] = eles
    .nodes()
    .toArray()
    .filter((node: Foreign) => !node.isParent());
  const vertices = new Map(nodes.map((node, vertex) => [node.id(), vertex]));
  const standIns = new Map<string, number>();
  const groupOfId = new Map<string, number>();
  const [parents, paddings]: number[][] = [[], []];

  const groupOf = (node: Foreign, vertex: number): number => {
    const parent = node.parent()[0];
    if (!parent) return -1;
    if (!groupOfId.has(parent.id())) {
      const above = groupOf(parent, vertex);
      groupOfId.set(parent.id(), parents.push(above) - 1);
      standIns.set(parent.id(), vertex);
      paddings.push(...Array(4).fill((parent.outerWidth() - parent.width()) / 2 || 0));
    }
    return groupOfId.get(parent.id())!;
  };
  const groups = Int32Array.from(nodes, groupOf);

  const endsOf = (edge: Foreign) =>
    [edge.source(), edge.target()].map((end) => vertices.get(end.id()) ?? standIns.get(end.id()));
  const edges: Foreign[] = eles
    .edges()
    .toArray()
    .filter((edge: Foreign) => !endsOf(edge).includes(undefined));
  const weights = readWeights(
    {
      count: edges.length,
      describe: (edge) => [edges[edge]],
      attribute: (edge, name) => edges[edge].data(name),
      name: (edge) => `the edge ${shown(edges[edge].id())}`,
    },
    options,
  );
  const [groupParents, groupPaddings] = [Int32Array.from(parents), Float64Array.from(paddings)];
  return {
    vertexCount: nodes.length,
    edges: Uint32Array.from(edges.flatMap(endsOf) as number[]),
    weights,
    describe: (vertex) => [nodes[vertex]],
    ownPosition: (vertex) => nodes[vertex].position(),
    idOf: (vertex) => nodes[vertex].id(),
    vertexOf: (id) => vertices.get(String(id)),
    nesting: parents.length > 0 ? { groups, groupParents, groupPaddings } : undefined,
  };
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
