// For graphology's graphs, and so for Sigma.

import { refuse, shown } from "./check.js";
import { COMMUNITIES, LAYOUT, WEIGHT, checked, text } from "./options.js";
import { type Source, readWeights } from "./source.js";
import { findCommunities, layOut } from "./tasks.js";
import type {
  Communities,
  CommunityOptions,
  Layout,
  LayoutOptions,
  WeightOption,
} from "./types.js";

// oxlint-disable-next-line no-explicit-any -- as graphology has it
type Attributes = Record<string, any>;

/** The part of graphology's interface that is used. */
export interface Graph<N extends Attributes = Attributes, E extends Attributes = Attributes> {
  forEachNode(visit: (key: string, attributes: N) => void): void;
  forEachEdge(visit: (key: string, attributes: E, source: string, target: string) => void): void;
  updateEachNodeAttributes(update: (key: string, attributes: N) => N, hints?: object): void;
}

/** Sets each node's `x` and `y`, and `z` in three dimensions. A node that is `fixed` is pinned. */
export async function assign<N extends Attributes, E extends Attributes>(
  graph: Graph<N, E>,
  given: LayoutOptions<[key: string, attributes: N]> &
    WeightOption<[key: string, attributes: E]> = {},
): Promise<Layout> {
  const options = checked(given, LAYOUT, WEIGHT);
  const source = read(graph, options);
  const result = await layOut(source, options);
  write(graph, source, ["x", "y", "z"].slice(0, options.dim ?? 2), result.positions);
  return result;
}

/** Sets each node's `community`, or the `attribute` that is named: a number, from 0 for the largest. */
export async function assignCommunities<N extends Attributes, E extends Attributes>(
  graph: Graph<N, E>,
  given: CommunityOptions &
    WeightOption<[key: string, attributes: E]> & { attribute?: string } = {},
): Promise<Communities> {
  const options = checked(given, COMMUNITIES, WEIGHT, { attribute: text });
  const source = read(graph, options);
  const result = await findCommunities(source, options);
  write(graph, source, [options.attribute ?? "community"], result.communities);
  return result;
}

function read(graph: Graph, options: Record<string, unknown>): Source {
  if (typeof graph?.forEachNode !== "function") refuse("the graph", "one of graphology's", graph);
  const nodes: [string, Attributes][] = [];
  const edges: [string, Attributes][] = [];
  const ends: number[] = [];
  const vertices = new Map<string, number>();
  graph.forEachNode((key, attributes) => vertices.set(key, nodes.push([key, attributes]) - 1));
  graph.forEachEdge((key, attributes, source, target) => {
    edges.push([key, attributes]);
    ends.push(vertices.get(source)!, vertices.get(target)!);
  });
  const weights = readWeights(
    {
      count: edges.length,
      describe: (edge) => edges[edge],
      attribute: (edge, name) => edges[edge][1][name],
      name: (edge) =>
        `the edge from ${shown(nodes[ends[2 * edge]][0])} to ${shown(nodes[ends[2 * edge + 1]][0])}`,
    },
    options,
  );
  const ownPosition = (vertex: number) => nodes[vertex][1];
  return {
    vertexCount: nodes.length,
    edges: Uint32Array.from(ends),
    weights,
    describe: (vertex) => nodes[vertex],
    ownPosition,
    fixedPosition: (vertex) => (nodes[vertex][1].fixed ? ownPosition(vertex) : undefined),
    idOf: (vertex) => nodes[vertex][0],
    vertexOf: (key) => vertices.get(String(key)),
  };
}

/** With one event for all nodes. Those that were added meanwhile stay as they are. */
function write(graph: Graph, source: Source, names: string[], values: ArrayLike<number>): void {
  graph.updateEachNodeAttributes(
    (key, attributes) => {
      const vertex = source.vertexOf(key);
      if (vertex !== undefined) {
        names.forEach((name, at) => (attributes[name] = values[vertex * names.length + at]));
      }
      return attributes;
    },
    { attributes: names },
  );
}
