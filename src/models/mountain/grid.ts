import { Arena } from '../../kernels/wasm/arena.js';
import { clamp, type Extent } from '../../numerics/geometry.js';
import type { MountainParams } from './description.js';

/** The points that fifth-order advection reads beyond each edge. */
export const HALO = 3;

const MOST_LEVELS = 256;

/** The room for calls of `solverArray` in WebAssembly memory. */
const MOST_SOLVER_ARRAYS = 50;

/**
 * The numbering of cells, and their levels over flat ground. Cell (i, k) shares its index with its left side and its
 * base, and every array has the same shape.
 *
 *       +-----------+
 *       |           |
 *       u   exner   |
 *       |           |
 *       +-w, warmth-+
 */
export class Grid {
  /** The slice without the sponge above it. */
  readonly extent: Extent;
  readonly levels: number;
  readonly dx: number;
  readonly top: number;
  readonly periodic: boolean;
  /** The stride in the arrays from a cell to the one above. */
  readonly pitch: number;
  readonly size: number;
  /** Whole rows of cells run from `first` up to `last`, where the row of the lid starts. */
  readonly first: number;
  readonly last: number;
  private readonly stretch: number;
  private readonly arena?: Arena;

  constructor(
    readonly columns: number,
    { width, height, sponge, sides, levels, stretch }: MountainParams,
    memory?: WebAssembly.Memory,
  ) {
    this.extent = { xMin: 0, xMax: width, yMin: 0, yMax: height };
    this.dx = width / columns;
    this.top = height + sponge;
    this.levels = levels || Math.min(Math.round(clamp(this.top / width, 1 / 3, 1) * columns), MOST_LEVELS);
    this.periodic = sides === 'periodic';
    this.stretch = stretch;
    this.pitch = columns + 1 + 2 * HALO;
    this.size = this.pitch * (this.levels + 1 + 2 * HALO);
    this.first = HALO * this.pitch;
    this.last = this.first + this.levels * this.pitch;
    this.arena = memory && new Arena(memory, MOST_SOLVER_ARRAYS * this.size);
  }

  index(i: number, k: number): number {
    return this.first + k * this.pitch + HALO + i;
  }

  array(): Float64Array {
    return new Float64Array(this.size);
  }

  /** An array that lasts as long as the model. It is in WebAssembly memory, if the grid was given one. */
  solverArray(): Float64Array {
    return this.arena?.doubles(this.size) ?? this.array();
  }

  /** The height of the base of row k (Baldauf 2013, eq. 166). */
  level(k: number): number {
    const share = k / this.levels;
    return this.top * share * (1 - this.stretch + this.stretch * share);
  }

  /** The height of the middle of row k. */
  middle(k: number): number {
    return (this.level(k) + this.level(k + 1)) / 2;
  }

  /** The weight of row k, against the row below, in a value at its base (Baldauf 2013, eq. 32). */
  upperWeight(k: number): number {
    return (this.level(k) - this.middle(k - 1)) / (this.middle(k) - this.middle(k - 1));
  }

  /** The inverse of `level`. */
  rowAt(height: number): number {
    const share = height / this.top;
    const linear = 1 - this.stretch;
    return (2 * this.levels * share) / (linear + Math.sqrt(linear ** 2 + 4 * this.stretch * share));
  }

  /** The side of a column that side i is an image of, round the period or in the nearer end. */
  image(i: number): number {
    const { columns } = this;
    if (this.periodic) return (i + columns) % columns;
    return i < 0 ? -i : Math.min(i, 2 * columns - i);
  }

  /** Continues values past the ends of each row. Values on the sides of cells are velocities through the ends. */
  fillEnds(values: Float64Array, onSides = false): void {
    const { columns, pitch, periodic } = this;
    for (let west = this.index(0, 0); west < this.last + pitch; west += pitch) {
      const east = west + columns;
      if (onSides && !periodic) values[west] = values[east] = 0;
      for (let j = 0; j <= HALO; j++) {
        if (periodic) values[east + j] = values[west + j];
        else values[east + j] = onSides ? -values[east - j] : values[east - 1 - j];
      }
      for (let j = 1; j <= HALO; j++) {
        if (periodic) values[west - j] = values[east - j];
        else values[west - j] = onSides ? -values[west + j] : values[west + j - 1];
      }
    }
  }
}

/** The base of classes whose fields are arrays on the grid. It sets `grid` before their initialisers run. */
export abstract class GridArrays {
  constructor(readonly grid: Grid) {}
}
