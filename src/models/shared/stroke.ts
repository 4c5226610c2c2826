/* What a stroke adds to incompressible flow. Offsets (dx, dy) from its centre are in units of its radius. */
import type { Stroke } from './results.js';

/** The curl of a Gaussian push has a factor of 2. The push is doubled too, since incompressibility halves it at its centre. */
export const PUSH_GAIN = 4;

export const strokeFootprint = (dx: number, dy: number): number => Math.exp(-dx * dx - dy * dy);

/** The stroke's Gaussian vortex, plus the curl of its push. */
export function strokeVorticityAt(
  { u = 0, v = 0, vorticity = 0 }: Stroke,
  dx: number,
  dy: number,
  radius: number,
): number {
  return (vorticity + (PUSH_GAIN * (u * dy - v * dx)) / radius) * strokeFootprint(dx, dy);
}
