import { isObject, refuse } from "./check.js";
import { readLinked, readNumbered } from "./graphs.js";
import { COMMUNITIES, LAYOUT, LINKS, type Rules, checked } from "./options.js";
import type { Source } from "./source.js";
import { findCommunities, layOut } from "./tasks.js";
import type {
  Communities,
  CommunityOptions,
  Id,
  Ids,
  Layout,
  LayoutOptions,
  Link,
  LinkOptions,
  LinkedGraph,
  NumberedGraph,
} from "./types.js";

export type * from "./types.js";

/** A position for every vertex. The graph is copied at once, and is not changed. */
export function layout(graph: NumberedGraph, options?: LayoutOptions): Promise<Layout>;
export function layout<N = Id, L extends Link = Link>(
  graph: LinkedGraph<N, L>,
  options?: LayoutOptions<[node: N, index: number]> & LinkOptions<N, L>,
): Promise<Layout & Ids>;
export function layout(graph: unknown, options: object = {}): Promise<Layout> {
  return run(layOut, LAYOUT, graph, options);
}

/** The closely knit groups of a graph, by the Leiden method. They are those that `layout` shows. */
export function communities(graph: NumberedGraph, options?: CommunityOptions): Promise<Communities>;
export function communities<N = Id, L extends Link = Link>(
  graph: LinkedGraph<N, L>,
  options?: CommunityOptions & LinkOptions<N, L>,
): Promise<Communities & Ids>;
export function communities(graph: unknown, options: object = {}): Promise<Communities> {
  return run(findCommunities, COMMUNITIES, graph, options);
}

async function run<T>(
  task: (source: Source, options: object) => Promise<T>,
  rules: Rules,
  graph: unknown,
  given: object,
): Promise<T> {
  if (isObject(graph) && "vertexCount" in graph) {
    const options = checked(given, rules);
    return task(readNumbered(graph), options);
  }
  if (!isObject(graph) || !("links" in graph)) {
    refuse("the graph", "{ vertexCount, edges } or { nodes, links }", graph);
  }
  const options = checked(given, rules, LINKS);
  const source = readLinked(graph, options);
  return { ...(await task(source, options)), ids: source.ids };
}
