import type { Raster } from '../../kernels/raster.js';
import type { Style } from '../picture.js';
import type { PixelBuffer } from './pixel-buffer.js';
import type { PixelSampler } from './pixel-sampler.js';

/** The style, target and resources for painting one frame. */
export interface DrawContext extends Style {
  readonly target: PixelBuffer;
  readonly sampler: PixelSampler;
  readonly raster: Raster;
}
