// The package's public types. docs/javascript.md has more.

/** A graph on the vertices 0 to `vertexCount` − 1. */
export interface NumberedGraph {
  vertexCount: number;
  /** The two ends of each edge in turn. A `Uint32Array` is the fastest. */
  edges: ArrayLike<number>;
  /** A number for each edge: its weight, or its length under `focus: "distances"`. */
  weights?: ArrayLike<number>;
}

export type Id = string | number;

/** The end of a link is a node's id, or the node itself. */
export type Link = { source: Id | object; target: Id | object } | readonly (Id | object)[];

/** A graph as d3 has it. A node is an id, or an object with one. */
export interface LinkedGraph<N = Id, L = Link> {
  /** By default, the ends of the links in their order of first appearance. */
  nodes?: readonly N[];
  links: readonly L[];
}

export interface Progress {
  /** Such as "communities", "coarsen", "place", "refine" or "finish". */
  phase: string;
  /** An estimate of the share of the work that is done. It rises to 1. */
  fraction: number;
}

export interface RunOptions {
  /** Aborting it ends the work, and rejects with its reason. */
  signal?: AbortSignal;
  /** Called up to about a hundred times. */
  onProgress?: (progress: Progress) => void;
  /** With `false`, the work is done on the calling thread, which it blocks. */
  worker?: boolean;
}

export interface CommunityOptions extends RunOptions {
  /** Above 1 the communities are smaller, and below 1 larger. */
  resolution?: number;
}

/** A position, or none if its coordinates are missing or NaN. */
export type Point = ArrayLike<number> | { x?: number | null; y?: number | null; z?: number | null };

/** `V` is what a function is told of a vertex. */
export interface LayoutOptions<V extends unknown[] = [vertex: number]> extends CommunityOptions {
  /** What to show. By default, the communities of a network and the shape of anything else. */
  focus?: "auto" | "shape" | "communities" | "distances";
  /** How much time to spend. */
  preset?: "fast" | "default" | "best";
  /** Another seed gives another drawing. The default is 1. */
  seed?: number;
  /** The number of dimensions. The default is 2. */
  dim?: 2 | 3;
  /** The mean length of an edge in the largest component. The default is 30, or suits the `sizes`. */
  edgeLength?: number;
  /**
   * Positions to start from, in whose frame the result stays: coordinates as in the result, with NaN
   * for a vertex that has none; a function; or `true` for each node's own `x`, `y` and `z`.
   */
  positions?: boolean | ArrayLike<number> | ((...vertex: V) => Point | null | undefined);
  /** The vertices that stay exactly at their positions: their ids, or a test. */
  pins?: Iterable<Id> | ((...vertex: V) => unknown);
  /** How firmly the others keep their positions, from 0 to 1. The default is 0.5. */
  firmness?: number;
  /**
   * The boxes of the vertices, which are kept from overlapping: one side for all, one side or a width
   * and a height for each in turn, or a function.
   */
  sizes?: number | ArrayLike<number> | ((...vertex: V) => number | ArrayLike<number>);
  /** How overlaps are removed: by pushing vertices apart (the default), by enlarging, or not at all. */
  overlap?: "prism" | "scale" | "keep";
}

/** `E` is what a function is told of an edge. */
export interface WeightOption<E extends unknown[]> {
  /**
   * The name of the edges' numbers, a function, or `null` for none. The default is "weight", or
   * "length" under `focus: "distances"`. An edge without a number has 1.
   */
  weight?: string | null | ((...edge: E) => number | null | undefined);
}

export interface LinkOptions<N, L> extends WeightOption<[link: L, index: number]> {
  /** The name of the nodes' ids, or a function. The default is "id", or else a node's index. */
  id?: string | ((node: N, index: number) => Id);
}

export interface Layout {
  /** The coordinates of each vertex in turn: x0, y0, x1, y1, … or x0, y0, z0, … */
  positions: Float64Array;
  /** What was done otherwise than asked, such as the repair of negative weights. */
  warnings: string[];
}

export interface Communities {
  /** Each vertex's community, from 0 for the largest. */
  communities: Uint32Array;
  /** How many there are. */
  count: number;
}

/** What the answer for nodes and links has in addition. */
export interface Ids {
  /** Each vertex's id, in the order of the answer. */
  ids: Id[];
}
