// For d3-force's nodes and links.

import { isObject, refuse } from "./check.js";
import { readLinked } from "./graphs.js";
import { LAYOUT, LINKS, checked } from "./options.js";
import { layOut } from "./tasks.js";
import type { Id, Layout, LayoutOptions, LinkOptions } from "./types.js";

type D3Node = Partial<Record<"index" | Axis | `v${Axis}` | `f${Axis}`, number | null>>;
type Axis = "x" | "y" | "z";

/**
 * Leaves the nodes and links as a finished simulation does: each node has `x`, `y`, no velocity and
 * an `index`, and each link has its nodes as `source` and `target`. A node with `fx` and `fy` is pinned.
 */
export async function assign<N extends object, L extends Record<"source" | "target", Id | object>>(
  graph: { nodes: readonly N[]; links: readonly L[] },
  given: LayoutOptions<[node: N, index: number]> & LinkOptions<N, L> = {},
): Promise<Layout> {
  const options = checked(given, LAYOUT, LINKS);
  if (!Array.isArray(graph?.nodes) || !graph.nodes.every(isObject)) {
    refuse("nodes", "an array of objects", graph?.nodes);
  }
  const source = readLinked(graph, options);
  const [nodes, links, ends] = [
    [...graph.nodes] as D3Node[],
    [...graph.links],
    source.edges.slice(),
  ];
  source.fixedPosition = (vertex) => fixedPosition(nodes[vertex]);
  const result = await layOut(source, options);

  const axes = (["x", "y", "z"] as const).slice(0, options.dim ?? 2);
  nodes.forEach((node, index) => {
    node.index = index;
    axes.forEach((name, axis) => {
      node[name] = result.positions[index * axes.length + axis];
      node[`v${name}`] = 0;
    });
  });
  links.forEach((link, index) => {
    Object.assign(link, {
      index,
      source: nodes[ends[2 * index]],
      target: nodes[ends[2 * index + 1]],
    });
  });
  return result;
}

function fixedPosition({ fx, fy, fz }: D3Node): (number | null | undefined)[] | undefined {
  return typeof fx === "number" && typeof fy === "number" ? [fx, fy, fz] : undefined;
}
