import { nearestImage, sampleSquare } from '../../numerics/periodic.js';
import type { Stroke } from '../shared/results.js';

const DEFAULT_RADIUS = 0.25;

/** A narrower footprint, in grid intervals, would fall between the grid points. */
const NARROWEST = 2;

/** `strength` at each grid point, times the footprint exp(-r^2 / radius^2). */
function weighted(
  stroke: Stroke,
  size: number,
  strength: (dx: number, dy: number, radius: number) => number,
): Float64Array {
  const radius = Math.max(stroke.radius ?? DEFAULT_RADIUS, (NARROWEST * 2 * Math.PI) / size);
  return sampleSquare(size, (x, y) => {
    const dx = nearestImage(x - stroke.x) / radius;
    const dy = nearestImage(y - stroke.y) / radius;
    return strength(dx, dy, radius) * Math.exp(-dx * dx - dy * dy);
  });
}

/** The vorticity that a stroke adds, if any: its vortex, and the curl of its push. */
export function strokeVorticity(stroke: Stroke, size: number): Float64Array | undefined {
  const { u = 0, v = 0, vorticity = 0 } = stroke;
  if (u === 0 && v === 0 && vorticity === 0) return undefined;
  // Incompressibility takes half of the push at its centre, so the push is doubled.
  return weighted(stroke, size, (dx, dy, radius) => vorticity + (4 * (u * dy - v * dx)) / radius);
}

export function strokeDye(stroke: Stroke, size: number): Float64Array | undefined {
  const { dye = 0 } = stroke;
  return dye === 0 ? undefined : weighted(stroke, size, () => dye);
}
