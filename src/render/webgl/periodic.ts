/* Paints periodic fields and their edges, straight from the levels of a scan. */
import type { Palette } from '../../kernels/raster.js';
import type { PeriodicField } from '../../numerics/fields/periodic-field.js';
import { PERIOD } from '../../numerics/periodic.js';
import type { Spline } from '../../numerics/spline.js';
import { CONTOUR_OPACITY } from '../overlays.js';
import type { Target } from './device.js';
import { bindPalette, boxOf, growBox, PALETTE, premultiply, type Frame } from './frame.js';
import { INTERPOLATE, interpolateRows } from './interpolation.js';
import type { Shader, Uniforms } from './programs.js';
import { LEVEL } from './scan-shaders.js';
import type { Scanned } from './scan.js';
import type { Scans } from './scans.js';

const FIELD: Shader = {
  fragment: `${INTERPOLATE}${PALETTE}
#if SHARP
${LEVEL}
#endif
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
  value += interpolate();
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
  const { bottom, dx } = window;
  const scanned = sharp && scans.ofPeriodic(sharp.contours);
  const gradient = slope - (sharp ? (sharp.jump * sharp.contours.rise) / PERIOD : 0);
  const stores = 'texture' in into;
  frame.device.draw(FIELD, {
    target: stores ? into : undefined,
    box: boxOf(window),
    defines: { ...scanned?.defines, SHARP: !!sharp, SPLINE: !!smooth, STORES: stores },
    uniforms: {
      ...scanned?.uniforms,
      ...(stores ? {} : bindPalette(frame, into)),
      terms: [gradient * bottom, gradient * dx, sharp?.jump ?? 0],
      ...(smooth && interpolateSpline(frame, smooth)),
    },
  });
}

function interpolateSpline(frame: Frame, { size, coefficients }: Spline): Uniforms {
  const { window } = frame.projection;
  const { left, bottom, dx, width, height } = window;
  const step = (dx * size) / PERIOD;
  const axis = (edge: number, count: number) => ({
    size,
    first: ((edge + Math.PI) / dx + 0.5) * step,
    step,
    count,
    wraps: true,
  });
  return interpolateRows(
    frame,
    coefficients,
    { columns: axis(left, width), rows: axis(bottom, height) },
    boxOf(window),
    'spline',
  );
}

export function paintEdges(frame: Frame, { uniforms, defines }: Scanned): void {
  frame.device.draw(EDGES, {
    box: growBox(boxOf(frame.projection.window), -1),
    blend: 'over',
    defines,
    uniforms: { ...uniforms, paint: premultiply(frame, 'ink', CONTOUR_OPACITY) },
  });
}
