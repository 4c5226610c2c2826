import { memoize } from '../../numerics/memoize.js';
import type { Stage } from '../../numerics/runge-kutta.js';
import { bufferLength, STENCIL_REACH } from '../kernels.js';
import type * as K from '../kernels.js';
import { Heap } from './heap.js';
import { instantiate, type Assembly } from './module.js';
import { WasmRaster } from './wasm-raster.js';

interface WasmBuffer<Kind extends K.BufferKind = K.BufferKind> extends K.KernelBuffer<Kind> {
  readonly address: number;
}

const at = (buffer: K.KernelBuffer): number => (buffer as WasmBuffer).address;
export const both = ({ x, y }: K.Pair<K.KernelBuffer>): number[] => [at(x), at(y)];

/** The work area of a transform: three strips of complex vectors. */
const stripsLength = (size: number): number => 3 * 8 * (size + 1);

/** The WebAssembly back end: single precision, in SIMD vectors of four. */
export class WasmKernels implements K.Kernels {
  readonly name = 'wasm';
  readonly raster: WasmRaster;
  readonly host = this;
  readonly heap: Heap;

  private readonly twiddles = memoize((size: number) => {
    const address = this.heap.allocate(2 * size);
    const table = this.heap.view(address, 2 * size);
    for (let k = 0; k < size; k++) {
      table[2 * k] = Math.cos((2 * Math.PI * k) / size);
      table[2 * k + 1] = -Math.sin((2 * Math.PI * k) / size);
    }
    return address;
  });

  static async create(): Promise<WasmKernels> {
    return new WasmKernels(await instantiate());
  }

  private constructor(readonly assembly: Assembly) {
    this.heap = new Heap(assembly.memory);
    this.raster = new WasmRaster(assembly, this.heap);
  }

  allocate<Kind extends K.BufferKind>(kind: Kind, size: number): WasmBuffer<Kind> {
    const length = bufferLength(kind, size);
    return { kind, size, length, address: this.heap.allocate(length) };
  }

  release(buffer: K.KernelBuffer): void {
    this.heap.release(at(buffer), buffer.length);
  }

  createHost = () => WasmKernels.create();

  dispose(): void {
    // The memory belongs to this instance, and is collected with it.
  }

  write(buffer: K.KernelBuffer, values: ArrayLike<number>): void {
    this.heap.view(at(buffer), buffer.length).set(values);
  }

  read(buffer: K.KernelBuffer, out: Float64Array | Float32Array): Promise<void> {
    out.set(this.heap.view(at(buffer), out.length));
    return Promise.resolve();
  }

  peaks(...grids: K.Grid[]): Promise<number[]> {
    return Promise.resolve(grids.map((grid) => this.assembly.peak(at(grid), grid.length)));
  }

  combine<T extends K.KernelBuffer>(out: T, ...terms: [number, T][]): void {
    const [[a, first], [b, second] = [0, first], ...rest] = terms;
    this.assembly.combine(at(out), a, at(first), b, at(second), out.length);
    for (const [factor, buffer] of rest)
      this.assembly.combine(at(out), 1, at(out), factor, at(buffer), out.length);
  }

  filter(out: K.Spectrum, ...terms: [K.Spectrum, K.Spectrum][]): void {
    terms.forEach(([symbol, spectrum], term) => {
      this.assembly.filter(at(out), at(symbol), at(spectrum), out.length, term > 0 ? 1 : 0);
    });
  }

  multiply(out: K.Grid, a: K.Grid, b: K.Grid): void {
    this.assembly.multiply(at(out), at(a), at(b), out.length);
  }

  stencil(out: K.Grid, a: K.Grid, b: K.Grid, terms: readonly K.StencilTerm[]): void {
    const side = out.size + 2 * STENCIL_REACH;
    const work = this.heap.area('work', 2 * side * side + 3 * terms.length);
    const table = work + 8 * side * side;
    const [floats, words] = [
      this.heap.view(table, 3 * terms.length),
      this.heap.words(table, 3 * terms.length),
    ];
    terms.forEach(([weight, ai, aj, bi, bj], k) => {
      floats[3 * k] = weight;
      words[3 * k + 1] = aj * side + ai;
      words[3 * k + 2] = bj * side + bi;
    });
    this.assembly.stencil(at(out), at(a), at(b), out.size, table, terms.length, work);
  }

  forward(out: K.Spectrum, grid: K.Grid): void {
    const { size } = grid;
    const strips = this.heap.area('work', stripsLength(size));
    this.assembly.forward(at(out), at(grid), size, this.twiddles(size), strips);
  }

  inverse(out: K.Grid, spectrum: K.Spectrum): void {
    const { size } = out;
    const halfway = this.heap.area('work', spectrum.length + stripsLength(size));
    const strips = halfway + 4 * spectrum.length;
    this.assembly.inverse(at(out), at(spectrum), size, this.twiddles(size), strips, halfway);
  }

  contoursToGradient(out: K.Pair<K.Grid>, nodes: K.Points, jumps: K.List): void {
    const { size } = out.x;
    this.assembly.contoursToGradient(
      ...both(out),
      size,
      ...both(nodes),
      at(jumps),
      nodes.count,
      this.work(size),
    );
  }

  pointsToGrid(out: K.Grid, points: K.Points, values: K.List, shape: K.Shape): void {
    const spread = shape === 'm4' ? this.assembly.pointsToGridM4 : this.assembly.pointsToGrid;
    spread(at(out), out.size, ...both(points), at(values), points.count, this.work(out.size));
  }

  gridToPoints(out: K.List, points: K.Points, grid: K.Grid, shape: K.Shape): void {
    const source = [at(grid), grid.size, this.work(grid.size), Number(shape === 'm4')];
    this.assembly.gridToPoints(at(out), ...both(points), points.count, ...source);
  }

  advect(
    { at: points, start, end, next }: K.Motion,
    velocity: K.Pair<K.Grid>,
    stage: Stage,
    shape: K.Shape,
  ): void {
    const { size } = velocity.x;
    const positions = [points, start, stage.index === 0 ? start : end, end, next].flatMap(both);
    const flow = [...both(velocity), size, this.work(size), Number(shape === 'm4')];
    this.assembly.advect(...positions, points.count, stage.weight, stage.reach, ...flow);
  }

  /** Scratch for any kernel on points. `contoursToGradient` needs the most. */
  private work(size: number): number {
    return this.heap.area('work', 2 * (2 * size + 6) ** 2);
  }
}
