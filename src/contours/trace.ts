import { PERIOD } from '../numerics/periodic.js';
import type { ContourSet } from './contour-set.js';
import { BLOCK_BITS, BLOCK_MASK, type Crossings } from './crossings.js';
import { FIXED_POINT, GONE } from './rings.js';

/** Crossings thinned at a time. They span about one interval of the inversion grid. */
const RUN = 20;

/**
 * Follows linked crossings into contours. A crossing is kept only where leaving it out would move the contour by more
 * than `tolerance` (the method of Douglas and Peucker), since the curvature of the full path is mostly the noise of the
 * fine grid.
 */
export function traceContours(out: ContourSet, crossings: Crossings, tolerance: number): void {
  const { blocks, seeds } = crossings;
  const runX = new Float64Array(RUN + 1);
  const runY = new Float64Array(RUN + 1);

  /** Adds the points of the run that are needed from `from` up to, but not including, `to`. */
  const thin = (from: number, to: number): void => {
    const dx = runX[to] - runX[from];
    const dy = runY[to] - runY[from];
    const lengthSquared = dx * dx + dy * dy;
    const perSquare = lengthSquared > 0 ? 1 / lengthSquared : 0;
    let farthest = from;
    let most = tolerance * tolerance;
    for (let k = from + 1; k < to; k++) {
      const offsetX = runX[k] - runX[from];
      const offsetY = runY[k] - runY[from];
      const along = (offsetX * dx + offsetY * dy) * perSquare;
      const t = along < 0 ? 0 : along > 1 ? 1 : along;
      const squared = (offsetX - t * dx) ** 2 + (offsetY - t * dy) ** 2;
      if (squared <= most) continue;
      most = squared;
      farthest = k;
    }
    if (farthest === from) {
      out.add(runX[from], runY[from]);
    } else {
      thin(from, farthest);
      thin(farthest, to);
    }
  };

  for (let seed = 0; seed < crossings.seedCount; seed++) {
    let words = blocks[seeds[2 * seed] >> BLOCK_BITS];
    let at = 3 * (seeds[2 * seed] & BLOCK_MASK);
    if (words[at + 2] === GONE) continue;
    let x = words[at];
    let y = words[at + 1];
    runX[0] = x / FIXED_POINT;
    runY[0] = y / FIXED_POINT;
    let held = 0;
    while (words[at + 2] !== GONE) {
      const next = words[at + 2];
      words[at + 2] = GONE;
      words = blocks[next >> BLOCK_BITS];
      at = 3 * (next & BLOCK_MASK);
      runX[held + 1] = runX[held] + ((words[at] - x) | 0) * (PERIOD / 2 ** 32);
      runY[held + 1] = runY[held] + ((words[at + 1] - y) | 0) * (PERIOD / 2 ** 32);
      x = words[at];
      y = words[at + 1];
      if (++held < RUN && words[at + 2] !== GONE) continue;
      out.reserve(RUN);
      thin(0, held);
      runX[0] = runX[held];
      runY[0] = runY[held];
      held = 0;
    }
    out.close(seeds[2 * seed + 1]);
  }
}
