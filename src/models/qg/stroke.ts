import { nearestImage, sampleSquare } from '../../numerics/periodic.js';
import type { Stroke } from '../shared/results.js';
import { strokeFootprint, strokeVorticityAt } from '../shared/stroke.js';

const DEFAULT_RADIUS = 0.25;

/** The least radius, in grid intervals. A narrower stroke would fall between the grid points. */
const NARROWEST = 2;

/** Samples a function of the offset from the stroke, in radii, at each grid point. */
function sampleAround(
  stroke: Stroke,
  size: number,
  valueAt: (dx: number, dy: number, radius: number) => number,
): Float64Array {
  const radius = Math.max(stroke.radius ?? DEFAULT_RADIUS, (NARROWEST * 2 * Math.PI) / size);
  return sampleSquare(size, (x, y) =>
    valueAt(nearestImage(x - stroke.x) / radius, nearestImage(y - stroke.y) / radius, radius),
  );
}

/** The vorticity that a stroke adds, if any: its vortex, and the curl of its push. */
export function sampleVorticity(stroke: Stroke, size: number): Float64Array | undefined {
  if (!stroke.u && !stroke.v && !stroke.vorticity) return undefined;
  return sampleAround(stroke, size, (dx, dy, radius) => strokeVorticityAt(stroke, dx, dy, radius));
}

export function sampleDye(stroke: Stroke, size: number): Float64Array | undefined {
  const { dye = 0 } = stroke;
  return dye === 0 ? undefined : sampleAround(stroke, size, (dx, dy) => dye * strokeFootprint(dx, dy));
}
