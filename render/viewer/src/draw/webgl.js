// The WebGL chores: compiling programs, setting uniforms and storing arrays in textures.

/** As `texel` in the shaders has it. */
const TEXTURE_WIDTH = 4096;

/** @typedef {Record<string, number | number[] | WebGLTexture>} Uniforms */

export class Program {
  /** @param {WebGL2RenderingContext} gl @param {string[]} sources Vertex and fragment shader. */
  constructor(gl, sources) {
    this.gl = gl;
    this.program = gl.createProgram();
    [gl.VERTEX_SHADER, gl.FRAGMENT_SHADER].forEach((kind, index) => {
      const shader = gl.createShader(kind);
      if (!shader) throw new Error("The graphics device is not available.");
      gl.shaderSource(shader, sources[index]);
      gl.compileShader(shader);
      gl.attachShader(this.program, shader);
    });
    gl.linkProgram(this.program);
    if (!gl.getProgramParameter(this.program, gl.LINK_STATUS)) {
      throw new Error(`A shader failed: ${gl.getProgramInfoLog(this.program)}`);
    }
  }

  /** @param {number} mode @param {number} count @param {Uniforms} uniforms */
  draw(mode, count, uniforms) {
    const { gl, program } = this;
    gl.useProgram(program);
    let unit = 0;
    for (const [name, value] of Object.entries(uniforms)) {
      const place = gl.getUniformLocation(program, name);
      if (!place) continue;
      if (typeof value === "number") {
        gl.uniform1f(place, value);
      } else if (Array.isArray(value)) {
        gl[value.length === 2 ? "uniform2fv" : "uniform3fv"](place, value);
      } else {
        gl.activeTexture(gl.TEXTURE0 + unit);
        gl.bindTexture(gl.TEXTURE_2D, value);
        gl.uniform1i(place, unit++);
      }
    }
    gl.drawArrays(mode, 0, count);
  }
}

/** Its colours are multiplied by their opacity. @param {WebGL2RenderingContext} gl @param {HTMLCanvasElement} canvas */
export function canvasTexture(gl, canvas) {
  const texture = blankTexture(gl, gl.RGBA8, canvas.width, canvas.height);
  gl.pixelStorei(gl.UNPACK_PREMULTIPLY_ALPHA_WEBGL, true);
  gl.texSubImage2D(gl.TEXTURE_2D, 0, 0, 0, gl.RGBA, gl.UNSIGNED_BYTE, canvas);
  gl.pixelStorei(gl.UNPACK_PREMULTIPLY_ALPHA_WEBGL, false);
  return texture;
}

/**
 * A new texture, left bound.
 * @param {WebGL2RenderingContext} gl @param {number} format
 * @param {number} width @param {number} height
 */
export function blankTexture(gl, format, width, height) {
  const texture = gl.createTexture();
  gl.bindTexture(gl.TEXTURE_2D, texture);
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.NEAREST);
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, gl.NEAREST);
  gl.texStorage2D(gl.TEXTURE_2D, 1, format, width, height);
  return texture;
}

/**
 * @param {WebGL2RenderingContext} gl
 * @param {Float32Array | Uint32Array | Uint8Array} values
 * @param {number} channels Values to a texel.
 * @param {number[]} formats The internal format, the format and the type.
 */
export function arrayTexture(gl, values, channels, [internal, format, type]) {
  const texels = values.length / channels;
  const [rows, rest] = [Math.floor(texels / TEXTURE_WIDTH), texels % TEXTURE_WIDTH];
  const texture = blankTexture(gl, internal, TEXTURE_WIDTH, rows + Number(rest > 0) || 1);
  const lastRow = values.subarray(rows * TEXTURE_WIDTH * channels);
  gl.pixelStorei(gl.UNPACK_ALIGNMENT, 1);
  gl.texSubImage2D(gl.TEXTURE_2D, 0, 0, 0, TEXTURE_WIDTH, rows, format, type, values);
  if (rest > 0) gl.texSubImage2D(gl.TEXTURE_2D, 0, 0, rows, rest, 1, format, type, lastRow);
  return texture;
}
