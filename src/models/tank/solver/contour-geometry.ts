import type { ContourSet } from '../../../contours/contour-set.js';
import { PERIOD } from '../../../numerics/periodic.js';
import { SCALE } from '../grid.js';

/** Moves the nodes that are farther than `beyond` from the axis along their radii, to `radius`. */
export function moveToCircle({ x, y, length }: ContourSet, beyond: number, radius = beyond): void {
  const limit = (SCALE * beyond) ** 2;
  for (let k = 0; k < length; k++) {
    const squared = x[k] * x[k] + y[k] * y[k];
    if (squared <= limit) continue;
    const factor = (SCALE * radius) / Math.sqrt(squared);
    x[k] *= factor;
    y[k] *= factor;
  }
}

/** Adds the contours of `set` to `out`. */
export function append(out: ContourSet, set: ContourSet): ContourSet {
  for (let c = 0; c < set.count; c++) {
    for (let k = set.start[c]; k < set.end(c); k++) out.add(set.x[k], set.y[k]);
    out.close(set.level[c]);
  }
  return out;
}

/** The integral over the plane of the level times y to a power, by Green's theorem. */
export function integrateMoment(set: ContourSet, power: 0 | 1): number {
  const { x, y } = set;
  let sum = 0;
  for (let c = 0; c < set.count; c++) {
    for (let k = set.start[c]; k < set.end(c); k++) {
      const height = (y[k] + y[k + 1]) / 2;
      sum += (x[k] - x[k + 1]) * (power === 0 ? height : (height * height) / 2);
    }
  }
  return sum;
}

/** Gives contours the mean that makes their field zero outside the skirt. */
export function setMean(contours: ContourSet): ContourSet {
  contours.mean = integrateMoment(contours, 0) / PERIOD ** 2;
  return contours;
}
