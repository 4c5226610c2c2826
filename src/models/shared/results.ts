/* The types of a run's results, and of the strokes that it takes. */
import type { Extent } from '../../numerics/geometry.js';

/** A result whose arrays have buffers of their own, as `Blob` and `crypto` ask. */
export type Owned<Result> = {
  [Key in keyof Result]: Result[Key] extends { slice(): infer Copy extends ArrayBufferView }
    ? Copy
    : Result[Key];
};

export interface Field {
  name: string;
  time: number;
  width: number;
  height: number;
  /** The values, row-major, with row 0 at the lowest y. */
  data: Float32Array;
  unit: string;
  extent: Extent;
}

export interface FieldOptions extends LayerOptions {
  width?: number;
}

export interface LayerOptions {
  /** The layer, counted from 1 at the top, which is the default. */
  layer?: number;
}

export interface Diagnostics {
  time: number;
  [name: string]: number;
}

export interface Profile {
  name: string;
  time: number;
  x: Float64Array;
  y: Float64Array;
}

/**
 * Curves with the higher value on their left. Each ends on its first point, moved by whole periods if it wraps round
 * the domain. Points run on past the edges of the domain without a break.
 */
export interface Contours {
  time: number;
  /** x, y, x, y, ... */
  points: Float32Array;
  /** Contour c has the points from offsets[c] up to, but not including, offsets[c + 1]. */
  offsets: Uint32Array;
  /** For each contour, the value midway between its two sides. */
  values: Float32Array;
  /** The step across every contour. */
  jump: number;
}

/** A touch with a Gaussian footprint, in model units. */
export interface Stroke {
  x: number;
  y: number;
  radius?: number;
  /** The velocity given to the fluid under the touch. */
  u?: number;
  v?: number;
  /** The peak of a vortex dropped there. */
  vorticity?: number;
  /** The peak of dye painted there. */
  dye?: number;
  /** The one layer that the stroke acts in, counted from 1 at the top. By default it acts in all. */
  layer?: number;
  /* A model takes only those amounts that are among the `strokes` of its description, which say what they mean. */
  circulation?: number;
  pour?: number;
  height?: number;
  ground?: number;
  source?: number;
  warming?: number;
  stripes?: number;
}
