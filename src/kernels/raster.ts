import type { Spline, Viewport } from '../numerics/spline.js';

/** Closed curves on the periodic square, each with the next higher level on its left. */
export interface Outline {
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly length: number;
  readonly count: number;
  /** Curve c joins the nodes from start[c] up to, but not including, end(c). */
  readonly start: Int32Array;
  end(c: number): number;
  /** Levels gained in one period northwards. That gradient is taken off what is drawn. */
  readonly rise: number;
  /** The mean level over the square, to within a half. */
  readonly mean: number;
}

/** A periodic field at any magnification: a sharp part held by contours, plus a smooth part held by a grid. */
export interface LayeredField {
  /** The step across each contour is `jump`. */
  readonly sharp?: { readonly contours: Outline; readonly jump: number };
  readonly smooth?: Spline;
  /** This times y is added. */
  readonly slope?: number;
}

/** Colours for evenly spaced values from `low` to `high`, as pixels in the byte order of `ImageData`. */
export interface Palette {
  readonly colours: Int32Array;
  readonly low: number;
  readonly high: number;
}

/**
 * Scan conversion with exact area weights: each pixel gets the mean of the sharp part over its square, so a filament
 * thinner than a pixel still shows in proportion. As in Dritschel and Ambaum (1997, section 2b), segments record the
 * steps along each row and up the left edge, and running sums recover the field. It runs on the processor whatever
 * the back end, so a picture needs no WebGL.
 */
export interface Raster {
  /** A function that samples the field, until the next `load`. Its result lasts until the back end is next used. */
  load(field: LayeredField): (view: Viewport) => Float32Array;
  /** Colours the latest sample, top row first. */
  colour(pixels: Int32Array, view: Viewport, palette: Palette): void;
}

/** The mean level over the period that starts at the viewport's lower edge. */
export function meanFrom({ mean, rise }: Outline, { bottom }: Viewport): number {
  return mean + rise * (bottom / (2 * Math.PI) + 0.5);
}

export function fillRamp(out: Float32Array, { bottom, pixel, width, height }: Viewport, slope: number): void {
  for (let j = 0; j < height; j++) out.fill(slope * (bottom + (j + 0.5) * pixel), j * width, (j + 1) * width);
}
