import { memoize } from '../../numerics/memoize.js';
import type { Stage } from '../../numerics/runge-kutta.js';
import { spectrumStride } from '../../numerics/spectrum.js';
import { bufferLength } from '../kernels.js';
import type * as K from '../kernels.js';
import type { Raster } from '../raster.js';
import { closeContext, type GpuContext } from './context.js';
import { forwardPasses, inversePasses } from './fft-programs.js';
import * as onGrids from './grid-programs.js';
import * as onPoints from './point-programs.js';
import { Programs, type Inputs, type Program } from './programs.js';
import { Scatter } from './scatter.js';
import { Textures, type Plane } from './textures.js';

const LIST_WIDTH = 1024;

/** A grid or a list has one plane, and a spectrum two. A kernel replaces them, so it may read what it writes. */
interface GpuBuffer<Kind extends K.BufferKind = K.BufferKind> extends K.KernelBuffer<Kind> {
  planes: Plane[];
}

const planesOf = (buffer: K.KernelBuffer): Plane[] => (buffer as GpuBuffer).planes;
const planeOf = (buffer: K.KernelBuffer): Plane => planesOf(buffer)[0];
const named = (name: string, buffer: K.KernelBuffer) =>
  planesOf(buffer).map((plane, p) => [`${name}p${p}`, plane] as const);

/** The GPU back end: single precision, with all state in textures. Contours are sampled on the `host`. */
export class GpuKernels implements K.Kernels {
  readonly name = 'gpu';
  readonly raster: Raster;
  private readonly gl: WebGL2RenderingContext;
  private readonly textures: Textures;
  private readonly programs: Programs;
  private readonly scatter: Scatter;
  private readonly stencils = new WeakMap<readonly K.StencilTerm[], (size: number) => Program>();
  private readonly restriction = memoize(onGrids.restrict);

  private readonly transform = memoize((size: number) => {
    const twiddles = this.textures.take(size, 2);
    const table = [Math.cos, Math.sin].flatMap((wave) =>
      Array.from({ length: size }, (_, k) => wave((2 * Math.PI * k) / size)),
    );
    this.textures.write(twiddles, table, 0, table.length);
    return { twiddles, forward: forwardPasses(size), inverse: inversePasses(size) };
  });

  constructor(
    { canvas, gl }: GpuContext,
    readonly host: K.Kernels,
  ) {
    this.raster = host.raster;
    this.gl = gl;
    this.textures = new Textures(gl);
    this.programs = new Programs(canvas, gl, this.textures);
    this.scatter = new Scatter(gl, this.textures);
  }

  get lost(): boolean {
    return this.gl.isContextLost();
  }

  allocate<Kind extends K.BufferKind>(kind: Kind, size: number): GpuBuffer<Kind> {
    const length = bufferLength(kind, size);
    // Each texture shape needs its own programs, so a list's row count is rounded up to a power of two.
    const listRows = Math.max(2, 2 ** Math.ceil(Math.log2(size / LIST_WIDTH)));
    const [width, height] =
      kind === 'list' ? [LIST_WIDTH, listRows] : [kind === 'grid' ? size : spectrumStride(size), size];
    const planes = Array.from({ length: kind === 'spectrum' ? 2 : 1 }, () =>
      this.textures.take(width, height),
    );
    for (const plane of planes) this.textures.clear(plane);
    return { kind, size, length, planes };
  }

  release(buffer: K.KernelBuffer): void {
    this.replace(buffer, []);
  }

  createHost = () => this.host.createHost();

  dispose(): void {
    this.textures.dispose();
    void this.programs.dispose().finally(() => closeContext(this.gl));
  }

  write(buffer: K.KernelBuffer, values: ArrayLike<number>): void {
    planesOf(buffer).forEach((plane, p) => {
      const area = plane.width * plane.height;
      this.textures.write(plane, values, p * area, Math.max(0, Math.min(values.length - p * area, area)));
    });
  }

  read(buffer: K.KernelBuffer, out: Float64Array | Float32Array): Promise<void> {
    planesOf(buffer).forEach((plane, p) => {
      const area = plane.width * plane.height;
      this.textures.read(plane, out.subarray(p * area, (p + 1) * area));
    });
    return Promise.resolve();
  }

  peaks(...grids: K.Grid[]): Promise<number[]> {
    const { size } = grids[0];
    const rows = Math.max(grids.length, 2);
    const inputs = Object.fromEntries(grids.map((grid, k) => [`grid${k}`, planeOf(grid)]));
    const [peaks] = this.programs.run(onGrids.columnPeaks(size, grids.length), size, rows, inputs);
    const [result] = this.programs.run(onGrids.rowPeaks(size), rows, 2, { peaks });
    const values = new Float64Array(grids.length);
    this.textures.read(result, values);
    this.textures.release([peaks, result]);
    return Promise.resolve(Array.from(values, (value) => (value < onGrids.OVERFLOW / 2 ? value : NaN)));
  }

  combine<T extends K.KernelBuffer>(out: T, ...terms: [number, T][]): void {
    const inputs = terms.flatMap(([factor, buffer], k) => [
      [`factor${k}`, factor] as const,
      ...named(`values${k}`, buffer),
    ]);
    this.compute(
      [out],
      onGrids.combine(terms.length, planesOf(out).length),
      Object.fromEntries<Plane | number>(inputs),
    );
  }

  filter(out: K.Spectrum, ...terms: [K.Spectrum, K.Spectrum][]): void {
    const inputs = terms.flatMap(([symbol, spectrum], k) => [
      ...named(`symbol${k}`, symbol),
      ...named(`values${k}`, spectrum),
    ]);
    this.compute([out], onGrids.filter(terms.length), Object.fromEntries(inputs));
  }

  multiply(out: K.Grid, a: K.Grid, b: K.Grid): void {
    this.compute([out], onGrids.MULTIPLY, { a: planeOf(a), b: planeOf(b) });
  }

  stencil(out: K.Grid, a: K.Grid, b: K.Grid, terms: readonly K.StencilTerm[]): void {
    const program = this.stencils.get(terms) ?? memoize((size: number) => onGrids.stencil(size, terms));
    this.stencils.set(terms, program);
    this.compute([out], program(out.size), { a: planeOf(a), b: planeOf(b) });
  }

  forward(out: K.Spectrum, grid: K.Grid): void {
    const stride = spectrumStride(grid.size);
    this.runPasses(out, grid, this.transform(grid.size).forward, [grid.size, stride, stride, stride]);
  }

  inverse(out: K.Grid, spectrum: K.Spectrum): void {
    const stride = spectrumStride(out.size);
    this.runPasses(out, spectrum, this.transform(out.size).inverse, [stride, stride, out.size, out.size]);
  }

  contoursToGradient(out: K.Pair<K.Grid>, nodes: K.Points, jumps: K.List): void {
    const { size } = out.x;
    const [fineX, fineY] = this.scatter.run(
      'gradient',
      2 * size,
      [nodes.x, nodes.y, jumps].map(planeOf),
      nodes.count,
    );
    this.compute([out.x, out.y], this.restriction(size), { fineX, fineY });
    this.textures.release([fineX, fineY]);
  }

  pointsToGrid(out: K.Grid, points: K.Points, values: K.List, shape: K.Shape): void {
    this.replace(
      out,
      this.scatter.run(shape, out.size, [points.x, points.y, values].map(planeOf), points.count),
    );
  }

  gridToPoints(out: K.List, points: K.Points, grid: K.Grid, shape: K.Shape): void {
    this.compute([out], onPoints.gridToPoints(grid.size, shape), {
      x: planeOf(points.x),
      y: planeOf(points.y),
      grid: planeOf(grid),
    });
  }

  advect(
    { at, start, end, next }: K.Motion,
    velocity: K.Pair<K.Grid>,
    { index, weight, reach }: Stage,
    shape: K.Shape,
  ): void {
    const pairs = [at, start, index === 0 ? start : end, velocity];
    const [x, y, startX, startY, sumX, sumY, u, v] = pairs.flatMap((pair) => [
      planeOf(pair.x),
      planeOf(pair.y),
    ]);
    const inputs = { x, y, startX, startY, sumX, sumY, u, v, weight, reach };
    this.compute([end.x, end.y, next.x, next.y], onPoints.advect(velocity.x.size, shape), inputs);
  }

  /** Runs a program whose results are the planes of these buffers, in order. */
  private compute(outs: K.KernelBuffer[], program: Program, inputs: Inputs): void {
    const { width, height } = planeOf(outs[0]);
    const results = this.programs.run(program, width, height, inputs);
    for (const out of outs) this.replace(out, results.splice(0, planesOf(out).length));
  }

  private runPasses(out: K.KernelBuffer, source: K.KernelBuffer, passes: Program[], widths: number[]): void {
    const { twiddles } = this.transform(out.size);
    let planes = planesOf(source);
    passes.forEach((program, k) => {
      const [re, im] = planes;
      const results = this.programs.run(program, widths[k], out.size, {
        twiddles,
        re,
        ...(planes.length > 1 && { im }),
      });
      if (k > 0) this.textures.release(planes);
      planes = results;
    });
    this.replace(out, planes);
  }

  private replace(buffer: K.KernelBuffer, planes: Plane[]): void {
    this.textures.release(planesOf(buffer));
    (buffer as GpuBuffer).planes = planes;
  }
}
