import { HALO, type Floats } from '../../kernels/waves/wave-kernels.js';
import type { Extent } from '../../numerics/geometry.js';
import { DEGREE } from '../../numerics/orthographic.js';
import type { GridField } from '../../numerics/fields/scalar-field.js';
import type { Edges, WaterParams } from './description.js';

/** Where in its cell a value is kept, in cells from the south-west corner. */
export type Place = readonly [x: number, y: number];

export const MIDDLE: Place = [0.5, 0.5];
export const CORNER: Place = [0, 0];
export const WEST: Place = [0, 0.5];
export const SOUTH: Place = [0.5, 0];

/** The cells of the halo that a grid field includes, for cubic interpolation. */
const RIM = 2;

/** The columns of the mesh. Grid E gets about as many points as the others. */
export const countColumns = (method: string, resolution: number): number =>
  method === 'grid-e' ? 2 * Math.round(resolution / Math.SQRT2) : resolution;

/** Square cells on a plane, or cells of equal angle on a sphere, stored row by row inside a halo. */
export class Mesh {
  readonly rows: number;
  readonly pitch: number;
  readonly size: number;
  readonly isSphere: boolean;
  /** The rows of corners that lie on a pole. */
  readonly poles: readonly number[];
  readonly xEdges: Edges;
  readonly yEdges: Edges | 'pole';
  /** The distance between rows in metres, and in the units of `extent`. */
  readonly spacing: number;
  readonly step: number;
  readonly extent: Extent;
  private readonly scratch: Float64Array[] = [];
  /** How many scratch planes are in use, during `withScratch`. */
  private scratchUsed?: number;

  constructor(
    readonly columns: number,
    { geometry, length, aspect, xEdges, yEdges }: WaterParams,
  ) {
    this.isSphere = geometry === 'sphere';
    this.rows = 2 * Math.round(columns / (this.isSphere ? 2 : aspect) / 2);
    this.poles = this.isSphere ? [0, this.rows] : [];
    this.pitch = 4 * Math.ceil(columns / 4) + 2 * HALO;
    this.size = this.pitch * (this.rows + 2 * HALO);
    this.xEdges = this.isSphere ? 'periodic' : xEdges;
    this.yEdges = this.isSphere ? 'pole' : yEdges;
    this.spacing = length / columns;
    const xMax = this.isSphere ? 180 : length / 2;
    const yMax = xMax * (this.rows / columns);
    this.step = (2 * xMax) / columns;
    this.extent = { xMin: -xMax, xMax, yMin: -yMax, yMax };
  }

  index(i: number, j: number): number {
    return (j + HALO) * this.pitch + i + HALO;
  }

  /** `x`, `y` and `width` take a column or a row, which need not be whole. */
  x(i: number): number {
    return this.extent.xMin + i * this.step;
  }

  y(j: number): number {
    return this.extent.yMin + j * this.step;
  }

  /** The width of a cell over the spacing. */
  width(j: number): number {
    if (!this.isSphere) return 1;
    return j === 0 || j === this.rows ? 0 : Math.abs(Math.cos(this.y(j) * DEGREE));
  }

  /** A plane of a function of the index, column and row, for every cell and for the far edges. Its halo is zero. */
  tabulate(valueAt: (k: number, i: number, j: number) => number): Float64Array {
    return this.tabulateRows((values, first, last, j) => {
      for (let k = first; k <= last; k++) values[k] = valueAt(k, k - first, j);
    });
  }

  /** Like `tabulate`, for planes that every frame needs: one call fills a row, which is several times as fast. */
  tabulateRows(fill: (values: Float64Array, first: number, last: number, j: number) => void): Float64Array {
    const values =
      this.scratchUsed === undefined
        ? new Float64Array(this.size)
        : (this.scratch[this.scratchUsed++] ??= new Float64Array(this.size)).fill(0);
    for (let j = 0; j <= this.rows; j++) fill(values, this.index(0, j), this.index(this.columns, j), j);
    return values;
  }

  /** Runs a job whose result keeps none of the planes that it tabulates, so that the next such job can use them again. */
  withScratch<T>(job: () => T): T {
    this.scratchUsed = 0;
    try {
      return job();
    } finally {
      this.scratchUsed = undefined;
    }
  }

  /** `tabulate` for a function of position. */
  sample([dx, dy]: Place, valueAt: (x: number, y: number) => number): Float64Array {
    return this.tabulate((_, i, j) => valueAt(this.x(i + dx), this.y(j + dy)));
  }

  /** Values that are kept at one place, averaged to another. */
  average(values: Floats, from: Place, to: Place): Float64Array {
    const across = 2 * (to[0] - from[0]);
    const up = 2 * (to[1] - from[1]) * this.pitch;
    return this.tabulateRows((averaged, first, last) => {
      for (let k = first; k <= last; k++)
        averaged[k] = (values[k] + values[k + across] + values[k + up] + values[k + across + up]) / 4;
    });
  }

  /** The mean over the area of values at the middles of cells. */
  mean(values: Floats): number {
    let total = 0;
    let area = 0;
    for (let j = 0; j < this.rows; j++) {
      const width = this.width(j + 0.5);
      total += width * this.rowMean(values, j);
      area += width;
    }
    return total / area;
  }

  rowMean(values: Floats, j: number): number {
    const first = this.index(0, j);
    let total = 0;
    for (let k = first; k < first + this.columns; k++) total += values[k];
    return total / this.columns;
  }

  fillRow(values: Floats, j: number, value: number): void {
    values.fill(value, this.index(-HALO, j), this.index(-HALO, j + 1));
  }

  /**
   * Fills the halo: by repeating, by mirroring at an edge, or from across a pole. A velocity along an axis is `inflow`
   * on the edges that it crosses.
   */
  fillHalo<T extends Floats>(values: T, place: Place, velocity?: 'x' | 'y', inflow = 0): T {
    const { columns, rows, pitch, xEdges, yEdges } = this;
    if (yEdges === 'pole') this.crossPoles(values, place, velocity);
    else {
      const line = { stride: pitch, count: rows, beyond: HALO, edges: yEdges, offset: place[1] };
      const through = velocity === 'y' ? 0 : undefined;
      for (let i = 0; i <= columns; i++) extend(values, this.index(i, 0), line, through);
    }
    const beyond = pitch - HALO - columns;
    const line = { stride: 1, count: columns, beyond, edges: xEdges, offset: place[0] };
    const through = velocity === 'x' ? inflow : undefined;
    for (let first = HALO; first < this.size; first += pitch) extend(values, first, line, through);
    return values;
  }

  /** Gives the corners on an edge, and just past it, the values one cell inside. A mirror would force their vorticity to zero. */
  copyToEdges(values: Floats): void {
    const { columns, rows, pitch } = this;
    const copy = (edge: number, inward: number): void => {
      values[edge] = values[edge - inward] = values[edge + inward];
    };
    if (this.xEdges !== 'periodic') {
      for (let j = -1; j <= rows + 1; j++) {
        copy(this.index(0, j), 1);
        copy(this.index(columns, j), -1);
      }
    }
    if (this.yEdges === 'periodic' || this.isSphere) return;
    for (let i = -2; i <= columns + 2; i++) {
      copy(this.index(i, 0), pitch);
      copy(this.index(i, rows), -pitch);
    }
  }

  /** The shortest equivalent of a displacement along an axis. */
  nearestImage(axis: 'x' | 'y', offset: number): number {
    const period = 2 * this.extent[`${axis}Max`];
    return this[`${axis}Edges`] === 'periodic' ? offset - period * Math.round(offset / period) : offset;
  }

  /** The values of a block of cells, row by row. */
  crop(values: Floats, west: number, south: number, width: number, height: number): Float64Array {
    const data = new Float64Array(width * height);
    for (let j = 0; j < height; j++) {
      const first = this.index(west, south + j);
      data.set(values.subarray(first, first + width), j * width);
    }
    return data;
  }

  /** Copies values, whose halo must be filled, into a grid field. */
  toField(values: Floats, [dx, dy]: Place): GridField {
    const { extent, step, isSphere } = this;
    const side = isSphere ? 0 : RIM;
    const [width, height] = [this.columns + 2 * side, this.rows + 2 * RIM + 1];
    const lattice = { x: this.x(dx - side), y: this.y(dy - RIM), dx: step, dy: step };
    const data = this.crop(values, -side, -RIM, width, height);
    return { kind: 'grid', width, height, data, extent, lattice, wrapX: isSphere };
  }

  private crossPoles(values: Floats, place: Place, velocity?: 'x' | 'y'): void {
    const { columns, rows, pitch } = this;
    const sign = velocity ? -1 : 1;
    const gap = 2 * place[1];
    for (let i = 0; i < columns; i++) {
      const [south, north] = [this.index(i, 0), this.index(i, rows)];
      const opposite = ((i + columns / 2) % columns) - i;
      for (let m = 1; m <= HALO; m++) {
        values[south - m * pitch] = sign * values[south + opposite + (m - gap) * pitch];
        if (m - gap < HALO) values[north + (m - gap) * pitch] = sign * values[north + opposite - m * pitch];
      }
      // No mass crosses a pole, so this is only for reading.
      if (velocity !== 'y') continue;
      values[south] = (values[south - pitch] + values[south + pitch]) / 2;
      values[north] = (values[north - pitch] + values[north + pitch]) / 2;
    }
  }
}

/** A row or a column: `count` values that are `offset` into their cells, with `beyond` more after them. */
interface Line {
  readonly stride: number;
  readonly count: number;
  readonly beyond: number;
  readonly edges: Edges;
  readonly offset: number;
}

/** Continues a line past both ends. Given the value `through` the edges, the mirror image is odd about that value. */
function extend(values: Floats, first: number, line: Line, through?: number): void {
  const { stride, count, beyond, edges, offset } = line;
  const end = first + count * stride;
  if (edges === 'periodic') {
    for (let m = 1; m <= HALO; m++) values[first - m * stride] = values[end - m * stride];
    for (let m = 0; m < beyond; m++) values[end + m * stride] = values[first + m * stride];
    return;
  }
  const gap = offset > 0 ? 1 : 0;
  const sign = through === undefined ? 1 : -1;
  const base = 2 * (through ?? 0);
  if (through !== undefined && gap === 0) values[first] = values[end] = through;
  for (let m = 1; m <= HALO; m++)
    values[first - m * stride] = base + sign * values[first + (m - gap) * stride];
  for (let m = 1 - gap; m < beyond; m++)
    values[end + m * stride] = base + sign * values[end - (m + gap) * stride];
}
