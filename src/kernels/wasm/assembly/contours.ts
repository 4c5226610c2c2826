import { HALO, foldHalo } from './halo';
import {
  FLOAT,
  PERIOD,
  VECTOR,
  accumulate,
  add,
  cellAddresses,
  highHalves,
  loadUpTo,
  lowHalves,
} from './simd';
import { mul, sub, toCells, zipHigh, zipLow } from './simd';

/** Bytes in a cell of the fine grid, which holds both components. */
const CELL: i32 = 8;

function spread(cell: i32, pitch: i32, sides: v128, b: v128): void {
  const north = mul(sides, b);
  accumulate(cell, sub(sides, north));
  accumulate(cell + pitch, north);
}

/** Twelve times the five-point derivative along a list. */
function difference(at: i32): v128 {
  const near = sub(v128.load(at + FLOAT), v128.load(at - FLOAT));
  return sub(mul(f32x4.splat(8), near), sub(v128.load(at + 2 * FLOAT), v128.load(at - 2 * FLOAT)));
}

function binomial(a: v128, b: v128, c: v128, d: v128, e: v128): v128 {
  return add(add(add(a, e), mul(f32x4.splat(4), add(b, d))), mul(f32x4.splat(6), c));
}

/** The filtered pairs for two neighbouring coarse points, from the seven fine cells that start at `cell`. */
function restrictAcross(cell: i32): v128 {
  const c01 = v128.load(cell);
  const c23 = v128.load(cell, 16);
  const c45 = v128.load(cell, 32);
  const c67 = v128.load(cell, 48);
  return binomial(
    lowHalves(c01, c23),
    highHalves(c01, c23),
    lowHalves(c23, c45),
    highHalves(c23, c45),
    lowHalves(c45, c67),
  );
}

/** Filters the padded grid of side 2n, whose `line` is room for one of its rows, on to two grids of side n. */
function restrict(outX: i32, outY: i32, n: i32, fine: i32, line: i32): void {
  const bytes = 2 * n * CELL;
  const pitch = bytes + HALO * CELL;
  const mask = 2 * n - 1;
  const scale = f32x4.splat(<f32>(n * n * 4) / (PERIOD * PERIOD * 256));
  for (let j = 0; j < 2 * n; j += 2) {
    const a = fine + ((j - 2) & mask) * pitch;
    const c = fine + j * pitch;
    const e = fine + ((j + 2) & mask) * pitch;
    for (let at = 0; at < bytes; at += VECTOR) {
      const sum = binomial(
        v128.load(a + at),
        v128.load(a + pitch + at),
        v128.load(c + at),
        v128.load(c + pitch + at),
        v128.load(e + at),
      );
      v128.store(line + at, mul(sum, scale), 16);
    }
    v128.store(line, v128.load(line + bytes));
    v128.store(line + bytes, v128.load(line, 16), 16);
    for (let cell = line; cell < line + bytes; cell += 8 * CELL, outX += VECTOR, outY += VECTOR) {
      const low = restrictAcross(cell);
      const high = restrictAcross(cell + 4 * CELL);
      v128.store(outX, v128.shuffle<f32>(low, high, 0, 2, 4, 6));
      v128.store(outY, v128.shuffle<f32>(low, high, 1, 3, 5, 7));
    }
  }
}

/** `work` holds a padded grid of pairs of side 2n, and one more row. */
export function contoursToGradient(
  outX: i32,
  outY: i32,
  n: i32,
  x: i32,
  y: i32,
  jumps: i32,
  count: i32,
  work: i32,
): void {
  const size = 2 * n;
  const pitch = (size + HALO) * CELL;
  memory.fill(work, 0, (size + HALO) * pitch);
  for (let k = 2; k < count - 2; k += 4) {
    const across = toCells(v128.load(x + k * FLOAT), size);
    const up = toCells(v128.load(y + k * FLOAT), size);
    const column = f32x4.floor(across);
    const row = f32x4.floor(up);
    const cells = cellAddresses(work, size, pitch, 3, column, row);
    const jump = mul(loadUpTo(jumps, k, count - 2), f32x4.splat(1.0 / 12));
    const gx = f32x4.neg(mul(jump, difference(y + k * FLOAT)));
    const gy = mul(jump, difference(x + k * FLOAT));
    const eastX = mul(gx, sub(across, column));
    const eastY = mul(gy, sub(across, column));
    const westLow = zipLow(sub(gx, eastX), sub(gy, eastY));
    const westHigh = zipHigh(sub(gx, eastX), sub(gy, eastY));
    const eastLow = zipLow(eastX, eastY);
    const eastHigh = zipHigh(eastX, eastY);
    const b = sub(up, row);
    spread(
      i32x4.extract_lane(cells, 0),
      pitch,
      lowHalves(westLow, eastLow),
      v128.shuffle<f32>(b, b, 0, 0, 0, 0),
    );
    spread(
      i32x4.extract_lane(cells, 2),
      pitch,
      lowHalves(westHigh, eastHigh),
      v128.shuffle<f32>(b, b, 2, 2, 2, 2),
    );
    spread(
      i32x4.extract_lane(cells, 1),
      pitch,
      highHalves(westLow, eastLow),
      v128.shuffle<f32>(b, b, 1, 1, 1, 1),
    );
    spread(
      i32x4.extract_lane(cells, 3),
      pitch,
      highHalves(westHigh, eastHigh),
      v128.shuffle<f32>(b, b, 3, 3, 3, 3),
    );
  }
  foldHalo(work, size, CELL);
  restrict(outX, outY, n, work, work + (size + HALO) * pitch);
}
