/* Paints periodic fields and their edges, straight from the levels of a scan. */
import type { Palette } from '../../kernels/raster.js';
import type { PeriodicField } from '../../numerics/fields/periodic-field.js';
import { nearestImage, PERIOD } from '../../numerics/periodic.js';
import { CONTOUR_OPACITY } from '../overlays.js';
import type { Target } from './device.js';
import { bindPalette, boxOf, growBox, PALETTE, premultiply, type Frame } from './frame.js';
import type { Shader } from './programs.js';
import { LEVEL } from './scan-shaders.js';
import type { Scanned } from './scan.js';
import type { Scans } from './scans.js';

/** `splineAt` gives a periodic cubic B-spline at a position in units of its grid, whose size is a power of two. */
export const SPLINE = `vec4 splineWeights(float t) {
  float s = 1. - t;
  return vec4(s * s * s, 4. + t * t * (3. * t - 6.), 4. + s * s * (3. * s - 6.), t * t * t) / 6.;
}
float splineAt(sampler2D coefficients, int size, vec2 p) {
  ivec4 i = (int(floor(p.x)) + ivec4(-1, 0, 1, 2)) & (size - 1), j = (int(floor(p.y)) + ivec4(-1, 0, 1, 2)) & (size - 1);
  vec4 across = splineWeights(fract(p.x));
#define ROW(y) dot(across, vec4(${[0, 1, 2, 3].map((m) => `AT(coefficients, ivec2(i[${m}], y)).r`).join()}))
  return dot(splineWeights(fract(p.y)), vec4(ROW(j[0]), ROW(j[1]), ROW(j[2]), ROW(j[3])));
}
`;

const FIELD: Shader = {
  fragment: `${SPLINE}${PALETTE}
#if SHARP
${LEVEL}
#endif
uniform sampler2D spline;
uniform int splineSize;
uniform vec4 lattice;
uniform vec3 terms;
#if STORES
out uint result;
#else
out vec4 result;
#endif
void main() {
  float value = terms.x + terms.y * gl_FragCoord.y;
#if SHARP
  value += terms.z * levelAt(PIXEL);
#endif
#if SPLINE
  value += splineAt(spline, splineSize, lattice.xy + lattice.zw * gl_FragCoord.xy);
#endif
#if STORES
  result = ~floatBitsToUint(value);
#else
  result = vec4(colourOf(value), 1);
#endif
}`,
};

const EDGES: Shader = {
  fragment: `${LEVEL}uniform vec4 paint;
out vec4 colour;
void main() {
  ivec2 p = PIXEL, north = ivec2(0, 1);
  vec2 slope = vec2(float(stepAt(p) + stepAt(p + north.yx)) / float(UNIT), levelAt(p + north) - levelAt(p - north));
  colour = paint * min(dot(slope, slope), 1.);
}`,
};

/** Colours a field into the picture, or stores its values in a target. */
export function drawPeriodic(
  frame: Frame,
  { sharp, smooth, slope = 0 }: PeriodicField,
  scans: Scans,
  into: Palette | Target,
): void {
  const { window } = frame.projection;
  const { left, bottom, dx } = window;
  const scanned = sharp && scans.ofPeriodic(sharp.contours);
  const gradient = slope - (sharp ? (sharp.jump * sharp.contours.rise) / PERIOD : 0);
  const density = (smooth?.size ?? 0) / PERIOD;
  const stores = 'texture' in into;
  frame.device.draw(FIELD, {
    target: stores ? into : undefined,
    box: boxOf(window),
    defines: { ...scanned?.defines, SHARP: !!sharp, SPLINE: !!smooth, STORES: stores },
    uniforms: {
      ...scanned?.uniforms,
      ...(stores ? {} : bindPalette(frame, into)),
      terms: [gradient * bottom, gradient * dx, sharp?.jump ?? 0],
      spline: smooth && frame.uploads.floats(smooth.coefficients, smooth.size),
      splineSize: smooth?.size,
      lattice: [nearestImage(left + Math.PI), nearestImage(bottom + Math.PI), dx, dx].map((x) => density * x),
    },
  });
}

export function paintEdges(frame: Frame, { uniforms, defines }: Scanned): void {
  frame.device.draw(EDGES, {
    box: growBox(boxOf(frame.projection.window), -1),
    blend: 'over',
    defines,
    uniforms: { ...uniforms, paint: premultiply(frame, 'ink', CONTOUR_OPACITY) },
  });
}
