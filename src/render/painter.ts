import type { LayeredField, Raster } from '../kernels/raster.js';
import { PERIOD } from '../numerics/periodic.js';
import { colourTable } from './colour-maps.js';
import { drawDots, type Dots } from './dots.js';

/** Odd, so that zero has an entry. */
const COLOURS = 2047;

/** Turns a field into pixels, straight from its contours. */
export class Painter {
  private readonly colours = colourTable('ember', COLOURS);

  /** Fills RGBA `pixels`, top row first. The domain covers the picture, and is cropped on its shorter side. */
  paint(
    pixels: ArrayBuffer,
    { width, height }: { width: number; height: number },
    { field, range, tracers }: { field: LayeredField; range: number; tracers?: Dots },
    raster: Raster,
  ): void {
    const pixel = PERIOD / Math.max(width, height);
    const view = { left: (-width * pixel) / 2, bottom: (-height * pixel) / 2, pixel, width, height };
    raster.load(field)(view);
    raster.colour(new Int32Array(pixels), view, { colours: this.colours, low: -range, high: range });
    if (tracers) drawDots(new Uint8ClampedArray(pixels), view, tracers);
  }
}
