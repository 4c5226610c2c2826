/* The mixing layer of Leonard (1980), section 2E. Vortices stand for a sheet from `upstream` to the outlet. */
import { uniform } from '../../../numerics/random.js';
import type { VortexParams } from '../description.js';
import type { Blob } from './gaussians.js';
import { EULER_GAMMA } from './tree.js';

export const INLET = -Math.PI;
export const OUTLET = Math.PI;

/** The core radius over the spacing of new vortices (eq. 44). */
const CORE_OVER_SPACING = 3;

/** Tracers come in at these distances on each side of the sheet. A further share is scattered through the streams. */
const STREAKS = [0.01, 0.04, 0.09, 0.16];

/** Turns the part of the upstream sheet that has passed the inlet into blobs, and gives the new end of the sheet. */
export function shed(upstream: number, { core, shear }: VortexParams): { blobs: Blob[]; upstream: number } {
  const spacing = core / CORE_OVER_SPACING;
  const count = Math.max(Math.floor((upstream - INLET) / spacing), 0);
  const centres = Array.from({ length: count }, (_, k) => upstream - (k + 0.5) * spacing);
  const blobs = centres.map((x) => [x, 0, -shear * spacing, core ** 2]);
  return { blobs, upstream: upstream - count * spacing };
}

/** Adds the flow due to the two sheets: that of an endless one, less the part that vortices stand for. */
export function addSheets(
  velocity: Float64Array,
  points: Float64Array,
  upstream: number,
  { core, shear }: VortexParams,
): void {
  // With this thickness a sheet and a row of blobs induce equal and opposite flows where they meet.
  const thickness = 2 * core * core * Math.exp(-EULER_GAMMA);
  for (let k = 0; k < points.length; k += 2) {
    const y = points[k + 1];
    const squared = y * y + thickness;
    const height = Math.sqrt(squared);
    const a = points[k] - upstream;
    const b = points[k] - OUTLET;
    const subtended = Math.atan2(height * (a - b), squared + a * b);
    velocity[k] += (shear * y * (Math.PI - subtended)) / (2 * Math.PI * height);
    velocity[k + 1] += (shear * Math.log((a * a + squared) / (b * b + squared))) / (4 * Math.PI);
  }
}

/** The height and the tint with which a tracer comes in. */
export function findStreak(index: number): [y: number, tint: number] {
  const distance = STREAKS[(index >> 1) % (STREAKS.length + 1)] ?? (Math.PI / 2) * uniform(index, 1);
  return [index % 2 ? -distance : distance, index % 2];
}
