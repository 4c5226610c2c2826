import { PERIOD } from '../numerics/periodic.js';
import { gridViewport, type Viewport } from '../numerics/spline.js';
import type { ContourSet } from './contour-set.js';
import { Crossings } from './crossings.js';
import { addGradient } from './layered-field.js';
import { MarchingSquares } from './marching-squares.js';
import { traceContours } from './trace.js';

/** Fine grid points sampled at a time. */
const BAND_POINTS = 2 ** 19;

/** How far thinning may move a traced contour, in fine grid intervals. */
const TRACE_TOLERANCE = 0.25;

/** Fills `out` with the periodic part of a field, at the pixels of a viewport. */
export type Sampler = (out: Float32Array, view: Viewport) => void;

export interface Ladder {
  /** The field steps by this across each contour. Plateaus lie at its whole multiples. */
  readonly jump: number;
  /** Levels that the planetary gradient adds in one period northwards. */
  readonly rise: number;
}

/**
 * Contours a field afresh on a fine grid of side `size`, a power of two (Fontane and Dritschel 2009, section 2.3).
 * Returns false, leaving `out` alone, if the contours would cross that grid more than `mostCrossings` times.
 */
export function recontour(
  out: ContourSet,
  sample: Sampler,
  size: number,
  ladder: Ladder,
  mostCrossings: number,
): boolean {
  const { jump, rise } = ladder;
  const rows = Math.min(size, BAND_POINTS / size);
  const band = new Float32Array(rows * size);
  const crossings = new Crossings();
  const squares = new MarchingSquares(crossings, size, rise);
  for (let firstRow = 0; firstRow < size; firstRow += rows) {
    const view = gridViewport(size, firstRow, rows);
    sample(band, view);
    addGradient(band, view, (rise * jump) / PERIOD);
    for (let row = 0; row < rows; row++) {
      squares.addRow(band, row * size, 1 / jump);
      if (crossings.count > mostCrossings) return false;
    }
  }
  out.clear({ rise, mean: squares.finish() });
  traceContours(out, crossings, (TRACE_TOLERANCE * PERIOD) / size);
  return true;
}
