import type { PeriodicContours, PeriodicField } from '../numerics/fields/periodic-field.js';
import type { Viewport } from '../numerics/spline.js';

/** Colours for evenly spaced values from `low` to `high`, as pixels in the byte order of `ImageData`. */
export interface Palette {
  readonly colours: Int32Array;
  readonly low: number;
  readonly high: number;
}

/**
 * Scan conversion with exact area weights: each pixel gets the mean of the sharp part over its square, so a filament
 * thinner than a pixel still shows in proportion. As in Dritschel and Ambaum (1997, section 2b), segments record the
 * steps along each row and up the left edge, and running sums recover the field. The raster runs on the CPU in
 * every back end.
 */
export interface Raster {
  /**
   * Returns a sampler of the field, valid until the next `load`. Its result is valid until the back end is next used.
   */
  load(field: PeriodicField): (view: Viewport) => Float32Array;
}

/** The mean level over the period that starts at the viewport's lower edge. */
export function meanFrom({ mean, rise }: PeriodicContours, { bottom }: Viewport): number {
  return mean + rise * (bottom / (2 * Math.PI) + 0.5);
}

export function fillRamp(out: Float32Array, { bottom, pixel, width, height }: Viewport, slope: number): void {
  for (let j = 0; j < height; j++) out.fill(slope * (bottom + (j + 0.5) * pixel), j * width, (j + 1) * width);
}
