// Substitution with the factors L D L' of solver/poisson.ts, in the panels of wasm/panels.ts.
import {
  add,
  DOUBLE,
  gather,
  mul,
  PAIR,
  read,
  readSplat,
  scatter,
  splat,
  sub,
} from '../../../../kernels/wasm/doubles/assembly/simd';

/** Bytes in a panel's head, and in the four values of a row. */
const HEAD: i32 = 8;
const ROW: i32 = 32;

function substituteForward(work: i32, heads: i32, rows: i32, values: i32, panels: i32): void {
  for (let head = heads; head < heads + panels * HEAD; head += HEAD) {
    const at = work + load<i32>(head) * DOUBLE;
    const end = rows + 4 * load<i32>(head, 12);
    let row = rows + 4 * load<i32>(head, 4) + 12;
    let from = values + ROW * load<i32>(head, 4);
    const a = load<f64>(at);
    const b = load<f64>(at, 8) - load<f64>(from) * a;
    const c = load<f64>(at, 16) - load<f64>(from, 32) * a - load<f64>(from, 40) * b;
    const d = load<f64>(at, 24) - load<f64>(from, 64) * a - load<f64>(from, 72) * b - load<f64>(from, 80) * c;
    store<f64>(at, b, 8);
    store<f64>(at, c, 16);
    store<f64>(at, d, 24);
    const low = f64x2.replace_lane(splat(a), 1, b);
    const high = f64x2.replace_lane(splat(c), 1, d);
    for (from += 3 * ROW; row < end; row += 8, from += 2 * ROW) {
      const one = add(mul(v128.load(from), low), mul(v128.load(from, 16), high));
      const other = add(mul(v128.load(from, 32), low), mul(v128.load(from, 48), high));
      const sums = add(v128.shuffle<f64>(one, other, 0, 2), v128.shuffle<f64>(one, other, 1, 3));
      const first = work + load<i32>(row);
      const second = work + load<i32>(row, 4);
      scatter(first, second, sub(gather(first, second), sums));
    }
  }
}

/** A panel's rows are taken last first, so that memory is read in one direction. */
function substituteBack(work: i32, heads: i32, rows: i32, values: i32, panels: i32): void {
  for (let head = heads + (panels - 1) * HEAD; head >= heads; head -= HEAD) {
    const at = work + load<i32>(head) * DOUBLE;
    const end = rows + 4 * load<i32>(head, 4) + 12;
    let from = values + ROW * load<i32>(head, 12);
    let low = splat(0);
    let high = splat(0);
    for (let row = rows + 4 * load<i32>(head, 12) - 8; row >= end; row -= 8) {
      from -= 2 * ROW;
      const one = readSplat(work + load<i32>(row));
      const other = readSplat(work + load<i32>(row, 4));
      low = add(low, add(mul(v128.load(from), one), mul(v128.load(from, 32), other)));
      high = add(high, add(mul(v128.load(from, 16), one), mul(v128.load(from, 48), other)));
    }
    from -= 3 * ROW;
    const d = load<f64>(at, 24) - f64x2.extract_lane(high, 1);
    const c = load<f64>(at, 16) - f64x2.extract_lane(high, 0) - load<f64>(from, 80) * d;
    const b =
      load<f64>(at, 8) - f64x2.extract_lane(low, 1) - load<f64>(from, 72) * d - load<f64>(from, 40) * c;
    const a = load<f64>(at) - f64x2.extract_lane(low, 0) - load<f64>(from, 64) * d - load<f64>(from, 32) * c;
    store<f64>(at, a - load<f64>(from) * b);
    store<f64>(at, b, 8);
    store<f64>(at, c, 16);
    store<f64>(at, d, 24);
  }
}

/** Sets `psi` at the nodes of the `count` unknowns. `work` has four spare values, and `inverse` is 1 / D. */
export function solve(
  psi: i32,
  vorticity: i32,
  areas: i32,
  order: i32,
  work: i32,
  inverse: i32,
  count: i32,
  heads: i32,
  rows: i32,
  values: i32,
  panels: i32,
): void {
  for (let j = 0; j < count; j++) {
    const node = load<i32>(order + 4 * j);
    store<f64>(work + j * DOUBLE, load<f64>(areas + node) * load<f64>(vorticity + node));
  }
  for (let j = count; j < count + 4; j++) store<f64>(work + j * DOUBLE, 0);
  substituteForward(work, heads, rows, values, panels);
  for (let k = 0; k < count * DOUBLE; k += PAIR) v128.store(work + k, mul(read(work + k), read(inverse + k)));
  substituteBack(work, heads, rows, values, panels);
  for (let j = 0; j < count; j++) store<f64>(psi + load<i32>(order + 4 * j), load<f64>(work + j * DOUBLE));
}
