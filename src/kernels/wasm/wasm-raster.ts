import { OVERLAP, type PeriodicContours, type PeriodicField } from '../../numerics/fields/periodic-field.js';
import { PERIOD } from '../../numerics/periodic.js';
import { splineStencils, type Viewport } from '../../numerics/spline.js';
import { fillRamp, meanFrom, type Raster } from '../raster.js';
import type { Heap } from './heap.js';
import type { Exports } from './loader.js';

/** The routines that both the kernels' module and the painter's export. */
export type RasterRoutine = 'scanContours' | 'sumRows' | 'addSpline';

/** Words in the stencil of one row or column of pixels. */
const STENCIL = 8;

const padded = (length: number): number => 4 * Math.ceil(length / 4);

/** Keeps its data in the areas `nodes`, `bounds`, `coefficients`, `steps` and `stencils`, and its result in `values`. */
export class WasmRaster implements Raster {
  /** What the stencils in the heap are for. The strips of a fine grid share those of their columns. */
  private columnKey = '';
  private rowKey = '';

  constructor(
    private readonly assembly: Exports<RasterRoutine>,
    private readonly heap: Heap,
  ) {}

  load({ sharp, smooth, slope = 0 }: PeriodicField): (view: Viewport) => Float32Array {
    if (sharp) this.loadContours(sharp.contours);
    if (smooth)
      this.heap
        .view(this.heap.area('coefficients', smooth.size ** 2), smooth.size ** 2)
        .set(smooth.coefficients);
    return (view) => {
      const count = view.width * view.height;
      const values = this.heap.area('values', count);
      if (sharp) this.drawContours(sharp.contours, sharp.jump, slope, view);
      else fillRamp(this.heap.view(values, count), view, slope);
      if (smooth) this.addSpline(smooth.size, view);
      return this.heap.view(values, count);
    };
  }

  private loadContours(contours: PeriodicContours): void {
    const { x, y, length, count } = contours;
    const nodes = this.heap.view(this.heap.area('nodes', 2 * padded(length)), 2 * padded(length));
    nodes.set(x.subarray(0, length));
    nodes.set(y.subarray(0, length), padded(length));
    const bounds = this.heap.words(this.heap.area('bounds', 2 * count), 2 * count);
    for (let c = 0; c < count; c++) {
      bounds[2 * c] = contours.start[c];
      bounds[2 * c + 1] = contours.start[c + 1] - OVERLAP;
    }
  }

  private drawContours(contours: PeriodicContours, jump: number, slope: number, view: Viewport): void {
    const { left, bottom, pixel, width, height } = view;
    const length = padded(contours.length);
    const pitch = width + 4;
    const words = 4 + (height + 3) * pitch + height + 1;
    const block = this.heap.area('steps', words);
    const steps = block + 4 * (4 + pitch);
    const edgeSteps = steps + 4 * (height + 2) * pitch;
    const work = this.heap.area('work', 2 * length);
    this.heap.view(block, words).fill(0);

    const nodes = [
      this.heap.area('nodes'),
      this.heap.area('nodes') + 4 * length,
      length,
      this.heap.area('bounds'),
      contours.count,
    ];
    const frame = [left, bottom, PERIOD / pixel, width, height];
    const corner = Math.round(
      meanFrom(contours, view) - this.assembly.scanContours(steps, edgeSteps, ...nodes, ...frame, work),
    );
    const gradient = contours.rise / PERIOD - slope / jump;
    const firstRow = corner - gradient * (bottom + pixel / 2);
    this.assembly.sumRows(
      this.heap.area('values'),
      steps,
      edgeSteps,
      width,
      height,
      firstRow,
      -gradient * pixel,
      jump,
    );
  }

  private addSpline(size: number, { left, bottom, pixel, width, height }: Viewport): void {
    const work = this.heap.area('work', 4 * (width + 4) + size);
    const columns = this.heap.area('stencils', STENCIL * (width + height));
    const rows = columns + 4 * STENCIL * width;
    const columnKey = [size, left, pixel, width, height].join();
    const rowKey = `${columnKey},${bottom}`;
    if (columnKey !== this.columnKey) this.writeStencils(columns, splineStencils(size, left, pixel, width));
    if (rowKey !== this.rowKey) this.writeStencils(rows, splineStencils(size, bottom, pixel, height));
    this.columnKey = columnKey;
    this.rowKey = rowKey;
    this.assembly.addSpline(
      this.heap.area('values'),
      width,
      height,
      this.heap.area('coefficients'),
      size,
      columns,
      rows,
      work,
    );
  }

  private writeStencils(address: number, { first, weights }: ReturnType<typeof splineStencils>): void {
    const floats = this.heap.view(address, STENCIL * first.length);
    const words = this.heap.words(address, STENCIL * first.length);
    first.forEach((index, i) => {
      for (let m = 0; m < 4; m++) floats[STENCIL * i + m] = weights[4 * i + m];
      words[STENCIL * i + 4] = index;
    });
  }
}
