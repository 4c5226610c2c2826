import type { Stage } from '../numerics/runge-kutta.js';
import { spectrumLength, tentSymbol } from '../numerics/spectrum.js';
import type { Raster } from './raster.js';

export type BackendName = 'js' | 'wasm' | 'gpu';
export type BufferKind = 'grid' | 'spectrum' | 'list';

/** An array that a back end owns. The values start as zeros, and only that back end's kernels can see them. */
export interface KernelBuffer<Kind extends BufferKind = BufferKind> {
  readonly kind: Kind;
  /** The side of the grid, or the capacity of the list. */
  readonly size: number;
  readonly length: number;
}

/** Row-major values on the periodic square. The side is a power of two from 16. */
export type Grid = KernelBuffer<'grid'>;
/** The transform of a grid, or the symbol of an operator, laid out as in `numerics/spectrum.ts`. */
export type Spectrum = KernelBuffer<'spectrum'>;
/** One value for each node or particle. */
export type List = KernelBuffer<'list'>;

export interface Pair<T> {
  readonly x: T;
  readonly y: T;
}

/** Positions in model units. They need not lie inside the periodic square. */
export interface Points extends Pair<List> {
  readonly count: number;
}

/** The buffers of one Runge-Kutta stage of moving points. `next` may be `at`. */
export interface Motion {
  readonly at: Points;
  readonly start: Pair<List>;
  /** Set to `start` in stage 0, and gains `weight` times the velocity in every stage. */
  readonly end: Pair<List>;
  /** Set to `start` plus `reach` times the velocity. After the last stage it is undefined. */
  readonly next: Pair<List>;
}

/** How a point weights the grid: bilinearly over 2 x 2 points, or by the third-order kernel M4' over 4 x 4. */
export type Shape = 'linear' | 'm4';

/** One term of a finite-difference product: weight * a(i + ai, j + aj) * b(i + bi, j + bj). */
export type StencilTerm = readonly [weight: number, ai: number, aj: number, bi: number, bj: number];

/** The largest offset in a `StencilTerm`. */
export const STENCIL_REACH = 4;

/**
 * The hot operations. Each is coarse and works on buffers that the back end owns, so state stays where it is for a
 * whole step. Only `read` and `peaks` bring numbers back, and they are asynchronous for that reason.
 */
export interface Kernels {
  readonly name: BackendName;
  readonly raster: Raster;
  /** The CPU back end, for work whose input and output are in host memory anyway. */
  readonly host: Kernels;
  /** Whether the GPU context has been lost, and every buffer with it. */
  readonly lost?: boolean;

  allocate<Kind extends BufferKind>(kind: Kind, size: number): KernelBuffer<Kind>;
  release(buffer: KernelBuffer): void;
  /** Overwrites the start of the buffer. */
  write(buffer: KernelBuffer, values: ArrayLike<number>): void;
  /** Fills `out` from the start of the buffer. */
  read(buffer: KernelBuffer, out: Float64Array | Float32Array): Promise<void>;
  /** The largest magnitude in each grid; not finite if any value is not. */
  peaks(...grids: Grid[]): Promise<number[]>;
  /** Another CPU back end like `host`, whose memory is its own and is collected with it. */
  createHost(): Promise<Kernels>;
  dispose(): void;

  /** out = sum of factor * buffer. `out` may be the first term. */
  combine<T extends KernelBuffer>(out: T, ...terms: [factor: number, buffer: T][]): void;
  /** out = sum of symbol * spectrum, mode by mode: any linear operator. `out` may be the first term. */
  filter(out: Spectrum, ...terms: [symbol: Spectrum, spectrum: Spectrum][]): void;
  multiply(out: Grid, a: Grid, b: Grid): void;
  /** The sum of the terms at every point. `out` is neither `a` nor `b`. */
  stencil(out: Grid, a: Grid, b: Grid, terms: readonly StencilTerm[]): void;
  forward(out: Spectrum, grid: Grid): void;
  inverse(out: Grid, spectrum: Spectrum): void;

  /**
   * The gradient of a contoured field. Node k carries jumps[k] * (-dy, dx), where d is the five-point derivative
   * with respect to k. That is spread bilinearly, per unit area, to a grid twice as fine as `out`, and brought to `out` by the
   * weights (1, 4, 6, 4, 1)/16 in each direction. `gradientSymbol` is the response of the whole.
   */
  contoursToGradient(out: Pair<Grid>, nodes: Points, jumps: List): void;
  /** Spreads each value over the grid points round it. */
  pointsToGrid(out: Grid, points: Points, values: List, shape: Shape): void;
  /** Interpolates the grid at each point. */
  gridToPoints(out: List, points: Points, grid: Grid, shape: Shape): void;
  /** Moves points through one stage, with the velocity interpolated from its grids. */
  advect(motion: Motion, velocity: Pair<Grid>, stage: Stage, shape: Shape): void;
}

/** The number of values in a buffer. Lists are padded so that vector loops may overrun them. */
export function bufferLength(kind: BufferKind, size: number): number {
  if (kind === 'list') return 4 * Math.ceil(size / 4) + 4;
  return kind === 'grid' ? size * size : spectrumLength(size);
}

export const RESTRICTION_WEIGHTS = [1 / 16, 4 / 16, 6 / 16, 4 / 16, 1 / 16];

/** The response of `contoursToGradient` in one direction, where `angle` is k dx. */
export function gradientSymbol(angle: number): number {
  return tentSymbol(angle / 2) * Math.cos(angle / 4) ** 4;
}
