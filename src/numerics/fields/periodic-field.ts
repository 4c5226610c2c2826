/* Fields on the periodic square, as plain data. `Raster` in the kernels samples them. */
import type { Spline } from '../spline.js';

/** Nodes that each contour repeats at its end, so that a five-point stencil can reach all the way round. */
export const OVERLAP = 4;

/** Closed curves, each with the next higher level on its left. Nodes are unwrapped, so no segment needs a modulo. */
export interface PeriodicContours {
  readonly x: Float64Array | Float32Array;
  readonly y: Float64Array | Float32Array;
  /** Nodes in use, repeats included. */
  readonly length: number;
  readonly count: number;
  /** Contour c has the nodes from start[c] up to start[c + 1], of which the last `OVERLAP` are repeats. */
  readonly start: Int32Array;
  /** Levels gained in one period northwards. Sampling subtracts that gradient. */
  readonly rise: number;
  /** The mean level over the square, to within a half. */
  readonly mean: number;
}

/** The sum of a piecewise constant part held by contours, a smooth part held by a grid, and `slope` × y. */
export interface PeriodicField {
  /** The step across each contour is `jump`. */
  readonly sharp?: { readonly contours: PeriodicContours; readonly jump: number };
  readonly smooth?: Spline;
  readonly slope?: number;
}

/** A copy that shares no memory with the original, and has no spare room. */
export function copyContours({ x, y, length, count, start, rise, mean }: PeriodicContours): PeriodicContours {
  return {
    x: x.slice(0, length),
    y: y.slice(0, length),
    start: start.slice(0, count + 1),
    length,
    count,
    rise,
    mean,
  };
}
