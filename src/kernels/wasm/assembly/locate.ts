/*
 * Loops over points run in two passes, a batch at a time: this one finds their cells, and the next visits them. Two
 * short chains of dependent instructions keep the processor busier than one long one. A hot loop is written `do ... while`
 * because V8 moves invariants, such as the division here, only out of a loop that is sure to run.
 */
import { FLOAT, PERIOD, VECTOR, add, mul, sub, wholeToInteger } from './simd';

/** Bytes in a list for one batch of points. */
export const BATCH = 256 * FLOAT;

/** For each point of the batch: the address of its cell, and its place in that cell from 0 to 1. */
export const CELLS = <i32>memory.data(BATCH, 16);
export const EAST = <i32>memory.data(BATCH, 16);
export const NORTH = <i32>memory.data(BATCH, 16);

/** Deposits stride this many bytes along a list, since neighbouring points would wait for each other's stores. */
export const SKIP = 8 * FLOAT;

/**
 * Locates the points in `bytes` of two lists, on a grid of side n. Each address is `lead` cells south and west of the
 * point's own. Even a NaN gets a cell inside the grid.
 */
export function locate(
  x: i32,
  y: i32,
  bytes: i32,
  grid: i32,
  n: i32,
  cell: i32,
  pitch: i32,
  lead: i32 = 0,
): void {
  const scale = f32x4.splat(<f32>n / PERIOD);
  const middle = f32x4.splat(<f32>((n >> 1) - lead));
  const mask = i32x4.splat(n - 1);
  const shift = ctz(cell);
  let at = 0;
  do {
    const across = add(mul(v128.load(x + at), scale), middle);
    const up = add(mul(v128.load(y + at), scale), middle);
    const column = f32x4.floor(across);
    const row = f32x4.floor(up);
    v128.store(at, sub(across, column), EAST);
    v128.store(at, sub(up, row), NORTH);
    const columnOffset = i32x4.shl(v128.and(wholeToInteger(column), mask), shift);
    const rowOffset = i32x4.mul(v128.and(wholeToInteger(row), mask), i32x4.splat(pitch));
    v128.store(at, i32x4.add(i32x4.add(columnOffset, rowOffset), i32x4.splat(grid)), CELLS);
    at += VECTOR;
  } while (at < bytes);
}
