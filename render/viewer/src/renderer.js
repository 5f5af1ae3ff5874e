// Draws all edges and vertices with WebGL.

import { clamp } from "./dom.js";
import { DOT_SHADERS, EDGE_SHADERS, TONE_SHADERS } from "./shaders.js";
import { arrayTexture, blankTexture, Program } from "./webgl.js";

/** With more edges than this, smooth sides are not worth three times the work. */
const MOST_SMOOTH_EDGES = 150_000;
/** How strongly the rest of the graph shows while a vertex is selected. */
const DIMMED = 0.22;

export class Renderer {
  /** @type {{palette: WebGLTexture, shades: WebGLTexture} | undefined} */
  #colors;
  /** @type {WebGLTexture | null} */
  #sums = null;
  #sumsSize = "";
  #logLengths = [0, 0];
  #decorative = false;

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
    this.arrays = {
      points: arrayTexture(gl, graph.points, 4, [gl.RGBA32F, gl.RGBA, gl.FLOAT]),
      edges: arrayTexture(gl, graph.edges, 2, [gl.RG32UI, gl.RG_INTEGER, gl.UNSIGNED_INT]),
      strengths: arrayTexture(gl, graph.strengths, 1, [gl.R8UI, gl.RED_INTEGER, gl.UNSIGNED_BYTE]),
      ranking: arrayTexture(gl, graph.ranking, 1, [gl.R32UI, gl.RED_INTEGER, gl.UNSIGNED_INT]),
    };
  }

  /** @param {number} index */
  setColoring(index) {
    const { gl, graph } = this;
    const { colors, lengths, decorative } = graph.about.colorings[index];
    Object.values(this.#colors ?? {}).forEach((texture) => gl.deleteTexture(texture));
    const shades = graph.shades.subarray(index * graph.size, (index + 1) * graph.size);
    const palette = Uint8Array.from(colors.flat());
    this.#colors = {
      palette: arrayTexture(gl, palette, 3, [gl.RGB8, gl.RGB, gl.UNSIGNED_BYTE]),
      shades: arrayTexture(gl, shades, 1, [gl.R8UI, gl.RED_INTEGER, gl.UNSIGNED_BYTE]),
    };
    this.#decorative = decorative;
    this.#logLengths = lengths ? [Math.log(lengths[0]), Math.log(lengths[1] / lengths[0])] : [0, 0];
  }

  /** @param {import("./camera.js").Camera} camera @param {boolean} dimmed */
  draw(camera, dimmed) {
    const { gl, graph } = this;
    const { about } = graph;
    const [columns, rows] = [gl.drawingBufferWidth, gl.drawingBufferHeight];
    const [ratio, zoom] = [columns / camera.width, camera.magnification];
    const hairlines = graph.edgeCount > MOST_SMOOTH_EDGES;
    const lineWidth = clamp(about.lineWidth * zoom ** 0.3, 0.5, Math.max(about.lineWidth, 1.4));
    const width = hairlines ? Math.min(lineWidth * ratio, 1) : lineWidth * ratio;
    const peak = (about.peak * width) / (about.lineWidth * zoom * ratio);
    // Up close, edges give way to dots and names.
    const headroom = about.diagram ? 2 : clamp(3 * zoom - 0.8, 0.7, 3 + 6 * Math.min(peak, 1));
    const uniforms = {
      ...this.arrays,
      ...this.#colors,
      center: camera.center,
      right: camera.axes[0],
      up: camera.axes[1],
      scale: camera.scale * ratio,
      halfSize: [columns / 2, rows / 2],
      background: about.theme.background.map((channel) => channel / 255),
      strength: dimmed ? DIMMED : 1,
      // Bytes cannot add up beyond 1, so without floats each line gets a small share of that.
      gain: this.hasFloats ? 1 : 1 / 12,
    };
    gl.viewport(0, 0, columns, rows);
    gl.enable(gl.BLEND);

    const sums = this.#clearSums(columns, rows);
    gl.blendFunc(gl.ONE, gl.ONE);
    const [mode, corners] = hairlines ? [gl.LINES, 2] : [gl.TRIANGLES, 6];
    this.edgeProgram.draw(mode, graph.edgeCount * corners, {
      ...uniforms,
      hairlines: Number(hairlines),
      width,
      logLengths: this.#logLengths,
    });

    gl.bindFramebuffer(gl.FRAMEBUFFER, null);
    gl.blendFunc(gl.ONE, gl.ONE_MINUS_SRC_ALPHA);
    this.toneProgram.draw(gl.TRIANGLES, 3, {
      ...uniforms,
      sums,
      mostRevival: this.#decorative ? 2.2 : 1,
      top: peak + headroom,
      deepest: about.theme.depth.map((channel) => channel / 255),
    });
    this.dotProgram.draw(gl.POINTS, graph.size, {
      ...uniforms,
      last: graph.size - 1,
      growth: camera.dotGrowth * ratio,
      closeness: clamp((about.spacing * zoom) / 8 - 1.5, 0, 1),
    });
  }

  /** Makes the empty sums the target of drawing. @param {number} columns @param {number} rows */
  #clearSums(columns, rows) {
    const { gl } = this;
    gl.bindFramebuffer(gl.FRAMEBUFFER, this.framebuffer);
    if (!this.#sums || this.#sumsSize !== `${columns}x${rows}`) {
      gl.deleteTexture(this.#sums);
      this.#sums = blankTexture(gl, this.hasFloats ? gl.RGBA16F : gl.RGBA8, columns, rows);
      this.#sumsSize = `${columns}x${rows}`;
      gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, this.#sums, 0);
    }
    gl.clear(gl.COLOR_BUFFER_BIT);
    return this.#sums;
  }
}
