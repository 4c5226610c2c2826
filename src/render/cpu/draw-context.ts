import type { Caption } from '../../display/captions.js';
import type { Colour } from '../../display/display-list.js';
import type { Projection } from '../../display/projection.js';
import type { Palette, Raster } from '../../kernels/raster.js';
import type { Point } from '../../numerics/geometry.js';
import { PERIOD } from '../../numerics/periodic.js';
import type { PixelBuffer } from './pixel-buffer.js';
import type { PixelSampler } from './pixel-sampler.js';

/** The target, projection and resources for painting one frame. */
export interface DrawContext {
  readonly target: PixelBuffer;
  /** The captions that marks have placed so far. */
  readonly captions: Caption[];
  readonly projection: Projection;
  /** The colours of the legend. */
  readonly palette: Palette;
  readonly sampler: PixelSampler;
  readonly raster: Raster;
  /** The factor on widths and radii, which marks give for a picture 720 across. */
  readonly scale: number;
  /** Convert a colour to CSS, and to a pixel value. */
  css(colour: Colour): string;
  pixel(colour: Colour): number;
}

/** The pixel of a point, unless it is NaN or behind a globe. A periodic point is wrapped towards the picture. */
export function projectPoint(
  { projection }: DrawContext,
  x: number,
  y: number,
  z?: number,
): Point | undefined {
  const { layout, window } = projection;
  if (layout.kind === 'periodic') {
    x -= PERIOD * Math.floor((x - window.left) / PERIOD);
    y -= PERIOD * Math.floor((y - window.bottom) / PERIOD);
  }
  const seen = projection.toScreen(x, y, z);
  const isHidden = layout.kind === 'globe' && seen.depth < 0;
  return isHidden || !Number.isFinite(seen.x + seen.y) ? undefined : seen;
}
