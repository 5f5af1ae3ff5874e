// Edges are added up, the sums are tone-mapped, and strokes and dots go on top. The passes follow
// `dense_edges.rs` and `tone.rs`, so that the page looks like the still picture. Vertices and edges
// are read from textures by number, so one copy of each serves every pass.

const GLSL_HEADER = `#version 300 es
precision highp float;
precision highp int;
precision highp sampler2D;
precision highp usampler2D;
`;

const GLSL_GRAPH = `${GLSL_HEADER}
uniform sampler2D points, palette;
uniform usampler2D shades;
uniform vec3 center, right, up;
uniform vec2 halfSize;
uniform float scale;

ivec2 texel(int index) { return ivec2(index & 4095, index >> 12); }
vec4 pointOf(int vertex) { return texelFetch(points, texel(vertex), 0); }
vec3 colorOf(int shade) { return texelFetch(palette, ivec2(shade, 0), 0).rgb; }
int shadeOf(int vertex) { return int(texelFetch(shades, texel(vertex), 0).r); }
vec2 toPixels(vec3 point) {
  return scale * vec2(dot(right, point - center), dot(up, point - center));
}
`;

/**
 * An edge is one segment, or several along a curve. A segment is two triangles with soft sides
 * or, as a hairline, two ends.
 */
export const EDGE_SHADERS = [
  `${GLSL_GRAPH}
  uniform usampler2D ends, styles;
  uniform sampler2D curves, edgePalette;
  uniform float hairlines, segments, width, gain, hasOwnShades;
  uniform vec2 logLengths;
  out vec4 ink;
  out float across;

  void main() {
    int corners = hairlines > 0.0 ? 2 : 6;
    int corner = gl_VertexID % corners, segment = gl_VertexID / corners;
    int edge = segment / int(segments);
    ivec2 pair = ivec2(texelFetch(ends, texel(edge), 0).rg);
    uvec2 style = texelFetch(styles, texel(edge), 0).rg;
    vec3 tail = pointOf(pair.x).xyz, head = pointOf(pair.y).xyz, color;
    bool atHead = (corner & 1) == 1;
    float strength = float(style.r * style.r) / (127.0 * 127.0) * gain;
    if (logLengths.y > 0.0 || hasOwnShades > 0.0) {
      float share = (log(max(distance(tail, head), 1e-12)) - logLengths.x) / logLengths.y;
      int shade = logLengths.y > 0.0 ? int(254.0 * clamp(share, 0.0, 1.0) + 0.5) : int(style.g);
      color = texelFetch(edgePalette, ivec2(shade, 0), 0).rgb;
    } else if (segments > 1.0) {
      float t = float(segment % int(segments) + int(atHead)) / segments;
      color = mix(colorOf(shadeOf(pair.x)), colorOf(shadeOf(pair.y)), t);
    } else {
      color = colorOf(shadeOf(atHead ? pair.y : pair.x));
    }
    if (segments > 1.0) {
      vec4 start = texelFetch(curves, texel(segment + edge), 0);
      tail = vec3(start.xy, 0.0);
      head = vec3(texelFetch(curves, texel(segment + edge + 1), 0).xy, 0.0);
      strength *= start.z;
    }
    ink = vec4(color, 1.0) * strength;

    vec2 along = toPixels(head) - toPixels(tail);
    along /= max(length(along), 1e-6);
    float side = corner == 2 || corner > 3 ? 1.0 : -1.0;
    across = (1.0 - hairlines) * side * (width / 2.0 + 0.5);
    vec2 place = toPixels(atHead ? head : tail) + across * vec2(-along.y, along.x);
    gl_Position = vec4(place / halfSize, 0.0, 1.0);
  }`,
  `${GLSL_HEADER}
  uniform float width;
  in vec4 ink;
  in float across;
  out vec4 sums;

  void main() {
    sums = ink * clamp(width / 2.0 + 0.5 - abs(across), 0.0, min(width, 1.0));
  }`,
];

/** One triangle that covers the window. */
const GLSL_COVER = `${GLSL_HEADER}
void main() {
  gl_Position = vec4(gl_VertexID == 1 ? 3.0 : -1.0, gl_VertexID == 2 ? 3.0 : -1.0, 0.0, 1.0);
}`;

export const TONE_SHADERS = [
  GLSL_COVER,
  `${GLSL_HEADER}
  uniform sampler2D sums;
  uniform vec3 deepest;
  uniform float top, faintDepth, faintOpacity, ceiling, glow, gain, strength, mostSaturation;
  out vec4 color;

  void main() {
    vec4 sum = texelFetch(sums, ivec2(gl_FragCoord.xy), 0) / gain;
    float rise = min(log(1.0 + 2.0 * sum.a) / log(1.0 + 2.0 * top), 1.0);
    float least = faintOpacity * max(1.0 - 1.0 / top, 0.0);
    float opacity = least * min(sum.a / faintDepth, 1.0) + (ceiling - least) * rise;
    float excess = max(sum.a - 1.0, 0.0) / (top + 4.0);
    vec3 mean = sum.rgb / (sum.a + 1e-6), grey = vec3(dot(mean, vec3(1.0 / 3.0)));
    float chroma = max(mean.r, max(mean.g, mean.b)) - min(mean.r, min(mean.g, mean.b));
    vec3 saturated = mix(grey, mean, clamp(0.34 / (chroma + 1e-6), 1.0, mostSaturation));
    vec3 ink = mix(saturated, deepest, glow * excess / (excess + 1.2));
    color = vec4(ink, 1.0) * opacity * strength;
  }`,
];

/** Lays a canvas, whose rows run from the top, over what is drawn so far. */
export const CANVAS_SHADERS = [
  GLSL_COVER,
  `${GLSL_HEADER}
  uniform sampler2D canvas;
  uniform vec2 halfSize;
  uniform float strength;
  out vec4 color;

  void main() {
    color = strength * texelFetch(canvas, ivec2(gl_FragCoord.x, 2.0 * halfSize.y - gl_FragCoord.y), 0);
  }`,
];

export const DOT_SHADERS = [
  `${GLSL_GRAPH}
  uniform usampler2D vertices;
  uniform float growth, leastRadius, closeness, last;
  out vec4 ink;
  out float radius;

  void main() {
    int vertex = int(texelFetch(vertices, texel(int(last) - gl_VertexID), 0).r);
    vec4 point = pointOf(vertex);
    radius = max(max(abs(point.w), leastRadius) * growth, 0.7);
    ink = vec4(colorOf(shadeOf(vertex)), point.w > 0.0 ? 1.0 : closeness);
    gl_PointSize = 2.0 * radius + 4.0;
    gl_Position = vec4(toPixels(point.xyz) / halfSize, ink.a > 0.0 ? 0.0 : 2.0, 1.0);
  }`,
  `${GLSL_HEADER}
  uniform vec3 background;
  uniform float strength;
  in vec4 ink;
  in float radius;
  out vec4 color;

  void main() {
    float inside = radius + 0.5 - length(gl_PointCoord - 0.5) * (2.0 * radius + 4.0);
    float fill = clamp(inside, 0.0, 1.0);
    float withRim = clamp(inside + clamp(radius - 2.5, 0.0, 1.0), 0.0, 1.0);
    color = ink.a * vec4(mix(background, ink.rgb, strength) * fill
      + background * (withRim - fill), withRim);
  }`,
];
