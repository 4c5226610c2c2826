import type { Palette, Raster } from '../../kernels/raster.js';
import type { Canvas } from './canvas.js';
import type { Colour } from '../../display/display-list.js';
import type { Projection } from '../../display/projection.js';

/** What a mark is painted with. */
export interface Easel {
  readonly canvas: Canvas;
  readonly projection: Projection;
  /** The colours of the legend. */
  readonly palette: Palette;
  readonly raster: Raster;
  /** Pixels for each pixel of a picture 720 across. */
  readonly scale: number;
  /** A colour as CSS, and as a pixel. */
  css(colour: Colour): string;
  pixel(colour: Colour): number;
}

export function colourOf({ colours, low, high }: Palette, value: number): number {
  const last = colours.length - 1;
  return colours[Math.max(0, Math.min(Math.round((last * (value - low)) / (high - low)), last))];
}
