/*
 * A padded grid has HALO extra rows, and HALO extra cells in each row, that repeat the first ones. A stencil may then
 * start at any wrapped index and run on without wrapping.
 */
import { FLOAT, VECTOR, accumulate, zipHigh, zipLow } from './simd';

export const HALO = 4;

/** Copies the first cells of each row, and the first rows, into the halo. */
function fillHalo(padded: i32, n: i32, cell: i32): void {
  const pitch = (n + HALO) * cell;
  for (let row = padded; row < padded + n * pitch; row += pitch) {
    for (let at = 0; at < HALO * cell; at += VECTOR) v128.store(row + n * cell + at, v128.load(row + at));
  }
  memory.copy(padded + n * pitch, padded, HALO * pitch);
}

/** Adds what was deposited in the halo to the cells that it repeats. */
export function foldHalo(padded: i32, n: i32, cell: i32): void {
  const pitch = (n + HALO) * cell;
  for (let at = 0; at < HALO * pitch; at += VECTOR) {
    accumulate(padded + at, v128.load(padded + n * pitch + at));
  }
  for (let row = padded; row < padded + n * pitch; row += pitch) {
    for (let at = 0; at < HALO * cell; at += VECTOR) accumulate(row + at, v128.load(row + n * cell + at));
  }
}

/** Interleaves two grids into one padded grid of pairs. */
export function padPair(padded: i32, first: i32, second: i32, n: i32): void {
  for (let j = 0; j < n; j++) {
    let to = padded + j * (n + HALO) * 2 * FLOAT;
    for (let at = j * n * FLOAT; at < (j + 1) * n * FLOAT; at += VECTOR, to += 2 * VECTOR) {
      const a = v128.load(first + at);
      const b = v128.load(second + at);
      v128.store(to, zipLow(a, b));
      v128.store(to, zipHigh(a, b), 16);
    }
  }
  fillHalo(padded, n, 2 * FLOAT);
}

export function pad(padded: i32, grid: i32, n: i32): void {
  for (let j = 0; j < n; j++) memory.copy(padded + j * (n + HALO) * FLOAT, grid + j * n * FLOAT, n * FLOAT);
  fillHalo(padded, n, FLOAT);
}

export function unpad(grid: i32, padded: i32, n: i32): void {
  foldHalo(padded, n, FLOAT);
  for (let j = 0; j < n; j++) memory.copy(grid + j * n * FLOAT, padded + j * (n + HALO) * FLOAT, n * FLOAT);
}
