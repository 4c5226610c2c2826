import type { Kernels } from '../kernels/kernels.js';
import type { WasmKernels } from '../kernels/wasm/wasm-kernels.js';
import { gridViewport, type Viewport } from '../numerics/spline.js';
import type { ContourSet } from './contour-set.js';
import { Crossings } from './crossings.js';
import { MarchingSquares } from './marching-squares.js';
import type { Rings } from './rings.js';
import { WasmSquares } from './wasm-squares.js';

/** Fine grid points sampled at a time. */
const STRIP_POINTS = 2 ** 19;

/** Samples the periodic part of a field at the pixels of a viewport. The array is valid until the next call. */
export type WindowSampler = (view: Viewport) => Float32Array;

export interface ContourLevels {
  /** The field's step across each contour. Plateaus lie at whole multiples of the jump. */
  readonly jump: number;
  /** Levels that the planetary gradient adds in one period northwards. */
  readonly rise: number;
}

/** Contours a field afresh on a fine grid (Fontane and Dritschel 2009, section 2.3). */
export class Recontouring {
  private readonly crossings: Crossings;
  private readonly wasm?: WasmKernels;

  /** The tracing runs in WebAssembly if the host of `kernels` does. */
  constructor(
    private readonly rings: Rings,
    kernels?: Kernels,
  ) {
    if (kernels?.host.name === 'wasm') this.wasm = kernels.host as WasmKernels;
    this.crossings = new Crossings(rings);
  }

  /**
   * Traces into `out`, on a grid whose `size` is a power of two, from 32. Past `mostNodes` it returns false, with `out` intact.
   */
  run(
    out: ContourSet,
    sample: WindowSampler,
    size: number,
    { jump, rise }: ContourLevels,
    mostNodes: number,
  ): boolean {
    const rows = Math.min(size, STRIP_POINTS / size);
    const squares = this.wasm
      ? new WasmSquares(this.wasm, size, rise, mostNodes)
      : new MarchingSquares(this.rings, this.crossings, size, rise, mostNodes);
    let fits = true;
    for (let firstRow = 0; fits && firstRow < size; firstRow += rows)
      fits = squares.addRows(sample(gridViewport(size, firstRow, rows)), rows, 1 / jump);
    fits &&= squares.finish(out);
    if (squares instanceof WasmSquares) squares.release();
    return fits;
  }
}
