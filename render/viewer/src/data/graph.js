// The graph and its picture, as `src/html` puts them into the page.

import { groupBy, interleave } from "./arrays.js";
import { AttributeTable } from "./attributes.js";
import { parsed, summed, unshuffled } from "./packing.js";
import { readSection } from "./sections.js";

const SECTIONS = `description palettes shades edge-shades points radii ranking lit-vertices widths
  opacities length-inks weight-inks lit-inks routes route-of facts tails heads weights
  vertex-attributes vertex-sets edge-attributes edge-sets`;
const MOST_CHARACTERS = 48;

export class Graph {
  /** @param {Record<string, Uint8Array>} sections */
  constructor(sections) {
    /** @type {import("./description.js").Description} */
    this.about = parsed(sections.description);
    addColors(this.about, summed(sections.palettes));
    /** @type {import("./description.js").Facts} */
    const facts = parsed(sections.facts);
    this.isDirected = facts.directed;
    this.lengthKey = facts.lengthKey;
    this.names = facts.names;
    this.labels = facts.labels;
    this.excerpts = new Map(facts.excerpts);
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
    /** With a highlight: the ink for its length if an edge is highlighted, and otherwise 0. */
    this.litInks = sections["lit-inks"];
    /** With a highlight: 1 for each vertex that is part of it. */
    this.litVertices = sections["lit-vertices"];
    /** In a diagram: the factor on each edge's width, in 64ths. */
    this.widths = sections.widths;
    /** And its opacity, in 255ths. */
    this.opacities = sections.opacities;
    /** Empty if the edges have none. */
    this.weights = new Float64Array(unshuffled(sections.weights, 8));
    for (let edge = 0; edge < this.weights.length; edge++) this.weights[edge] /= facts.weightScale;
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
    this.isSpatial = this.about.extent[2] > 0;
    this.incident = groupBy(this.edges, this.size);
    /** Edge ends at each vertex, without those of loops. */
    this.degrees = new Uint32Array(this.size);
    this.loopCount = 0;
    for (let end = 0; end < this.edges.length; end++) {
      if (this.edges[end] !== this.edges[end ^ 1]) this.degrees[this.edges[end]]++;
      else this.loopCount += end & 1;
    }
  }

  static async load() {
    const read = SECTIONS.split(/\s+/).map(async (name) => [name, await readSection(name)]);
    return new Graph(Object.fromEntries(await Promise.all(read)));
  }

  /** @param {number} vertex */
  label(vertex) {
    return this.labels[vertex] ?? this.names[vertex];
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

  /** @param {number} coloring @param {number} vertex */
  colorOf(coloring, vertex) {
    return this.about.colorings[coloring].colors[this.shades[coloring * this.size + vertex]];
  }

  /** The tail and the head. @param {number} edge */
  endsOf(edge) {
    return [this.edges[2 * edge], this.edges[2 * edge + 1]];
  }
}

/** @param {string} text */
export function shortened(text) {
  const characters = Array.from(text.slice(0, 2 * MOST_CHARACTERS + 2));
  if (characters.length <= MOST_CHARACTERS) return text;
  return `${characters.slice(0, MOST_CHARACTERS - 1).join("")}…`;
}

/** @param {Uint8Array} planes */
function floatsOf(planes) {
  return new Float32Array(unshuffled(planes, 4));
}

/**
 * @param {import("./description.js").Description} about
 * @param {Uint32Array} channels The reds of all colourings in turn, then the greens and the blues.
 */
function addColors({ colorings, edgeColoring }, channels) {
  const count = channels.length / 3;
  const colors = Array.from({ length: count }, (_, at) =>
    [0, 1, 2].map((i) => channels[i * count + at]),
  );
  for (const coloring of [...colorings, edgeColoring]) {
    if (coloring) coloring.colors = colors.splice(0, coloring.colorCount);
  }
}
