import { PERIOD } from '../../numerics/periodic.js';
import { RESTRICTION_WEIGHTS } from '../kernels.js';

/** A model coordinate in grid intervals from the corner of the periodic square. */
const inCells = (position: number, size: number): number => (position / PERIOD + 0.5) * size;

const indexOf = (i: number, j: number, size: number): number => (j & (size - 1)) * size + (i & (size - 1));

/** Adds `value` to the four grid points round (x, y). */
export function spreadLinear(grid: Float64Array, size: number, x: number, y: number, value: number): void {
  const i = Math.floor(inCells(x, size));
  const j = Math.floor(inCells(y, size));
  const a = inCells(x, size) - i;
  const b = inCells(y, size) - j;
  grid[indexOf(i, j, size)] += value * (1 - a) * (1 - b);
  grid[indexOf(i + 1, j, size)] += value * a * (1 - b);
  grid[indexOf(i, j + 1, size)] += value * (1 - a) * b;
  grid[indexOf(i + 1, j + 1, size)] += value * a * b;
}

export function sampleLinear(grid: Float64Array, size: number, x: number, y: number): number {
  const i = Math.floor(inCells(x, size));
  const j = Math.floor(inCells(y, size));
  const a = inCells(x, size) - i;
  const b = inCells(y, size) - j;
  return (
    (1 - b) * ((1 - a) * grid[indexOf(i, j, size)] + a * grid[indexOf(i + 1, j, size)]) +
    b * ((1 - a) * grid[indexOf(i, j + 1, size)] + a * grid[indexOf(i + 1, j + 1, size)])
  );
}

/** The kernel M4', at a distance in grid intervals of up to 2. */
function m4(distance: number): number {
  const r = Math.abs(distance);
  return r < 1 ? 1 - 2.5 * r * r + 1.5 * r * r * r : 0.5 * (2 - r) * (2 - r) * (1 - r);
}

export function spreadM4(grid: Float64Array, size: number, x: number, y: number, value: number): void {
  const column = inCells(x, size);
  const row = inCells(y, size);
  for (let b = 0, j = Math.floor(row) - 1; b < 4; b++, j++) {
    for (let a = 0, i = Math.floor(column) - 1; a < 4; a++, i++) {
      grid[indexOf(i, j, size)] += value * m4(column - i) * m4(row - j);
    }
  }
}

export function sampleM4(grid: Float64Array, size: number, x: number, y: number): number {
  const column = inCells(x, size);
  const row = inCells(y, size);
  let sum = 0;
  for (let b = 0, j = Math.floor(row) - 1; b < 4; b++, j++) {
    for (let a = 0, i = Math.floor(column) - 1; a < 4; a++, i++) {
      sum += grid[indexOf(i, j, size)] * m4(column - i) * m4(row - j);
    }
  }
  return sum;
}

/** Averages a grid of side 2 * size on to one of side `size`. */
export function restrict(out: Float64Array, size: number, fine: Float64Array): void {
  const mask = 2 * size - 1;
  for (let j = 0; j < size; j++) {
    for (let i = 0; i < size; i++) {
      let sum = 0;
      for (let b = 0; b < 5; b++) {
        const row = ((2 * j + b - 2) & mask) * 2 * size;
        for (let a = 0; a < 5; a++) {
          sum += RESTRICTION_WEIGHTS[a] * RESTRICTION_WEIGHTS[b] * fine[row + ((2 * i + a - 2) & mask)];
        }
      }
      out[j * size + i] = sum;
    }
  }
}
