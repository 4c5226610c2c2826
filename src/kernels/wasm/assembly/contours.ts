import { HALO, foldHalo } from './halo';
import { BATCH, CELLS, EAST, NORTH, locate, SKIP } from './locate';
import {
  FLOAT,
  PERIOD,
  VECTOR,
  accumulate,
  add,
  highHalves,
  lowHalves,
  mul,
  storeTransposed,
  sub,
} from './simd';

/** Bytes in a cell of the fine grid, which holds both components. */
const CELL = 8;

/** For each node of the batch, the shares of both components for the western and eastern sides of its cell. */
const SIDES = <i32>memory.data(4 * BATCH, 16);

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
  // Per unit area, over the sums of the weights of the two binomials and of the difference.
  const scale = f32x4.splat(<f32>(n * n * 4) / (PERIOD * PERIOD * 256 * 12));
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
  for (let first = 2 * FLOAT; first < (count - 2) * FLOAT; first += BATCH) {
    const bytes = min(BATCH, (count - 2) * FLOAT - first);
    locate(x + first, y + first, bytes, work, size, CELL, pitch);
    for (let at = 0; at < bytes; at += VECTOR) {
      const jump = v128.load(jumps + first + at);
      const gx = f32x4.neg(mul(jump, difference(y + first + at)));
      const gy = mul(jump, difference(x + first + at));
      const eastX = mul(gx, v128.load(at, EAST));
      const eastY = mul(gy, v128.load(at, EAST));
      storeTransposed(SIDES + 4 * at, VECTOR, sub(gx, eastX), sub(gy, eastY), eastX, eastY);
    }
    for (let phase = 0; phase < SKIP; phase += FLOAT) {
      for (let at = phase; at < bytes; at += SKIP) {
        const cell = load<i32>(at, CELLS);
        const sides = v128.load(4 * at, SIDES);
        const north = mul(sides, v128.load32_splat(at, NORTH));
        accumulate(cell, sub(sides, north));
        accumulate(cell + pitch, north);
      }
    }
  }
  foldHalo(work, size, CELL);
  restrict(outX, outY, n, work, work + (size + HALO) * pitch);
}
