// A graph of any kind, with its vertices numbered.

import { isNumber, refuse } from "./check.js";

export interface Source {
  vertexCount: number;
  /** These two are copies, which the engine takes over. */
  edges: Uint32Array;
  weights?: Float64Array;
  /** What a function among the options is told of a vertex. */
  describe(vertex: number): unknown[];
  /** The position that the vertex has now, as a `Point`. */
  ownPosition(vertex: number): unknown;
  /** The position at which the graph itself pins the vertex, if it does. */
  fixedPosition?(vertex: number): unknown;
  idOf(vertex: number): unknown;
  vertexOf(id: unknown): number | undefined;
  /** Nested boxes. Each comes after its parent, has four paddings, and −1 stands for none. */
  nesting?: { groups: Int32Array; groupParents: Int32Array; groupPaddings: Float64Array };
}

/** The edges of a graph, as the option `weight` needs them. */
interface Edges {
  count: number;
  describe(edge: number): unknown[];
  attribute(edge: number, name: string): unknown;
  name(edge: number): string;
}

/** Each edge's number, unless none has one. Text counts too, as tables give it. */
export function readWeights(
  edges: Edges,
  { weight, focus }: { weight?: unknown; focus?: unknown },
): Float64Array | undefined {
  if (weight === null) return undefined;
  const name = typeof weight === "string" ? weight : focus === "distances" ? "length" : "weight";
  let weights;
  for (let edge = 0; edge < edges.count; edge++) {
    const found =
      typeof weight === "function" ? weight(...edges.describe(edge)) : edges.attribute(edge, name);
    const value = typeof found === "string" ? found.trim() : found;
    if (value === undefined || value === null || value === "") continue;
    const number = typeof value === "string" || typeof value === "bigint" ? Number(value) : value;
    if (!isNumber(number)) refuse(`the ${name} of ${edges.name(edge)}`, "a finite number", found);
    (weights ??= new Float64Array(edges.count).fill(1))[edge] = number;
  }
  if (!weights && typeof weight === "string" && edges.count > 0) {
    throw new TypeError(`weight: no edge has a number called ${JSON.stringify(weight)}`);
  }
  return weights;
}
