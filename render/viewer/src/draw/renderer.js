// Draws layers of edges and vertices with WebGL.

import { remembered } from "../data/memory.js";
import { clamp, create } from "../dom.js";
import { CURVE_SEGMENTS } from "./bundles.js";
import { edgeDataOf } from "./edge_data.js";
import { inkingOf } from "./layers.js";
import { CANVAS_SHADERS, DOT_SHADERS, EDGE_SHADERS, TONE_SHADERS } from "./shaders.js";
import { paintStrokes } from "./strokes.js";
import { arrayTexture, blankTexture, canvasTexture, Program } from "./webgl.js";

/** With more segments than this, smooth sides are not worth three times the work. */
const MOST_SMOOTH_SEGMENTS = 150_000;
/** How strongly the rest of the graph shows behind a selection or an isolated category. */
const DIMMED = 0.16;

/** @typedef {import("./layers.js").Layer} Layer */
/** @typedef {Record<string, WebGLTexture>} Textures */

export class Renderer {
  /** @type {Textures} */
  #colors = {};
  #coloring = -1;
  /** @type {Map<Layer, Record<string, Textures>>} */
  #uploaded = new Map();
  /** @type {WebGLTexture | null} */
  #sums = null;
  #sumsSize = "";
  /** Strokes are painted here, since they must lie between the layers' edges and their dots. */
  #sheet = create("canvas");
  /** Each program is compiled when it is first needed. */
  #program = remembered((/** @type {string[]} */ sources) => new Program(this.gl, sources));

  /** @param {HTMLCanvasElement} canvas @param {import("../data/graph.js").Graph} graph */
  constructor(canvas, graph) {
    const gl = canvas.getContext("webgl2", { alpha: false, antialias: false, depth: false });
    if (!gl) throw new Error("This page needs WebGL 2, which is missing or turned off here.");
    this.gl = gl;
    this.graph = graph;
    const floats = ["EXT_color_buffer_float", "EXT_color_buffer_half_float"];
    this.hasFloats = floats.some((name) => gl.getExtension(name));
    this.framebuffer = gl.createFramebuffer();
    this.points = arrayTexture(gl, graph.points, 4, [gl.RGBA32F, gl.RGBA, gl.FLOAT]);
    const pale = this.#palette(Array.from({ length: 256 }, () => graph.about.theme.pale));
    this.paleColors = { palette: pale, edgePalette: pale };
  }

  /**
   * @param {import("./camera.js").Camera} camera @param {number} coloring
   * @param {{layer: Layer, isDimmed: boolean, strokes: import("./strokes.js").Stroke[]}[]} passes
   */
  draw(camera, coloring, passes) {
    const { gl, graph } = this;
    const [columns, rows] = [gl.drawingBufferWidth, gl.drawingBufferHeight];
    const [red, green, blue] = graph.about.theme.background.map((channel) => channel / 255);
    const ratio = columns / camera.width;
    this.#setColoring(coloring);
    for (const [layer, textures] of this.#uploaded) {
      if (passes.some((pass) => pass.layer === layer)) continue;
      Object.values(textures).forEach((group) => this.#delete(group));
      this.#uploaded.delete(layer);
    }
    gl.viewport(0, 0, columns, rows);
    gl.enable(gl.BLEND);
    gl.bindFramebuffer(gl.FRAMEBUFFER, null);
    gl.clearColor(red, green, blue, 1);
    gl.clear(gl.COLOR_BUFFER_BIT);
    for (const { layer, isDimmed, strokes } of passes) {
      const uniforms = {
        ...this.#colors,
        ...(layer.tint === "pale" && this.paleColors),
        points: this.points,
        center: camera.center,
        right: camera.axes[0],
        up: camera.axes[1],
        scale: camera.scale * ratio,
        halfSize: [columns / 2, rows / 2],
        background: [red, green, blue],
        strength: isDimmed ? DIMMED : 1,
        // Bytes cannot add up beyond 1, so without floats each line gets a small share of that.
        gain: this.hasFloats ? 1 : 1 / 12,
      };
      const { diagram, inking, hasDots } = graph.about;
      if (!diagram && inking.lineWidth > 0) this.#drawEdges(layer, camera, uniforms);
      gl.blendFunc(gl.ONE, gl.ONE_MINUS_SRC_ALPHA);
      if (strokes.length > 0) this.#drawStrokes(strokes, ratio, uniforms);
      if (hasDots) this.#drawDots(layer, camera, { ...uniforms, growth: camera.dotGrowth * ratio });
    }
  }

  /** @param {Layer} layer @param {import("./camera.js").Camera} camera @param {import("./webgl.js").Uniforms} uniforms */
  #drawDots(layer, camera, uniforms) {
    const { gl, graph } = this;
    const highlight = layer.tint === "lit" ? graph.about.highlight : null;
    const showsAll = highlight?.allHaveDots || layer.whole.vertices.length < graph.size;
    const upload = () => ({
      vertices: arrayTexture(gl, layer.vertices, 1, [gl.R32UI, gl.RED_INTEGER, gl.UNSIGNED_INT]),
    });
    this.#program(DOT_SHADERS).draw(gl.POINTS, layer.vertices.length, {
      ...uniforms,
      ...this.#textures(layer, "dots", upload),
      last: layer.vertices.length - 1,
      leastRadius: highlight?.leastRadius ?? 0,
      closeness: showsAll ? 1 : camera.closeness,
    });
  }

  /** @param {import("./strokes.js").Stroke[]} strokes @param {number} ratio @param {import("./webgl.js").Uniforms} uniforms */
  #drawStrokes(strokes, ratio, uniforms) {
    const [{ gl }, context] = [this, this.#sheet.getContext("2d")];
    if (!context) return;
    // Setting the size clears it.
    Object.assign(this.#sheet, { width: gl.drawingBufferWidth, height: gl.drawingBufferHeight });
    context.scale(ratio, ratio);
    paintStrokes(context, strokes);
    const canvas = canvasTexture(gl, this.#sheet);
    this.#program(CANVAS_SHADERS).draw(gl.TRIANGLES, 3, { ...uniforms, canvas });
    gl.deleteTexture(canvas);
  }

  /**
   * Adds up the edges' ink, and lays its tone over what is drawn so far.
   * @param {Layer} layer @param {import("./camera.js").Camera} camera
   * @param {import("./webgl.js").Uniforms} uniforms
   */
  #drawEdges(layer, camera, uniforms) {
    const [{ gl, graph }, { about }] = [this, this.graph];
    const [data, inking] = [edgeDataOf(graph, layer), inkingOf(graph, layer)];
    const [ratio, zoom] = [gl.drawingBufferWidth / camera.width, camera.magnification];
    const hairlines =
      data.straight.length + CURVE_SEGMENTS * data.curved.length > MOST_SMOOTH_SEGMENTS;
    const lineWidth = clamp(inking.lineWidth * zoom ** 0.3, 0.5, Math.max(inking.lineWidth, 1.4));
    const width = hairlines ? Math.min(lineWidth * ratio, 1) : lineWidth * ratio;
    const { lengths, clusters } = about.edgeColoring ?? about.colorings[this.#coloring];
    const upload = (/** @type {typeof data.lineData} */ { ends, styles }) => ({
      ends: arrayTexture(gl, ends, 2, [gl.RG32UI, gl.RG_INTEGER, gl.UNSIGNED_INT]),
      styles: arrayTexture(gl, styles, 2, [gl.RG8UI, gl.RG_INTEGER, gl.UNSIGNED_BYTE]),
    });
    const lines = this.#textures(layer, "lines", () => upload(data.lineData));
    const curves = this.#textures(layer, "curves", () => ({
      ...upload(data.curveData),
      curves: arrayTexture(gl, data.curvePoints, 4, [gl.RGBA32F, gl.RGBA, gl.FLOAT]),
    }));

    const sums = this.#clearSums();
    gl.blendFunc(gl.ONE, gl.ONE);
    const [mode, corners] = hairlines ? [gl.LINES, 2] : [gl.TRIANGLES, 6];
    const shared = {
      ...uniforms,
      ...curves,
      hairlines: Number(hairlines),
      width,
      hasOwnShades: Number(about.edgeColoring !== null),
      logLengths: lengths ? [Math.log(lengths[0]), Math.log(lengths[1] / lengths[0])] : [0, 0],
    };
    const program = this.#program(EDGE_SHADERS);
    program.draw(mode, data.straight.length * corners, { ...shared, ...lines, segments: 1 });
    const curveCorners = data.curved.length * CURVE_SEGMENTS * corners;
    program.draw(mode, curveCorners, { ...shared, segments: CURVE_SEGMENTS });

    const share = Math.sqrt(layer.whole.edges.length / Math.max(graph.edgeCount, 1));
    const peak = (share * inking.peak * width) / (inking.lineWidth * zoom * ratio);
    // Up close, edges give way to dots and names, unless they are pale anyway.
    const closeUp = clamp(
      3 * zoom - 0.8,
      0.7,
      inking.tone.ceiling < 1 ? 1.5 : 3 + 6 * Math.min(peak, 1),
    );
    gl.bindFramebuffer(gl.FRAMEBUFFER, null);
    gl.blendFunc(gl.ONE, gl.ONE_MINUS_SRC_ALPHA);
    this.#program(TONE_SHADERS).draw(gl.TRIANGLES, 3, {
      ...uniforms,
      sums,
      mostSaturation: clusters && !about.network && layer.tint !== "pale" ? 2.2 : 1,
      top: peak + closeUp,
      ...inking.tone,
      deepest: about.theme.depth.map((channel) => channel / 255),
    });
  }

  /** @param {number} index */
  #setColoring(index) {
    if (index === this.#coloring) return;
    const { gl, graph } = this;
    const own = graph.about.colorings[index];
    this.#delete(this.#colors);
    this.#coloring = index;
    this.#colors = {
      palette: this.#palette(own.colors),
      edgePalette: this.#palette((graph.about.edgeColoring ?? own).colors),
      shades: arrayTexture(gl, graph.shadesOf(index), 1, [
        gl.R8UI,
        gl.RED_INTEGER,
        gl.UNSIGNED_BYTE,
      ]),
    };
  }

  /** @param {number[][]} colors */
  #palette(colors) {
    const { gl } = this;
    return arrayTexture(gl, Uint8Array.from(colors.flat()), 3, [gl.RGB8, gl.RGB, gl.UNSIGNED_BYTE]);
  }

  /** They last as long as the layer is drawn. @param {Layer} layer @param {string} name @param {() => Textures} upload */
  #textures(layer, name, upload) {
    const groups = this.#uploaded.get(layer) ?? {};
    this.#uploaded.set(layer, groups);
    return (groups[name] ??= upload());
  }

  /** @param {Textures} textures */
  #delete(textures) {
    Object.values(textures).forEach((texture) => this.gl.deleteTexture(texture));
  }

  /** Makes the empty sums the target of drawing. */
  #clearSums() {
    const { gl } = this;
    const [columns, rows] = [gl.drawingBufferWidth, gl.drawingBufferHeight];
    gl.bindFramebuffer(gl.FRAMEBUFFER, this.framebuffer);
    if (!this.#sums || this.#sumsSize !== `${columns}x${rows}`) {
      gl.deleteTexture(this.#sums);
      this.#sums = blankTexture(gl, this.hasFloats ? gl.RGBA16F : gl.RGBA8, columns, rows);
      this.#sumsSize = `${columns}x${rows}`;
      gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, this.#sums, 0);
    }
    gl.clearColor(0, 0, 0, 0);
    gl.clear(gl.COLOR_BUFFER_BIT);
    return this.#sums;
  }
}
