/*
 * Cubic interpolation of a grid, first along its rows and then along the columns of the result, so that a pixel reads
 * four samples and not sixteen.
 */
import { refineGrid, type Axes, type Axis } from '../../numerics/fields/grid-axes.js';
import type { Samples } from '../../numerics/fields/scalar-field.js';
import type { Box } from './device.js';
import type { Frame } from './frame.js';
import type { Shader, Uniforms } from './programs.js';

/** Catmull-Rom cubics, flat cells, or a cubic B-spline. The numbers are the shader's. */
const BASES = { cubic: 0, blocky: 1, spline: 2 };

/**
 * `axis` holds the position of pixel 0, the step, the number of samples, and 1 if they wrap. The stencils are those of
 * `buildStencils` and `splineStencils`. `combine` leaves equal samples exactly as they are.
 */
const STENCIL = `uniform vec4 axis;
uniform int basis;
vec4 stencil(int pixel, out ivec4 index) {
  bool wraps = axis.w > 0.;
  float at = axis.x + axis.y * float(pixel), last = axis.z - 1.;
  if (!wraps) at = clamp(at, 0., last);
  if (basis == ${BASES.blocky}) at = floor(at + .5);
  vec2 t = vec2(fract(at), 1. - fract(at)), square = t * t;
  vec4 w = basis == ${BASES.spline}
    ? vec4(square * t, 4. + square * (3. * t - 6.)).yzwx / 6.
    : vec4(-square * t.yx, 2. + square * (3. * t - 5.)).yzwx / 2.;
  vec4 whole = floor(at) + vec4(-1, 0, 1, 2);
  index = ivec4(wraps ? mod(whole + .5, axis.z) : clamp(whole, 0., last));
  if (!wraps && index.x == index.y) w.yz += vec2(w.x, -w.x);
  if (!wraps && index.w == index.z) w.zy += vec2(w.w, -w.w);
  return w;
}
float combine(vec4 weights, vec4 v) { return v.y + dot(weights, v - v.y); }
`;

const four = (term: (m: number) => string): string => [0, 1, 2, 3].map(term).join();

const ALONG_ROWS: Shader = {
  fragment: `${STENCIL}uniform sampler2D samples;
out uint result;
void main() {
  ivec4 i;
  vec4 weights = stencil(PIXEL.x, i);
  result = floatBitsToUint(combine(weights, vec4(${four((m) => `AT(samples, ivec2(i[${m}], PIXEL.y)).r`)})));
}`,
};

/** `interpolate` gives the grid's value at this pixel, with the uniforms of `interpolateRows`. */
export const INTERPOLATE = `${STENCIL}uniform usampler2D rows;
float interpolate() {
  ivec4 j;
  vec4 weights = stencil(PIXEL.y, j);
  return combine(weights, uintBitsToFloat(uvec4(${four((m) => `AT(rows, ivec2(PIXEL.x, j[${m}])).r`)})));
}
`;

const REFINE: Shader = {
  fragment: `${INTERPOLATE}out uint result;
void main() { result = floatBitsToUint(interpolate()); }`,
};

/** `lookUp` gives the value at any column and row of a grid, bilinearly from the uniforms of `refine`. */
export const LOOK_UP = `uniform usampler2D fine;
uniform vec4 refinement;
float lookUp(vec2 p) {
  p *= refinement.z;
  if (refinement.w > 0.) p.x = mod(p.x, refinement.x);
  p = clamp(p, vec2(0), refinement.xy);
  vec4 v = uintBitsToFloat(uvec4(${four((m) => `AT(fine, ivec2(p) + ivec2(${m & 1}, ${m >> 1})).r`)}));
  v.xy = v.xz + fract(p.x) * (v.yw - v.xz);
  return v.x + fract(p.y) * (v.y - v.x);
}
`;

const bindAxis = ({ first, step, size, wraps }: Axis, start: number): number[] => [
  (wraps ? first % size : first) - start * step,
  step,
  size,
  wraps ? 1 : 0,
];

/** The first of the two passes, for axes that start at the corner of the box. The result is valid until the next call. */
export function interpolateRows(
  { device, uploads }: Frame,
  data: ArrayLike<number>,
  { columns, rows }: Axes,
  [west, south, east]: Box,
  kind: keyof typeof BASES,
): Uniforms {
  const basis = BASES[kind];
  const target = device.target('rows', 'R32UI', east, rows.size);
  const uniforms = { samples: uploads.floats(data, columns.size), axis: bindAxis(columns, west), basis };
  device.draw(ALONG_ROWS, { target, box: [west, 0, east, rows.size], uniforms });
  return { rows: target, axis: bindAxis(rows, south), basis };
}

/** Refines a grid as `GridLookup` does. The result is valid until the next call. */
export function refine(frame: Frame, samples: Samples, wraps: boolean): Uniforms {
  const axes = refineGrid(samples, wraps);
  const [width, height] = [axes.columns.count, axes.rows.count];
  const box: Box = [0, 0, width, height];
  const uniforms = interpolateRows(frame, samples.data, axes, box, 'cubic');
  const fine = frame.device.target('fine', 'R32UI', width, height);
  frame.device.draw(REFINE, { target: fine, box, uniforms });
  return { fine, refinement: [width - 2, height - 2, axes.factor, Number(wraps)] };
}
