// The graph, as `src/html/payload.rs` puts it into the page.

import { AttributeTable } from "./attributes.js";
import { parsed, readSection, summed, unshuffled } from "./sections.js";

/**
 * @typedef {object} Coloring
 * @property {string} name
 * @property {string} heading
 * @property {number[][]} colors Red, green and blue for each shade.
 * @property {[number, number] | null} lengths If set, the range of lengths that shades the edges.
 * @property {string[] | null} ticks Words for the low end, middle and high end of a ramp.
 * @property {[number, string][]} swatches Shades that stand for a category.
 * @property {boolean} clusters Whether the colours only tell clusters apart.
 */

/**
 * Sizes are in pixels of the still picture, which has `scale` pixels to a unit of the points.
 * @typedef {object} Description
 * @property {boolean} directed
 * @property {boolean} diagram Whether the graph is small enough for arrowheads.
 * @property {boolean} network Whether the vertices come first, and edges are their texture.
 * @property {boolean} namesAll
 * @property {boolean} namesMore Whether more names appear on zooming in.
 * @property {boolean} namesSome Whether names beyond `named` are worth showing from afar.
 * @property {number[]} named The vertices that are always named.
 * @property {number[]} extent
 * @property {number} scale
 * @property {number} spacing
 * @property {number} lineWidth
 * @property {number} peak How many lines deep the densest parts are.
 * @property {Record<"faintDepth" | "faintOpacity" | "ceiling" | "glow", number>} tone
 * @property {number} bundleInk The ink of an edge in a bundle.
 * @property {Record<"background" | "text" | "line" | "depth", number[]>} theme
 * @property {Coloring[]} colorings
 * @property {Coloring | null} edgeColoring
 * @property {string[]} names
 * @property {(string | null)[]} labels
 * @property {[number, [number, number][]][]} excerpts The parts of long labels that differ.
 */

const SECTIONS = `description shades points radii ranking tails heads length-inks weight-inks
  weights edge-shades routes route-of vertex-attributes vertex-sets edge-attributes edge-sets`;
const MOST_CHARACTERS = 48;

export class Graph {
  /** @param {Record<string, Uint8Array>} sections */
  constructor(sections) {
    /** @type {Description} */
    this.about = parsed(sections.description);
    /** The vertices, the most important first. */
    this.ranking = new Uint32Array(unshuffled(sections.ranking, 4));
    this.size = this.ranking.length;
    const [axes, radii] = [sections.points, sections.radii].map(floatsOf);
    const along = (/** @type {number} */ axis) => axes.subarray(axis * this.size);
    /** x, y, z and the radius in pixels, which is negative if the dot shows only close up. */
    this.points = new Float32Array(4 * this.size);
    interleave(this.points, [along(0), along(1), along(2), radii]);
    /** Tail and head. */
    this.edges = new Uint32Array(sections.tails.length / 2);
    interleave(this.edges, [summed(sections.tails), summed(sections.heads)]);
    this.edgeCount = this.edges.length / 2;
    /** The root of the ink that an edge gets for its length, in 127ths. */
    this.lengthInks = sections["length-inks"];
    /** The same for its weight. */
    this.weightInks = sections["weight-inks"];
    /** Empty if the edges have none. */
    this.weights = floatsOf(sections.weights);
    /** For each colouring, the shade of each vertex. */
    this.shades = sections.shades;
    /** Empty unless the edges have colours of their own. */
    this.edgeShades = sections["edge-shades"];
    /** The points of the routes that bundles follow. */
    this.routes = new Int16Array(unshuffled(sections.routes, 2));
    /** For each edge, 1 more than the number of its route, or 0; empty without bundles. */
    this.routeOf = new Uint16Array(unshuffled(sections["route-of"], 2));
    this.attributes = new AttributeTable(sections["vertex-attributes"], sections["vertex-sets"]);
    this.edgeAttributes = new AttributeTable(sections["edge-attributes"], sections["edge-sets"]);
    this.excerpts = new Map(this.about.excerpts);
    this.isSpatial = this.about.extent[2] > 0;
    this.incident = groupBy(this.edges, this.size);
    /** Edge ends at each vertex, without those of loops. */
    this.degrees = new Uint32Array(this.size);
    for (let end = 0; end < this.edges.length; end++) {
      if (this.edges[end] !== this.edges[end ^ 1]) this.degrees[this.edges[end]]++;
    }
  }

  static async load() {
    const read = SECTIONS.split(/\s+/).map(async (name) => [name, await readSection(name)]);
    return new Graph(Object.fromEntries(await Promise.all(read)));
  }

  /** @param {number} vertex */
  label(vertex) {
    return this.about.labels[vertex] ?? this.about.names[vertex];
  }

  /** A long label is cut to the parts in which it differs from others. @param {number} vertex */
  shortLabel(vertex) {
    const [label, parts] = [this.label(vertex), this.excerpts.get(vertex)];
    if (!parts) return shortened(label);
    const characters = Array.from(label);
    const kept = parts.map(([start, end]) => characters.slice(start, end).join("")).join("…");
    const isCut = parts[parts.length - 1][1] < characters.length;
    return `${parts[0][0] > 0 ? "…" : ""}${kept}${isCut ? "…" : ""}`;
  }

  /**
   * The places in `edges` that hold this vertex. The other end of place `p` is at `p ^ 1`.
   * @param {number} vertex
   */
  endsAt(vertex) {
    const { starts, members } = this.incident;
    return members.subarray(starts[vertex], starts[vertex + 1]);
  }

  /** @param {number} coloring */
  shadesOf(coloring) {
    return this.shades.subarray(coloring * this.size, (coloring + 1) * this.size);
  }

  /** With the digits that single precision holds. @param {number} edge */
  weight(edge) {
    const weight = this.weights[edge];
    return Number.isInteger(weight) ? weight : Number(weight.toPrecision(7));
  }
}

/** @param {string} text */
export function shortened(text) {
  const characters = Array.from(text.slice(0, 2 * MOST_CHARACTERS + 2));
  if (characters.length <= MOST_CHARACTERS) return text;
  return `${characters.slice(0, MOST_CHARACTERS - 1).join("")}…`;
}

/**
 * A counting sort: the places that hold key `k` are `members[starts[k]]` up to `starts[k + 1]`.
 * @param {Uint32Array} keys
 * @param {number} keyCount
 */
export function groupBy(keys, keyCount) {
  const starts = new Uint32Array(keyCount + 1);
  for (let place = 0; place < keys.length; place++) starts[keys[place]]++;
  for (let key = 1; key <= keyCount; key++) starts[key] += starts[key - 1];
  const members = new Uint32Array(keys.length);
  for (let place = keys.length - 1; place >= 0; place--) members[--starts[keys[place]]] = place;
  return { starts, members };
}

/**
 * Those of the `items` that pass the test. The arrays' own `filter` is several times slower.
 * @param {Uint32Array} items @param {(item: number) => unknown} passes
 */
export function subset(items, passes) {
  const kept = new Uint32Array(items.length);
  let count = 0;
  for (let at = 0; at < items.length; at++) if (passes(items[at])) kept[count++] = items[at];
  return kept.subarray(0, count);
}

/** @param {Uint8Array} planes */
function floatsOf(planes) {
  return new Float32Array(unshuffled(planes, 4));
}

/** @param {Float32Array | Uint32Array} records @param {ArrayLike<number>[]} columns */
function interleave(records, columns) {
  columns.forEach((column, place) => {
    for (let at = 0, to = place; to < records.length; at++, to += columns.length) {
      records[to] = column[at];
    }
  });
}
