// Cytoscape's elements as a graph with boxes.

import { shown } from "./check.js";
import { type Source, readWeights } from "./source.js";

// oxlint-disable-next-line no-explicit-any -- Cytoscape is no dependency, so its types are not at hand
export type Foreign = any;

/** A parent is no vertex, but a box round its children. Its edges go to one of those. */
export function read(eles: Foreign, options: Record<string, unknown>): Source {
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
      paddings.push(...paddingsOf(parent, options));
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
    fixedPosition: (vertex) => (nodes[vertex].locked() ? nodes[vertex].position() : undefined),
    idOf: (vertex) => nodes[vertex].id(),
    vertexOf: (id) => vertices.get(String(id)),
    nesting: parents.length > 0 ? { groups, groupParents, groupPaddings } : undefined,
  };
}

/** The least box with the node in its middle that holds all of it. */
export function sizeOf(node: Foreign, options: Record<string, unknown>): number[] {
  const { x, y } = node.position();
  const { x1, y1, x2, y2, w } = boxOf(node, options);
  // A node that is hidden or has no style has an empty box.
  if (!(w > 0)) return [1, 1];
  return [2 * Math.max(x - x1, x2 - x), 2 * Math.max(y - y1, y2 - y)];
}

/** The room between a parent's children and its sides, with its label. */
function paddingsOf(parent: Foreign, options: Record<string, unknown>): number[] {
  const [outer, inner] = [boxOf(parent, options), boxOf(parent.children(), options)];
  const gaps = [inner.x1 - outer.x1, inner.y1 - outer.y1, outer.x2 - inner.x2, outer.y2 - inner.y2];
  return gaps.map((gap) => Math.max(gap, 0));
}

function boxOf(nodes: Foreign, options: Record<string, unknown>): Foreign {
  const includeLabels = options.nodeDimensionsIncludeLabels;
  return nodes.boundingBox({ includeLabels, includeOverlays: false, includeUnderlays: false });
}
