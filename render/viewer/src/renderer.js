// Draws layers of edges and vertices with WebGL.

import { CURVE_SEGMENTS } from "./bundles.js";
import { clamp } from "./dom.js";
import { DOT_SHADERS, EDGE_SHADERS, TONE_SHADERS } from "./shaders.js";
import { arrayTexture, blankTexture, Program } from "./webgl.js";

/** With more segments than this, smooth sides are not worth three times the work. */
const MOST_SMOOTH_SEGMENTS = 150_000;
/** How strongly the rest of the graph shows behind a selection or an isolated category. */
const DIMMED = 0.16;

/** @typedef {import("./layer.js").Layer} DrawnLayer */
/** @typedef {Record<string, WebGLTexture>} Textures */

export class Renderer {
  /** @type {Textures} */
  #colors = {};
  #coloring = -1;
  /** @type {Map<DrawnLayer, {lines: Textures, curves: Textures, dots: Textures}>} */
  #uploaded = new Map();
  /** @type {WebGLTexture | null} */
  #sums = null;
  #sumsSize = "";

  /** @param {HTMLCanvasElement} canvas @param {import("./graph.js").Graph} graph */
  constructor(canvas, graph) {
    const gl = canvas.getContext("webgl2", { alpha: false, antialias: false, depth: false });
    if (!gl) throw new Error("This page needs WebGL 2, which is missing or turned off here.");
    this.gl = gl;
    this.graph = graph;
    const floats = ["EXT_color_buffer_float", "EXT_color_buffer_half_float"];
    this.hasFloats = floats.some((name) => gl.getExtension(name));
    this.edgeProgram = new Program(gl, EDGE_SHADERS);
    this.toneProgram = new Program(gl, TONE_SHADERS);
    this.dotProgram = new Program(gl, DOT_SHADERS);
    this.framebuffer = gl.createFramebuffer();
    this.points = arrayTexture(gl, graph.points, 4, [gl.RGBA32F, gl.RGBA, gl.FLOAT]);
  }

  /**
   * @param {import("./camera.js").Camera} camera @param {number} coloring
   * @param {DrawnLayer[]} layers All but the last are dimmed.
   */
  draw(camera, coloring, layers) {
    const { gl, graph } = this;
    const [columns, rows] = [gl.drawingBufferWidth, gl.drawingBufferHeight];
    const [red, green, blue] = graph.about.theme.background.map((channel) => channel / 255);
    const ratio = columns / camera.width;
    this.#setColoring(coloring);
    for (const [layer, textures] of this.#uploaded) {
      if (layers.includes(layer)) continue;
      Object.values(textures).forEach((group) => this.#delete(group));
      this.#uploaded.delete(layer);
    }
    gl.viewport(0, 0, columns, rows);
    gl.enable(gl.BLEND);
    gl.bindFramebuffer(gl.FRAMEBUFFER, null);
    gl.clearColor(red, green, blue, 1);
    gl.clear(gl.COLOR_BUFFER_BIT);
    layers.forEach((layer, index) => {
      const uniforms = {
        ...this.#colors,
        points: this.points,
        center: camera.center,
        right: camera.axes[0],
        up: camera.axes[1],
        scale: camera.scale * ratio,
        halfSize: [columns / 2, rows / 2],
        background: [red, green, blue],
        strength: index < layers.length - 1 ? DIMMED : 1,
        // Bytes cannot add up beyond 1, so without floats each line gets a small share of that.
        gain: this.hasFloats ? 1 : 1 / 12,
      };
      this.#drawEdges(layer, camera, uniforms);
      this.dotProgram.draw(gl.POINTS, layer.vertices.length, {
        ...uniforms,
        ...this.#texturesOf(layer).dots,
        last: layer.vertices.length - 1,
        growth: camera.dotGrowth * ratio,
        closeness: layer.vertices.length < graph.size ? 1 : camera.closeness,
      });
    });
  }

  /**
   * Adds up the edges' ink, and lays its tone over what is drawn so far.
   * @param {DrawnLayer} layer @param {import("./camera.js").Camera} camera
   * @param {import("./webgl.js").Uniforms} uniforms
   */
  #drawEdges(layer, camera, uniforms) {
    const {
      gl,
      graph: { about, edgeCount },
    } = this;
    const [ratio, zoom] = [gl.drawingBufferWidth / camera.width, camera.magnification];
    const hairlines =
      layer.straight.length + CURVE_SEGMENTS * layer.curved.length > MOST_SMOOTH_SEGMENTS;
    const lineWidth = clamp(about.lineWidth * zoom ** 0.3, 0.5, Math.max(about.lineWidth, 1.4));
    const width = hairlines ? Math.min(lineWidth * ratio, 1) : lineWidth * ratio;
    const { lengths, clusters } = about.edgeColoring ?? about.colorings[this.#coloring];
    const { lines, curves } = this.#texturesOf(layer);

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
    this.edgeProgram.draw(mode, layer.straight.length * corners, {
      ...shared,
      ...lines,
      segments: 1,
    });
    const curveCorners = layer.curved.length * CURVE_SEGMENTS * corners;
    this.edgeProgram.draw(mode, curveCorners, { ...shared, segments: CURVE_SEGMENTS });

    const share = Math.sqrt(layer.edges.length / Math.max(edgeCount, 1));
    const peak = (share * about.peak * width) / (about.lineWidth * zoom * ratio);
    // Up close, edges give way to dots and names, unless they are pale anyway.
    const closeUp = clamp(
      3 * zoom - 0.8,
      0.7,
      about.tone.ceiling < 1 ? 1.5 : 3 + 6 * Math.min(peak, 1),
    );
    gl.bindFramebuffer(gl.FRAMEBUFFER, null);
    gl.blendFunc(gl.ONE, gl.ONE_MINUS_SRC_ALPHA);
    this.toneProgram.draw(gl.TRIANGLES, 3, {
      ...uniforms,
      sums,
      mostSaturation: clusters && !about.network ? 2.2 : 1,
      top: peak + (about.diagram ? 1.4 : closeUp),
      ...about.tone,
      deepest: about.theme.depth.map((channel) => channel / 255),
    });
  }

  /** @param {number} index */
  #setColoring(index) {
    if (index === this.#coloring) return;
    const { gl, graph } = this;
    const palette = (/** @type {import("./graph.js").Coloring} */ { colors }) =>
      arrayTexture(gl, Uint8Array.from(colors.flat()), 3, [gl.RGB8, gl.RGB, gl.UNSIGNED_BYTE]);
    this.#delete(this.#colors);
    this.#coloring = index;
    this.#colors = {
      palette: palette(graph.about.colorings[index]),
      edgePalette: palette(graph.about.edgeColoring ?? graph.about.colorings[index]),
      shades: arrayTexture(gl, graph.shadesOf(index), 1, [
        gl.R8UI,
        gl.RED_INTEGER,
        gl.UNSIGNED_BYTE,
      ]),
    };
  }

  /** @param {DrawnLayer} layer */
  #texturesOf(layer) {
    const { gl } = this;
    const upload = (/** @type {DrawnLayer["lineData"]} */ { ends, styles }) => ({
      ends: arrayTexture(gl, ends, 2, [gl.RG32UI, gl.RG_INTEGER, gl.UNSIGNED_INT]),
      styles: arrayTexture(gl, styles, 2, [gl.RG8UI, gl.RG_INTEGER, gl.UNSIGNED_BYTE]),
    });
    const textures = this.#uploaded.get(layer) ?? {
      lines: upload(layer.lineData),
      curves: {
        ...upload(layer.curveData),
        curves: arrayTexture(gl, layer.curvePoints, 4, [gl.RGBA32F, gl.RGBA, gl.FLOAT]),
      },
      dots: {
        vertices: arrayTexture(gl, layer.vertices, 1, [gl.R32UI, gl.RED_INTEGER, gl.UNSIGNED_INT]),
      },
    };
    this.#uploaded.set(layer, textures);
    return textures;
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
