// The two kinds of graph that the package itself takes.

import { isIndex, isList, isNumber, isObject, refuse, shown } from "./check.js";
import { type Source, readWeights } from "./source.js";
import type { Id } from "./types.js";

type Fields = Record<string, unknown>;

export function readNumbered({ vertexCount, edges, weights }: Fields): Source {
  if (!isIndex(vertexCount, 2 ** 31)) {
    refuse("vertexCount", "a whole number from 0 to 2147483647", vertexCount);
  }
  if (!isList(edges) || edges.length % 2 !== 0) {
    refuse("edges", "a flat list with two ends for each edge", edges);
  }
  const ends = new Uint32Array(edges.length);
  for (let at = 0; at < ends.length; at++) {
    const end = edges[at];
    if (!isIndex(end, vertexCount)) {
      refuse(`edges[${at}]`, `a vertex from 0 to ${vertexCount - 1}`, end);
    }
    ends[at] = end;
  }
  return {
    vertexCount,
    edges: ends,
    weights: weights === undefined || weights === null ? undefined : copy(weights, ends.length / 2),
    describe: (vertex) => [vertex],
    ownPosition: () => undefined,
    idOf: (vertex) => vertex,
    vertexOf: (id) => (isIndex(id, vertexCount) ? id : undefined),
  };
}

function copy(weights: unknown, count: number): Float64Array {
  if (!isList(weights) || weights.length !== count) {
    refuse("weights", `a list of ${count}, one for each edge`, weights);
  }
  const numbers = new Float64Array(count);
  for (let edge = 0; edge < count; edge++) {
    const weight = weights[edge];
    numbers[edge] = isNumber(weight)
      ? weight
      : refuse(`weights[${edge}]`, "a finite number", weight);
  }
  return numbers;
}

export function readLinked(
  { nodes: given, links }: Fields,
  options: Fields,
): Source & { ids: Id[] } {
  if (!Array.isArray(links)) refuse("links", "an array", links);
  if (given !== undefined && !Array.isArray(given)) refuse("nodes", "an array", given);
  const nodes: unknown[] = [];
  const ids: Id[] = [];
  const vertices = new Map<unknown, number>();

  const add = (node: unknown, name: () => string): number => {
    const id = idOf(node, nodes.length, options.id);
    if (typeof id !== "string" && !isNumber(id)) {
      refuse(`the id of ${name()}`, "a string or a number", id);
    }
    if (vertices.has(id)) throw new TypeError(`${name()} repeats the id ${shown(id)}`);
    vertices.set(id, ids.length);
    if (isObject(node)) vertices.set(node, ids.length);
    nodes.push(node);
    return ids.push(id) - 1;
  };
  for (let at = 0; at < (given?.length ?? 0); at++) add(given![at], () => `nodes[${at}]`);

  /** A copy of a node stands for it too, if it has the id. */
  const find = (end: unknown) =>
    vertices.get(end) ?? (isObject(end) ? vertices.get(idOf(end, NaN, options.id)) : undefined);
  const edges = new Uint32Array(2 * links.length);
  for (let at = 0; at < edges.length; at++) {
    const [link, side] = [links[at >> 1], at & 1];
    if (!isObject(link)) refuse(`links[${at >> 1}]`, "an object or a pair", link);
    const end = Array.isArray(link) ? link[side] : side ? link.target : link.source;
    const name = () => `the ${side ? "target" : "source"} of links[${at >> 1}]`;
    edges[at] = find(end) ?? (given ? refuse(name(), "a node or its id", end) : add(end, name));
  }

  const weights = readWeights(
    {
      count: links.length,
      describe: (edge) => [links[edge], edge],
      attribute: (edge, name) => (Array.isArray(links[edge]) ? links[edge][2] : links[edge][name]),
      name: (edge) => `links[${edge}]`,
    },
    options,
  );
  return {
    vertexCount: ids.length,
    edges,
    weights,
    ids,
    describe: (vertex) => [nodes[vertex], vertex],
    ownPosition: (vertex) => (isObject(nodes[vertex]) ? nodes[vertex] : undefined),
    idOf: (vertex) => ids[vertex],
    vertexOf: find,
  };
}

function idOf(node: unknown, index: number, option: unknown): unknown {
  if (typeof option === "function") return option(node, index);
  if (!isObject(node)) return node;
  return typeof option === "string" ? node[option] : (node.id ?? index);
}
