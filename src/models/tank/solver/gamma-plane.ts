/* The gamma plane. A constant in f moves nothing, so f is counted from its value at the wall: f = gamma (1 - r²). */
import { ContourSet } from '../../../contours/contour-set.js';
import type { WindowSampler } from '../../../contours/recontour.js';
import { clamp } from '../../../numerics/geometry.js';
import { circle, SCALE, SKIRT, type PolarGrid } from '../grid.js';

const RING_NODES = 256;

/** The radii at which f steps, if it is rounded to whole jumps. */
function findStepRadii(gamma: number, jump: number): number[] {
  const steps = Math.abs(gamma) / jump;
  return Array.from({ length: Math.ceil(steps - 0.5) }, (_, k) => Math.sqrt(1 - (k + 0.5) / steps));
}

/** The mean over each ring's cell of f in whole jumps. Taking this from contoured PV leaves a resting fluid at rest. */
export function averageCoriolis({ area, face }: PolarGrid, gamma: number, jump: number): Float64Array {
  const radii = findStepRadii(gamma, jump);
  return area.map((whole, k) => {
    const share = (radius: number): number => clamp((radius ** 2 - face[k] ** 2) / (2 * whole), 0, 1);
    return Math.sign(gamma) * jump * radii.reduce((sum, radius) => sum + share(radius), 0);
  });
}

/** The contours of minus f in whole jumps. */
export function contourMinusCoriolis(gamma: number, jump: number): ContourSet {
  const { x, y } = circle(SCALE, RING_NODES);
  const rings = new ContourSet();
  for (const radius of findStepRadii(gamma, jump)) {
    for (let k = 0; k < RING_NODES; k++) rings.add(radius * x[k], -Math.sign(gamma) * radius * y[k]);
    rings.close(0);
  }
  return rings;
}

/** The whole PV from q - f. It falls to zero over the two pixels inside the edge of the skirt. */
export function addCoriolis(anomaly: WindowSampler, gamma: number): WindowSampler {
  return (view) => {
    const { left, bottom, pixel, width, height } = view;
    const values = anomaly(view);
    const steepness = SCALE / (4 * pixel * SKIRT);
    for (let j = 0, at = 0; j < height; j++) {
      const y = (bottom + (j + 0.5) * pixel) / SCALE;
      for (let i = 0; i < width; i++, at++) {
        const x = (left + (i + 0.5) * pixel) * (1 / SCALE);
        const squared = x * x + y * y;
        if (squared < 1) values[at] += gamma * (1 - squared);
        else values[at] *= Math.max(0, Math.min((SKIRT * SKIRT - squared) * steepness, 1));
      }
    }
    return values;
  };
}
