/*
 * Shaders that store the value of a field at each pixel. A value is stored as the complement of its bits, in a whole
 * number: every device can draw those, and a cleared pixel then stands for "outside the field".
 */
import { INTERPOLATE, LOOK_UP } from './interpolation.js';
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

export const GRID: Shader = { fragment: `${STORE}${INTERPOLATE}void main() { store(interpolate()); }` };

/** `lattice` takes a longitude from the centre of the view, and a latitude, from radians to the grid. */
export const GLOBE_GRID: Shader = {
  fragment: `${STORE}${LOOK_UP}uniform vec4 lattice, plane;
uniform vec2 tilt;
void main() {
  vec2 p = plane.xy + plane.zw * gl_FragCoord.xy;
  if (dot(p, p) > 1.) discard;
  float depth = sqrt(1. - dot(p, p)), front = depth * tilt.x - p.y * tilt.y;
  p = vec2(atan(p.x, front), atan(p.y * tilt.x + depth * tilt.y, length(vec2(p.x, front))));
  store(lookUp(lattice.xy + lattice.zw * p));
}`,
};

/** The triangles of a mesh, or with `MAPPED` those of a curved grid, whose columns and rows are interpolated. */
export const TRIANGLES: Shader = {
  vertex: `${PROJECT}uniform sampler2D nodes, values;
uniform isampler2D triangles;
uniform int gridWidth;
out vec2 carried;
void main() {
#if MAPPED
  int cell = gl_VertexID / 6, k = gl_VertexID % 6, columns = gridWidth - 1;
  ivec2 at = ivec2(cell % columns + (22 >> k & 1), cell / columns + (52 >> k & 1));
  carried = vec2(at);
  k = at.y * gridWidth + at.x;
#else
  int k = ENTRY(triangles, gl_VertexID).r;
  carried = ENTRY(values, k).rr;
#endif
  place(project(ENTRY(nodes, k)).xy);
}`,
  fragment: `${STORE}${LOOK_UP}in vec2 carried;
void main() {
#if GLOBE
  if (!gl_FrontFacing) discard;
#endif
#if MAPPED
  store(lookUp(carried));
#else
  store(carried.x);
#endif
}`,
};

export const CONTOURS: Shader = {
  fragment: `${STORE}${LEVEL}uniform float base, jump;
void main() { store(base + jump * levelAt(PIXEL)); }`,
};
