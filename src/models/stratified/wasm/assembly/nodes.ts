// The rates of solver/contour-advection.ts, for two nodes at once. `first` and `last` are offsets of nodes in bytes.
import {
  add,
  div,
  DOUBLE,
  gather,
  mul,
  PAIR,
  read,
  scatter,
  splat,
  sub,
} from '../../../../kernels/wasm/doubles/assembly/simd';

/** The floor of a place, held in [0, most], so that even a NaN reads inside the grid. */
function findCell(place: v128, most: i32): v128 {
  return f64x2.floor(f64x2.pmin(splat(most), f64x2.pmax(splat(0), place)));
}

/** The offsets in bytes of (i, j), in lanes 0 and 2 of four integers. Adding 2^52 leaves a whole number in the low bits. */
function toOffsets(i: v128, j: v128, pitch: i32): v128 {
  return i64x2.shl(add(add(mul(j, splat(pitch)), i), splat(4503599627370496)), 3);
}

function interpolate(a: i32, b: i32, pitch: i32, s: v128, t: v128): v128 {
  const lowWest = gather(a, b);
  const highWest = gather(a + pitch, b + pitch);
  const low = add(lowWest, mul(s, sub(gather(a + DOUBLE, b + DOUBLE), lowWest)));
  const high = add(highWest, mul(s, sub(gather(a + pitch + DOUBLE, b + pitch + DOUBLE), highWest)));
  return add(low, mul(t, sub(high, low)));
}

/** Writes the height in the basin of each node of a contour, and the side of a cell over the capacity there. */
export function interpolateAtNodes(
  heights: i32,
  scales: i32,
  x: i32,
  y: i32,
  gridY: i32,
  capacity: i32,
  columns: i32,
  rows: i32,
  cell: f64,
  first: i32,
  last: i32,
): void {
  const perCell = splat(1 / cell);
  const pitch = (columns + 1) * DOUBLE;
  for (let k = first; k <= last; k += PAIR) {
    const column = mul(read(x + k), perCell);
    const row = mul(read(y + k), perCell);
    const i = findCell(column, columns - 1);
    const j = findCell(row, rows - 1);
    const offsets = toOffsets(i, j, columns + 1);
    const a = i32x4.extract_lane(offsets, 0);
    const b = i32x4.extract_lane(offsets, 2);
    v128.store(heights + k, interpolate(gridY + a, gridY + b, pitch, sub(column, i), sub(row, j)));
    v128.store(
      scales + k,
      div(splat(cell), interpolate(capacity + a, capacity + b, pitch, sub(column, i), sub(row, j))),
    );
  }
}

function halfSquare(value: v128): v128 {
  return mul(mul(splat(0.5), value), value);
}

function addToCells(a: i32, b: i32, share: v128): void {
  store<f64>(a, load<f64>(a) + f64x2.extract_lane(share, 0));
  store<f64>(b, load<f64>(b) + f64x2.extract_lane(share, 1));
}

function addToRow(a: i32, b: i32, gain: v128, west: v128, centre: v128, east: v128): void {
  addToCells(a, b, mul(gain, west));
  addToCells(a + DOUBLE, b + DOUBLE, mul(gain, centre));
  addToCells(a + PAIR, b + PAIR, mul(gain, east));
}

/** The weighted sum of three values that are `stride` apart. */
function blend(a: i32, b: i32, stride: i32, low: v128, mid: v128, high: v128): v128 {
  const two = add(mul(low, gather(a, b)), mul(mid, gather(a + stride, b + stride)));
  return add(two, mul(high, gather(a + 2 * stride, b + 2 * stride)));
}

/** The slope of a quadratic B-spline on three values, a share t of the way between its knots. */
function differentiate(before: v128, here: v128, after: v128, t: v128): v128 {
  return add(mul(sub(splat(1), t), sub(here, before)), mul(t, sub(after, here)));
}

/**
 * Replaces the position of each node of a contour by its velocity, and adds the circulation that it generates to `source`.
 * `psi` and `source` are padded. It overwrites the height on each side of the contour's range.
 */
export function findContourRates(
  x: i32,
  y: i32,
  heights: i32,
  scales: i32,
  psi: i32,
  source: i32,
  columns: i32,
  rows: i32,
  cell: f64,
  halfJump: f64,
  first: i32,
  last: i32,
  isOpen: bool,
): void {
  const perCell = splat(1 / cell);
  const wide = (columns + 3) * DOUBLE;
  const one = splat(1);
  store<f64>(heights + first - DOUBLE, load<f64>(heights + (isOpen ? first : last)));
  store<f64>(heights + last + DOUBLE, load<f64>(heights + (isOpen ? last : first)));
  for (let k = first; k <= last; k += PAIR) {
    // An odd node out fills both lanes, and generates circulation only in the first.
    const next = min(k + DOUBLE, last);
    const column = add(mul(gather(x + k, x + next), perCell), splat(0.5));
    const row = add(mul(gather(y + k, y + next), perCell), splat(0.5));
    const i = findCell(column, columns);
    const j = findCell(row, rows);
    const s = sub(column, i);
    const t = sub(row, j);
    const west = halfSquare(sub(one, s));
    const east = halfSquare(s);
    const centre = sub(sub(one, west), east);
    const south = halfSquare(sub(one, t));
    const north = halfSquare(t);
    const middle = sub(sub(one, south), north);
    const offsets = toOffsets(i, j, columns + 3);
    const a = i32x4.extract_lane(offsets, 0);
    const b = i32x4.extract_lane(offsets, 2);

    const psiA = psi + a;
    const psiB = psi + b;
    const southPsi = blend(psiA, psiB, DOUBLE, west, centre, east);
    const middlePsi = blend(psiA + wide, psiB + wide, DOUBLE, west, centre, east);
    const northPsi = blend(psiA + 2 * wide, psiB + 2 * wide, DOUBLE, west, centre, east);
    const u = f64x2.neg(differentiate(southPsi, middlePsi, northPsi, t));
    const westPsi = blend(psiA, psiB, wide, south, middle, north);
    const centrePsi = blend(psiA + DOUBLE, psiB + DOUBLE, wide, south, middle, north);
    const eastPsi = blend(psiA + PAIR, psiB + PAIR, wide, south, middle, north);
    const v = differentiate(westPsi, centrePsi, eastPsi, s);
    const scale = gather(scales + k, scales + next);
    scatter(x + k, x + next, mul(scale, u));
    scatter(y + k, y + next, mul(scale, v));

    let gain = mul(splat(halfJump), sub(read(heights + k - DOUBLE), read(heights + k + DOUBLE)));
    if (next === k) gain = f64x2.replace_lane(gain, 1, 0);
    addToRow(source + a, source + b, mul(gain, south), west, centre, east);
    addToRow(source + a + wide, source + b + wide, mul(gain, middle), west, centre, east);
    addToRow(source + a + 2 * wide, source + b + 2 * wide, mul(gain, north), west, centre, east);
  }
}
