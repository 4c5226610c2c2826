import { PERIOD } from '../../numerics/periodic.js';
import { splineStencils, type Viewport } from '../../numerics/spline.js';
import { meanFrom, type LayeredField, type Outline, type Palette, type Raster } from '../raster.js';
import type { Heap } from './heap.js';
import type { Assembly } from './module.js';

type Area = 'nodes' | 'bounds' | 'coefficients' | 'values' | 'steps' | 'work' | 'stencils';

/** Words in the stencil of one row or column of pixels. */
const STENCIL = 8;

const padded = (length: number): number => 4 * Math.ceil(length / 4);

export class WasmRaster implements Raster {
  private readonly assembly: Assembly;
  private readonly heap: Heap;
  private readonly areas = new Map<Area, { address: number; length: number }>();

  constructor(assembly: Assembly, heap: Heap) {
    this.assembly = assembly;
    this.heap = heap;
  }

  /** The address of an area that holds at least `length` words. Its contents last until it has to grow. */
  private area(name: Area, length = 0): number {
    let area = this.areas.get(name);
    if (!area || area.length < length + 4) {
      if (area) this.heap.release(area.address, area.length);
      const room = Math.ceil((area ? 1.25 : 1) * (length + 4));
      this.areas.set(name, (area = { address: this.heap.allocate(room), length: room }));
    }
    return area.address;
  }

  load({ sharp, smooth }: LayeredField): (view: Viewport) => Float32Array {
    if (sharp) this.loadContours(sharp.contours);
    if (smooth)
      this.heap.view(this.area('coefficients', smooth.size ** 2), smooth.size ** 2).set(smooth.coefficients);
    return (view) => {
      const count = view.width * view.height;
      const values = this.area('values', count);
      if (sharp) this.drawContours(sharp.contours, sharp.jump, view);
      else this.heap.view(values, count).fill(0);
      if (smooth) this.addSpline(smooth.size, view);
      return this.heap.view(values, count);
    };
  }

  private loadContours(contours: Outline): void {
    const { x, y, length, count } = contours;
    const nodes = this.heap.view(this.area('nodes', 2 * padded(length)), 2 * padded(length));
    nodes.set(x.subarray(0, length));
    nodes.set(y.subarray(0, length), padded(length));
    const bounds = this.heap.words(this.area('bounds', 2 * count), 2 * count);
    for (let c = 0; c < count; c++) {
      bounds[2 * c] = contours.start[c];
      bounds[2 * c + 1] = contours.end(c);
    }
  }

  private drawContours(contours: Outline, jump: number, view: Viewport): void {
    const { left, bottom, pixel, width, height } = view;
    const length = padded(contours.length);
    const pitch = width + 4;
    const words = 4 + (height + 3) * pitch + height + 1;
    const block = this.area('steps', words);
    const steps = block + 4 * (4 + pitch);
    const edgeSteps = steps + 4 * (height + 2) * pitch;
    const work = this.area('work', 2 * length);
    this.heap.view(block, words).fill(0);

    const nodes = [
      this.area('nodes'),
      this.area('nodes') + 4 * length,
      length,
      this.area('bounds'),
      contours.count,
    ];
    const frame = [left, bottom, PERIOD / pixel, width, height];
    const corner = Math.round(
      meanFrom(contours, view) - this.assembly.scanContours(steps, edgeSteps, ...nodes, ...frame, work),
    );
    const gradient = contours.rise / PERIOD;
    const firstRow = corner - gradient * (bottom + pixel / 2);
    this.assembly.sumRows(
      this.area('values'),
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
    const work = this.area('work', 4 * (width + 4) + size);
    const columns = this.area('stencils', STENCIL * (width + height));
    const rows = columns + 4 * STENCIL * width;
    this.writeStencils(columns, splineStencils(size, left, pixel, width));
    this.writeStencils(rows, splineStencils(size, bottom, pixel, height));
    this.assembly.addSpline(
      this.area('values'),
      width,
      height,
      this.area('coefficients'),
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

  colour(pixels: Int32Array, { width, height }: Viewport, { colours, low, high }: Palette): void {
    const table = this.area('work', colours.length);
    const values = this.area('values');
    const scale = (colours.length - 1) / (high - low);
    this.heap.words(table, colours.length).set(colours);
    this.assembly.colour(values, width * height, table, colours.length - 1, scale, -low * scale);
    const coloured = this.heap.words(values, width * height);
    for (let j = 0; j < height; j++)
      pixels.set(coloured.subarray(j * width, (j + 1) * width), (height - 1 - j) * width);
  }
}
