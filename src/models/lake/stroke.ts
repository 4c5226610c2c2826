import type { Stroke } from '../shared/results.js';
import { PUSH_GAIN } from '../shared/stroke.js';
import { addAround, type Basin } from './grid.js';
import type { Vector } from './mesh/mesh.js';

/** The least radius of a stroke, in spacings. A narrower one would fall between the nodes. */
const LEAST_RADIUS = 2;

/** The distance, in radii, at which a stroke is cut off. */
const STROKE_REACH = 5;

/** Adds the stroke's vortex, and the curl of its push. */
export function addStroke(out: Float64Array, basin: Basin, nodes: readonly Vector[], stroke: Stroke): void {
  const { x, y, u = 0, v = 0, vorticity = 0, radius: given = basin.layout.touch?.radius ?? 0 } = stroke;
  const radius = Math.max(given * basin.unit, LEAST_RADIUS * basin.spacing);
  addAround(out, nodes, basin.frameAt(x, y), STROKE_REACH * radius, (dx, dy) => {
    const curl = (PUSH_GAIN * (u * dy - v * dx)) / radius ** 2;
    return (vorticity + curl) * Math.exp(-(dx * dx + dy * dy) / radius ** 2);
  });
}
