// The graph, as `src/html/payload.rs` puts it into the page.

/**
 * @typedef {object} Coloring
 * @property {string} name
 * @property {number[][]} colors Red, green and blue for each shade.
 * @property {[number, number] | null} lengths If set, the range of lengths that shades the edges.
 * @property {string[] | null} ticks Words for the low end, middle and high end of a ramp.
 * @property {[number, string][]} swatches Shades that stand for a category.
 * @property {boolean} decorative Whether mixtures of the colours may be exaggerated.
 */

/**
 * Sizes are in pixels of the still picture, which has `scale` pixels to a unit of the points.
 * @typedef {object} Description
 * @property {boolean} directed
 * @property {boolean} diagram Whether the graph is small enough for arrowheads.
 * @property {boolean} namesAll
 * @property {boolean} namesSome Whether the still picture names any vertex.
 * @property {number[]} extent
 * @property {number} scale
 * @property {number} spacing
 * @property {number} lineWidth
 * @property {number} peak
 * @property {Record<"background" | "text" | "line" | "depth", number[]>} theme
 * @property {Coloring[]} colorings
 * @property {string[]} names
 * @property {(string | null)[]} labels
 * @property {{keys: string[], sets: [number, string][][], setOf: number[]}} attributes
 */

export class Graph {
  /** @param {ArrayBuffer[]} sections */
  constructor([description, points, edges, strengths, ranking, shades]) {
    /** @type {Description} */
    this.about = JSON.parse(new TextDecoder().decode(description));
    /** x, y, z and the radius in pixels, which is negative if the dot shows only close up. */
    this.points = new Float32Array(points);
    /** Tail and head. */
    this.edges = new Uint32Array(edges);
    /** How much ink each edge gets, of 255. */
    this.strengths = new Uint8Array(strengths);
    /** The vertices, the most important first. */
    this.ranking = new Uint32Array(ranking);
    /** For each colouring, the shade of each vertex. */
    this.shades = new Uint8Array(shades);
    this.size = this.ranking.length;
    this.edgeCount = this.edges.length / 2;
    this.isSpatial = this.about.extent[2] > 0;
    this.incident = groupBy(this.edges, this.size);
  }

  static async load() {
    const names = ["description", "points", "edges", "strengths", "ranking", "shades"];
    return new Graph(await Promise.all(names.map(readSection)));
  }

  /** @param {number} vertex */
  label(vertex) {
    return this.about.labels[vertex] ?? this.about.names[vertex];
  }

  /**
   * The places in `edges` that hold this vertex. The other end of place `p` is at `p ^ 1`.
   * @param {number} vertex
   */
  endsAt(vertex) {
    const { starts, members } = this.incident;
    return members.subarray(starts[vertex], starts[vertex + 1]);
  }

  /** The far end of each edge at a vertex, without loops. @param {number} vertex */
  farEnds(vertex) {
    return this.endsAt(vertex)
      .map((end) => this.edges[end ^ 1])
      .filter((other) => other !== vertex);
  }

  /** Each once, the best connected first. @param {number} vertex */
  neighbors(vertex) {
    const { starts } = this.incident;
    const ends = (/** @type {number} */ other) => starts[other + 1] - starts[other];
    return [...new Set(this.farEnds(vertex))].sort((a, b) => ends(b) - ends(a) || a - b);
  }

  /** @param {number} vertex @returns {[string, string][]} */
  attributes(vertex) {
    const { keys, sets, setOf } = this.about.attributes;
    return sets[setOf[vertex]].map(([key, value]) => [keys[key], value]);
  }

  /** @param {number} coloring @param {number} vertex */
  color(coloring, vertex) {
    return this.about.colorings[coloring].colors[this.shades[coloring * this.size + vertex]];
  }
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

/** @param {string} name */
async function readSection(name) {
  const blocks = await Promise.all([...document.querySelectorAll(`script.${name}`)].map(inflate));
  const whole = new Uint8Array(blocks.reduce((sum, block) => sum + block.byteLength, 0));
  let filled = 0;
  for (const block of blocks) {
    whole.set(new Uint8Array(block), filled);
    filled += block.byteLength;
  }
  return whole.buffer;
}

/** @param {Element} element */
function inflate(element) {
  const text = atob(element.textContent ?? "");
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  const inflated = new Response(bytes).body?.pipeThrough(new DecompressionStream("deflate"));
  return new Response(inflated).arrayBuffer();
}
