/*
 * Shaders that store the value of a field at each pixel. A value is stored as the complement of its bits, in a whole
 * number: every device can draw those, and a cleared pixel then stands for "outside the field".
 */
import { PROJECT } from './placement.js';
import type { Shader } from './programs.js';
import { LEVEL } from './scan-shaders.js';

/** `read` returns false outside the field. */
export const READ = `bool read(usampler2D plane, ivec2 p, out float value) {
  uint bits = AT(plane, p).r;
  value = bits == 0u ? 0. : uintBitsToFloat(~bits);
  return bits != 0u;
}
`;

/** With `ADDS`, `store` adds the value to that of the `earlier` parts of a sum. */
const STORE = `${READ}uniform usampler2D earlier;
out uint result;
void store(float value) {
#if ADDS
  float sum;
  if (!read(earlier, PIXEL, sum)) discard;
  value += sum;
#endif
  result = floatBitsToUint(value) << 1 >= 0xff000000u ? 0u : ~floatBitsToUint(value);
}
`;

/** Catmull-Rom interpolation at a position in units of the sample spacing, with the stencils of `buildStencils`. */
const CUBIC = `uniform sampler2D samples;
uniform ivec2 sampleCount, wraps;
uniform bool blocky;
vec4 stencil(float at, int size, int wrap, out ivec4 index) {
  at = wrap > 0 ? at : clamp(at, 0., float(size - 1));
  if (blocky) at = floor(at + .5);
  float t = fract(at), s = 1. - t;
  vec4 w = vec4(-t * s * s, 2. + t * t * (3. * t - 5.), 2. + s * s * (3. * s - 5.), -t * t * s) / 2.;
  vec4 whole = floor(at) + vec4(-1, 0, 1, 2);
  index = ivec4(wrap > 0 ? mod(whole + .5, float(size)) : clamp(whole, 0., float(size - 1)));
  if (wrap == 0 && index.x == index.y) w.yz += vec2(w.x, -w.x);
  if (wrap == 0 && index.w == index.z) w.zy += vec2(w.w, -w.w);
  return w;
}
float cubicAt(vec2 p) {
  ivec4 i, j;
  vec4 across = stencil(p.x, sampleCount.x, wraps.x, i), up = stencil(p.y, sampleCount.y, wraps.y, j);
  float base = AT(samples, ivec2(i.y, j.y)).r;
#define ROW(y) dot(across, vec4(${[0, 1, 2, 3].map((m) => `AT(samples, ivec2(i[${m}], y)).r`).join()}) - base)
  return base + dot(up, vec4(ROW(j[0]), ROW(j[1]), ROW(j[2]), ROW(j[3])));
}
`;

/** `lattice` takes a pixel to the grid or, on a globe, a longitude from the centre and a latitude in radians. */
export const GRID: Shader = {
  fragment: `${STORE}${CUBIC}uniform vec4 lattice, plane;
uniform vec2 tilt;
void main() {
  vec2 p = gl_FragCoord.xy;
#if GLOBE
  p = plane.xy + plane.zw * p;
  if (dot(p, p) > 1.) discard;
  float depth = sqrt(1. - dot(p, p)), front = depth * tilt.x - p.y * tilt.y;
  p = vec2(atan(p.x, front), atan(p.y * tilt.x + depth * tilt.y, length(vec2(p.x, front))));
#endif
  store(cubicAt(lattice.xy + lattice.zw * p));
}`,
};

/** The triangles of a mesh, or with `MAPPED` those of a curved grid, whose columns and rows are interpolated. */
export const TRIANGLES: Shader = {
  vertex: `${PROJECT}uniform sampler2D nodes, values;
uniform isampler2D triangles;
uniform ivec2 sampleCount;
out vec2 carried;
void main() {
#if MAPPED
  int cell = gl_VertexID / 6, k = gl_VertexID % 6, columns = sampleCount.x - 1;
  ivec2 at = ivec2(cell % columns + (22 >> k & 1), cell / columns + (52 >> k & 1));
  carried = vec2(at);
  k = at.y * sampleCount.x + at.x;
#else
  int k = ENTRY(triangles, gl_VertexID).r;
  carried = ENTRY(values, k).rr;
#endif
  place(project(ENTRY(nodes, k)).xy);
}`,
  fragment: `${STORE}${CUBIC}in vec2 carried;
void main() {
#if GLOBE
  if (!gl_FrontFacing) discard;
#endif
#if MAPPED
  store(cubicAt(carried));
#else
  store(carried.x);
#endif
}`,
};

export const CONTOURS: Shader = {
  fragment: `${STORE}${LEVEL}uniform float base, jump;
void main() { store(base + jump * levelAt(PIXEL)); }`,
};
