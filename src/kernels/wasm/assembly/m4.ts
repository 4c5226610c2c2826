/* The kernel M4', on points that `locate` has placed with a lead of one cell. */
import { HALO, unpad } from './halo';
import { BATCH, CELLS, EAST, NORTH, locate, SKIP } from './locate';
import { FLOAT, VECTOR, accumulate, add, mul, storeTransposed, sub } from './simd';

/** For each point of the batch, the weights of its four columns and of its four rows. */
const ACROSS = <i32>memory.data(4 * BATCH, 16);
const UP = <i32>memory.data(4 * BATCH, 16);

function weigh(out: i32, places: i32, bytes: i32): void {
  const half = f32x4.splat(0.5);
  for (let at = 0; at < bytes; at += VECTOR) {
    const t = v128.load(places + at);
    const s = sub(f32x4.splat(1), t);
    const bend = mul(mul(s, t), half);
    const first = f32x4.neg(mul(bend, s));
    const last = f32x4.neg(mul(bend, t));
    // The inner weights follow, since a constant and a straight line are reproduced.
    const second = add(sub(s, add(first, first)), last);
    const third = add(sub(t, add(last, last)), first);
    storeTransposed(out + 4 * at, VECTOR, first, second, third, last);
  }
}

export function weighBatch(bytes: i32): void {
  weigh(ACROSS, EAST, bytes);
  weigh(UP, NORTH, bytes);
}

/** The four columns of a point's stencil, each summed over its rows. Cells are `offset` bytes past those located. */
function sumRows(at: i32, offset: i32, pitch: i32): v128 {
  const cell = load<i32>(at, CELLS) + offset;
  let sum = mul(v128.load(cell), v128.load32_splat(4 * at, UP));
  sum = add(sum, mul(v128.load(cell + pitch), v128.load32_splat(4 * at, UP + 4)));
  sum = add(sum, mul(v128.load(cell + 2 * pitch), v128.load32_splat(4 * at, UP + 8)));
  sum = add(sum, mul(v128.load(cell + 3 * pitch), v128.load32_splat(4 * at, UP + 12)));
  return mul(sum, v128.load(4 * at, ACROSS));
}

/** Sums of neighbouring lanes: a01 a23 b01 b23. */
function addPairs(a: v128, b: v128): v128 {
  return add(v128.shuffle<f32>(a, b, 0, 2, 4, 6), v128.shuffle<f32>(a, b, 1, 3, 5, 7));
}

export function sampleBatchM4(out: i32, bytes: i32, offset: i32, pitch: i32): void {
  for (let at = 0; at < bytes; at += VECTOR) {
    const low = addPairs(sumRows(at, offset, pitch), sumRows(at + 4, offset, pitch));
    const high = addPairs(sumRows(at + 8, offset, pitch), sumRows(at + 12, offset, pitch));
    v128.store(out + at, addPairs(low, high));
  }
}

export function pointsToGridM4(out: i32, n: i32, x: i32, y: i32, values: i32, count: i32, work: i32): void {
  const pitch = (n + HALO) * FLOAT;
  memory.fill(work, 0, (n + HALO) * pitch);
  for (let first = 0; first < count * FLOAT; first += BATCH) {
    const bytes = min(BATCH, count * FLOAT - first);
    locate(x + first, y + first, bytes, work, n, FLOAT, pitch, 1);
    weighBatch(bytes);
    for (let phase = 0; phase < SKIP; phase += FLOAT) {
      for (let at = phase; at < bytes; at += SKIP) {
        const cell = load<i32>(at, CELLS);
        const row = mul(v128.load(4 * at, ACROSS), v128.load32_splat(values + first + at));
        accumulate(cell, mul(row, v128.load32_splat(4 * at, UP)));
        accumulate(cell + pitch, mul(row, v128.load32_splat(4 * at, UP + 4)));
        accumulate(cell + 2 * pitch, mul(row, v128.load32_splat(4 * at, UP + 8)));
        accumulate(cell + 3 * pitch, mul(row, v128.load32_splat(4 * at, UP + 12)));
      }
    }
  }
  unpad(out, work, n);
}
