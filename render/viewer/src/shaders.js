// Three passes: edges are added up, the sums are tone-mapped, and dots go on top. They follow
// `strands.rs` and `tone.rs`, so that the page looks like the still picture. Vertices and edges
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

/** An edge is two triangles with soft sides or, as a hairline, two ends. */
export const EDGE_SHADERS = [
  `${GLSL_GRAPH}
  uniform usampler2D edges, strengths;
  uniform float hairlines, width, gain;
  uniform vec2 logLengths;
  out vec4 ink;
  out float across;

  void main() {
    int corners = hairlines > 0.0 ? 2 : 6;
    int corner = gl_VertexID % corners;
    ivec2 edge = texel(gl_VertexID / corners), ends = ivec2(texelFetch(edges, edge, 0).rg);
    vec3 tail = pointOf(ends.x).xyz, head = pointOf(ends.y).xyz;
    bool atHead = (corner & 1) == 1;
    float span = max(distance(tail, head), 1e-12);
    int shade = logLengths.y > 0.0
      ? int(254.0 * clamp((log(span) - logLengths.x) / logLengths.y, 0.0, 1.0) + 0.5)
      : shadeOf(atHead ? ends.y : ends.x);
    ink = vec4(colorOf(shade), 1.0) * float(texelFetch(strengths, edge, 0).r) / 255.0 * gain;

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

export const TONE_SHADERS = [
  `${GLSL_HEADER}
  void main() {
    gl_Position = vec4(gl_VertexID == 1 ? 3.0 : -1.0, gl_VertexID == 2 ? 3.0 : -1.0, 0.0, 1.0);
  }`,
  `${GLSL_HEADER}
  uniform sampler2D sums;
  uniform vec3 background, deepest;
  uniform float top, gain, strength, mostRevival;
  out vec4 color;

  void main() {
    vec4 sum = texelFetch(sums, ivec2(gl_FragCoord.xy), 0) / gain;
    float rise = min(log(1.0 + 2.0 * sum.a) / log(1.0 + 2.0 * top), 1.0);
    float opacity = mix(rise, min(sum.a / 0.25, 1.0), 0.17 * max(1.0 - 1.0 / top, 0.0));
    float excess = max(sum.a - 1.0, 0.0) / (top + 4.0);
    vec3 mean = sum.rgb / (sum.a + 1e-6), grey = vec3(dot(mean, vec3(1.0 / 3.0)));
    float chroma = max(mean.r, max(mean.g, mean.b)) - min(mean.r, min(mean.g, mean.b));
    vec3 revived = mix(grey, mean, clamp(0.34 / (chroma + 1e-6), 1.0, mostRevival));
    vec3 ink = mix(revived, deepest, 0.8 * excess / (excess + 1.2));
    color = vec4(mix(background, ink, opacity * strength), 1.0);
  }`,
];

export const DOT_SHADERS = [
  `${GLSL_GRAPH}
  uniform usampler2D ranking;
  uniform float growth, closeness, last;
  out vec4 ink;
  out float radius;

  void main() {
    int vertex = int(texelFetch(ranking, texel(int(last) - gl_VertexID), 0).r);
    vec4 point = pointOf(vertex);
    radius = abs(point.w) * growth;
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
