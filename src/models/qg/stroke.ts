import { nearestImage, sampleSquare } from '../../numerics/periodic.js';
import type { Stroke } from '../results.js';

const DEFAULT_RADIUS = 0.25;

/** A narrower footprint, in grid intervals, would fall between the grid points. */
const NARROWEST = 2;

/** The vorticity that a stroke adds: its vortex, and the curl of its push. The footprint is exp(-r^2 / radius^2). */
export function strokeVorticity(stroke: Stroke, size: number, spacing: number): Float64Array {
  const { u = 0, v = 0, vorticity = 0 } = stroke;
  const radius = Math.max(stroke.radius ?? DEFAULT_RADIUS, NARROWEST * spacing);
  return sampleSquare(size, (x, y) => {
    const dx = nearestImage(x - stroke.x) / radius;
    const dy = nearestImage(y - stroke.y) / radius;
    // Incompressibility takes half of the push at its centre, so the push is doubled.
    return (vorticity + (4 * (u * dy - v * dx)) / radius) * Math.exp(-dx * dx - dy * dy);
  });
}
