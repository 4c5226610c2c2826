import type { Raster } from '../../kernels/raster.js';
import type { Style } from '../picture.js';
import type { PixelBuffer } from './pixel-buffer.js';
import type { PixelSampler } from './pixel-sampler.js';
import type { WasmSurface } from './wasm/surface.js';

/** The style, target and resources for painting one frame. */
export interface DrawContext extends Style {
  readonly target: PixelBuffer;
  readonly sampler: PixelSampler;
  readonly raster: Raster;
  /** The routines and the memory, when the painter runs on WebAssembly. */
  readonly wasm?: WasmSurface;
}
