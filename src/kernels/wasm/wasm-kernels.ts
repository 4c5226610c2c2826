import { memo } from '../../numerics/memo.js';
import type { Stage } from '../../numerics/runge-kutta.js';
import { spectrumLength } from '../../numerics/spectrum.js';
import { bufferLength } from '../kernels.js';
import type {
  BufferKind,
  Grid,
  KernelBuffer,
  Kernels,
  List,
  Motion,
  Pair,
  Points,
  Spectrum,
} from '../kernels.js';
import { Heap } from './heap.js';
import { instantiate, type Assembly } from './module.js';
import { WasmRaster } from './wasm-raster.js';

interface WasmBuffer<Kind extends BufferKind = BufferKind> extends KernelBuffer<Kind> {
  readonly address: number;
}

const at = (buffer: KernelBuffer): number => (buffer as WasmBuffer).address;
const both = ({ x, y }: Pair<KernelBuffer>): number[] => [at(x), at(y)];

/** Single precision, four lanes at a time. */
export class WasmKernels implements Kernels {
  readonly name = 'wasm';
  readonly raster: WasmRaster;
  private readonly assembly: Assembly;
  private readonly heap: Heap;

  /** Scratch memory for any kernel on grids of one size. `contoursToGradient` needs the most. */
  private readonly work = memo((size: number) => this.heap.allocate(2 * (2 * size + 6) ** 2));

  private readonly twiddles = memo((size: number) => {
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

  private constructor(assembly: Assembly) {
    this.assembly = assembly;
    this.heap = new Heap(assembly.memory);
    this.raster = new WasmRaster(assembly, this.heap);
  }

  allocate<Kind extends BufferKind>(kind: Kind, size: number): WasmBuffer<Kind> {
    const length = bufferLength(kind, size);
    return { kind, size, length, address: this.heap.allocate(length) };
  }

  release(buffer: KernelBuffer): void {
    this.heap.release(at(buffer), buffer.length);
  }

  dispose(): void {
    // The memory belongs to this instance, and is collected with it.
  }

  write(buffer: KernelBuffer, values: ArrayLike<number>): void {
    this.heap.view(at(buffer), buffer.length).set(values);
  }

  read(buffer: KernelBuffer, out: Float64Array): Promise<void> {
    out.set(this.heap.view(at(buffer), out.length));
    return Promise.resolve();
  }

  peak(grid: Grid): Promise<number> {
    return Promise.resolve(this.assembly.peak(at(grid), grid.length));
  }

  combine<T extends KernelBuffer>(out: T, ...terms: [number, T][]): void {
    const [[a, first], [b, second] = [0, first], ...rest] = terms;
    this.assembly.combine(at(out), a, at(first), b, at(second), out.length);
    for (const [factor, buffer] of rest)
      this.assembly.combine(at(out), 1, at(out), factor, at(buffer), out.length);
  }

  filter(out: Spectrum, ...terms: [Spectrum, Spectrum][]): void {
    terms.forEach(([symbol, spectrum], term) => {
      this.assembly.filter(at(out), at(symbol), at(spectrum), out.length, term > 0 ? 1 : 0);
    });
  }

  forward(out: Spectrum, grid: Grid): void {
    const { size } = grid;
    this.assembly.forward(at(out), at(grid), size, this.twiddles(size), this.work(size));
  }

  inverse(out: Grid, spectrum: Spectrum): void {
    const { size } = out;
    const halfway = this.work(size);
    const strips = halfway + 4 * spectrumLength(size);
    this.assembly.inverse(at(out), at(spectrum), size, this.twiddles(size), strips, halfway);
  }

  contoursToGradient(out: Pair<Grid>, nodes: Points, jumps: List): void {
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

  pointsToGrid(out: Grid, points: Points, values: List): void {
    this.assembly.pointsToGrid(
      at(out),
      out.size,
      ...both(points),
      at(values),
      points.count,
      this.work(out.size),
    );
  }

  gridToPoints(out: List, points: Points, grid: Grid): void {
    this.assembly.gridToPoints(
      at(out),
      ...both(points),
      points.count,
      at(grid),
      grid.size,
      this.work(grid.size),
    );
  }

  advect({ at: points, start, end, next }: Motion, velocity: Pair<Grid>, stage: Stage): void {
    const { size } = velocity.x;
    const positions = [points, start, stage.index === 0 ? start : end, end, next].flatMap(both);
    const flow = [...both(velocity), size, this.work(size)];
    this.assembly.advect(...positions, points.count, stage.weight, stage.reach, ...flow);
  }
}
