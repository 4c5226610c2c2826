import type { ContourSet } from '../../contours/contour-set.js';
import type { Contours } from './results.js';

export function exportContours(set: ContourSet, jump: number): Omit<Contours, 'time'> {
  const points = new Float32Array(2 * (set.nodeCount + set.count));
  const offsets = new Uint32Array(set.count + 1);
  let at = 0;
  for (let c = 0; c < set.count; c++) {
    for (let k = set.start[c]; k <= set.end(c); k++) {
      points[at++] = set.x[k];
      points[at++] = set.y[k];
    }
    offsets[c + 1] = at / 2;
  }
  const values = Float32Array.from(set.level.subarray(0, set.count), (level) => (level + 0.5) * jump);
  return { points, offsets, values, jump };
}
