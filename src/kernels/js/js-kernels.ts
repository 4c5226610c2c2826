import { maxAbs } from '../../numerics/arrays.js';
import { memoize } from '../../numerics/memoize.js';
import { PERIOD } from '../../numerics/periodic.js';
import type { Stage } from '../../numerics/runge-kutta.js';
import { bufferLength } from '../kernels.js';
import type * as K from '../kernels.js';
import { restrict, sampleLinear, sampleM4, spreadLinear, spreadM4 } from './interpolation.js';
import { JsRaster } from './js-raster.js';
import { RealTransform } from './transform.js';

interface JsBuffer<Kind extends K.BufferKind = K.BufferKind> extends K.KernelBuffer<Kind> {
  readonly data: Float64Array;
}

const data = (buffer: K.KernelBuffer): Float64Array => (buffer as JsBuffer).data;

/** The plain float64 reference, and the fallback where WebAssembly is forbidden. */
export class JsKernels implements K.Kernels {
  readonly name = 'js';
  readonly raster = new JsRaster();
  readonly host = this;
  private readonly transform = memoize((size: number) => new RealTransform(size));
  private readonly scratch = memoize((length: number) => new Float64Array(length));

  allocate<Kind extends K.BufferKind>(kind: Kind, size: number): JsBuffer<Kind> {
    const length = bufferLength(kind, size);
    return { kind, size, length, data: new Float64Array(length) };
  }

  release(): void {
    // The garbage collector frees the buffer.
  }

  createHost = () => Promise.resolve(new JsKernels());

  dispose(): void {
    // The garbage collector frees every buffer.
  }

  write(buffer: K.KernelBuffer, values: ArrayLike<number>): void {
    data(buffer).set(values);
  }

  read(buffer: K.KernelBuffer, out: Float64Array | Float32Array): Promise<void> {
    out.set(data(buffer).subarray(0, out.length));
    return Promise.resolve();
  }

  peaks(...grids: K.Grid[]): Promise<number[]> {
    return Promise.resolve(grids.map((grid) => maxAbs(data(grid))));
  }

  combine<T extends K.KernelBuffer>(out: T, ...terms: [number, T][]): void {
    const sum = data(out);
    terms.forEach(([factor, buffer], term) => {
      const values = data(buffer);
      for (let k = 0; k < sum.length; k++) sum[k] = (term === 0 ? 0 : sum[k]) + factor * values[k];
    });
  }

  filter(out: K.Spectrum, ...terms: [K.Spectrum, K.Spectrum][]): void {
    const sum = data(out);
    const plane = out.length / 2;
    terms.forEach(([symbol, spectrum], term) => {
      const a = data(symbol);
      const b = data(spectrum);
      for (let re = 0, im = plane; re < plane; re++, im++) {
        const productRe = a[re] * b[re] - a[im] * b[im];
        const productIm = a[re] * b[im] + a[im] * b[re];
        sum[re] = (term === 0 ? 0 : sum[re]) + productRe;
        sum[im] = (term === 0 ? 0 : sum[im]) + productIm;
      }
    });
  }

  multiply(out: K.Grid, a: K.Grid, b: K.Grid): void {
    const [product, first, second] = [out, a, b].map(data);
    for (let k = 0; k < product.length; k++) product[k] = first[k] * second[k];
  }

  stencil(out: K.Grid, a: K.Grid, b: K.Grid, terms: readonly K.StencilTerm[]): void {
    const [sum, first, second] = [out, a, b].map(data);
    const { size } = out;
    const mask = size - 1;
    sum.fill(0);
    for (const [weight, ai, aj, bi, bj] of terms) {
      for (let j = 0; j < size; j++) {
        const rowA = ((j + aj) & mask) * size;
        const rowB = ((j + bj) & mask) * size;
        for (let i = 0; i < size; i++) {
          sum[j * size + i] += weight * first[rowA + ((i + ai) & mask)] * second[rowB + ((i + bi) & mask)];
        }
      }
    }
  }

  forward(out: K.Spectrum, grid: K.Grid): void {
    this.transform(grid.size).forward(data(out), data(grid));
  }

  inverse(out: K.Grid, spectrum: K.Spectrum): void {
    this.transform(out.size).inverse(data(out), data(spectrum));
  }

  contoursToGradient(out: K.Pair<K.Grid>, nodes: K.Points, jumps: K.List): void {
    const [x, y, jump] = [nodes.x, nodes.y, jumps].map(data);
    const size = 2 * out.x.size;
    const fine = this.scratch(size * size);
    const perArea = (size / PERIOD) ** 2;
    const component = (grid: K.Grid, across: Float64Array, factor: number): void => {
      fine.fill(0);
      for (let k = 2; k + 2 < nodes.count; k++) {
        const derivative = (8 * (across[k + 1] - across[k - 1]) - (across[k + 2] - across[k - 2])) / 12;
        spreadLinear(fine, size, x[k], y[k], factor * jump[k] * derivative);
      }
      restrict(data(grid), grid.size, fine);
    };
    component(out.x, y, -perArea);
    component(out.y, x, perArea);
  }

  pointsToGrid(out: K.Grid, points: K.Points, values: K.List, shape: K.Shape): void {
    const spread = shape === 'm4' ? spreadM4 : spreadLinear;
    const [x, y, value, grid] = [points.x, points.y, values, out].map(data);
    grid.fill(0);
    for (let k = 0; k < points.count; k++) spread(grid, out.size, x[k], y[k], value[k]);
  }

  gridToPoints(out: K.List, points: K.Points, grid: K.Grid, shape: K.Shape): void {
    const sample = shape === 'm4' ? sampleM4 : sampleLinear;
    const [x, y, value, source] = [points.x, points.y, out, grid].map(data);
    for (let k = 0; k < points.count; k++) value[k] = sample(source, grid.size, x[k], y[k]);
  }

  advect(
    { at, start, end, next }: K.Motion,
    velocity: K.Pair<K.Grid>,
    { index, weight, reach }: Stage,
    shape: K.Shape,
  ): void {
    const sample = shape === 'm4' ? sampleM4 : sampleLinear;
    const [x, y, u, v] = [at.x, at.y, velocity.x, velocity.y].map(data);
    const [startX, startY, endX, endY, nextX, nextY] = [start, end, next].flatMap((p) => [
      data(p.x),
      data(p.y),
    ]);
    const [sumX, sumY] = index === 0 ? [startX, startY] : [endX, endY];
    const size = velocity.x.size;
    for (let k = 0; k < at.count; k++) {
      const dx = sample(u, size, x[k], y[k]);
      const dy = sample(v, size, x[k], y[k]);
      endX[k] = sumX[k] + weight * dx;
      endY[k] = sumY[k] + weight * dy;
      nextX[k] = startX[k] + reach * dx;
      nextY[k] = startY[k] + reach * dy;
    }
  }
}
