// What `src/html/picture.rs` says about the still picture, and `data.rs` about the graph.

/** The part of the drawing that a category or a community takes up. */
export interface Region {
  shade: number;
  /** The vertex that its name points at. */
  chief: number | null;
  center: number[];
  /** In the units of the points. */
  reach: number;
  text: string;
  size: number;
  color: number[];
}

export interface Coloring {
  name: string;
  heading: string;
  colorCount: number;
  /** Red, green and blue for each shade. They have a section of their own. */
  colors: number[][];
  /** If set, the range of lengths that shades the edges. */
  lengths: [number, number] | null;
  /** Words for the low end, middle and high end of a ramp. */
  ticks: string[] | null;
  swatches: [shade: number, text: string, isValue: boolean][];
  /** Whether the colours only tell clusters apart. */
  clusters: boolean;
  /** The largest first. */
  regions: Region[];
}

export type Tone = Record<"faintDepth" | "faintOpacity" | "ceiling" | "glow", number>;

export interface Inking {
  lineWidth: number;
  /** How many lines deep the densest parts are. */
  peak: number;
  tone: Tone;
  bundles: boolean;
  /** The ink of an edge in a bundle. */
  bundleInk: number;
}

/** Sizes are in pixels of the still picture, which has `scale` pixels to a unit of the points. */
export interface Description {
  /** Whether the vertices come first, and edges are their texture. */
  network: boolean;
  namesAll: boolean;
  /** Whether more names appear on zooming in. */
  namesMore: boolean;
  /** Whether names beyond `named` are worth showing from afar. */
  namesSome: boolean;
  /** The vertices that the picture names wherever they lie. */
  named: number[];
  /** Those that the user wants named. */
  asked: number[];
  /** Whether a ring shows which dot a name means. */
  ringsNamed: boolean;
  roots: number[];
  extent: number[];
  scale: number;
  spacing: number;
  hasDots: boolean;
  /** Set if the dots' sizes stand for a value. */
  sizes: { heading: string; samples: [text: string, radius: number][] } | null;
  inking: Inking;
  highlight: { inking: Inking; backdrop: Tone; allHaveDots: boolean; leastRadius: number } | null;
  /** Set if each edge is drawn by itself, as `src/overview/diagram.rs` does. */
  diagram: Record<"greying" | "litOpacity" | "paleOpacity" | "lane" | "mostLanes", number> | null;
  loopSize: number;
  arrows: Record<"length" | "slope" | "most" | "leastSpacing", number>;
  theme: Record<"background" | "text" | "line" | "other" | "pale" | "depth", number[]>;
  colorings: Coloring[];
  edgeColoring: Coloring | null;
}

export interface Facts {
  directed: boolean;
  /** What the weights have been multiplied by. */
  weightScale: number;
  lengthKey: string | null;
  names: string[];
  labels: (string | null)[];
  /** The parts of long labels that differ. */
  excerpts: [vertex: number, ranges: [number, number][]][];
}
