/** Bytes in an f32, and in a vector of four. */
export const FLOAT: i32 = 4;
export const VECTOR: i32 = 16;

export const PERIOD: f32 = <f32>(2 * Math.PI);

export function add(a: v128, b: v128): v128 {
  return f32x4.add(a, b);
}

export function sub(a: v128, b: v128): v128 {
  return f32x4.sub(a, b);
}

export function mul(a: v128, b: v128): v128 {
  return f32x4.mul(a, b);
}

export function mix(a: v128, b: v128, t: v128): v128 {
  return add(a, mul(sub(b, a), t));
}

export function accumulate(address: i32, value: v128): void {
  v128.store(address, add(v128.load(address), value));
}

/** a0 b0 a1 b1 */
export function zipLow(a: v128, b: v128): v128 {
  return v128.shuffle<f32>(a, b, 0, 4, 1, 5);
}

/** a2 b2 a3 b3 */
export function zipHigh(a: v128, b: v128): v128 {
  return v128.shuffle<f32>(a, b, 2, 6, 3, 7);
}

/** a0 a1 b0 b1 */
export function lowHalves(a: v128, b: v128): v128 {
  return v128.shuffle<u64>(a, b, 0, 2);
}

/** a2 a3 b2 b3 */
export function highHalves(a: v128, b: v128): v128 {
  return v128.shuffle<u64>(a, b, 1, 3);
}

/** Stores the transpose of the 4 x 4 block with rows a, b, c and d. */
export function storeTransposed(address: i32, stride: i32, a: v128, b: v128, c: v128, d: v128): void {
  const abLow = zipLow(a, b);
  const cdLow = zipLow(c, d);
  const abHigh = zipHigh(a, b);
  const cdHigh = zipHigh(c, d);
  v128.store(address, lowHalves(abLow, cdLow));
  v128.store(address + stride, highHalves(abLow, cdLow));
  v128.store(address + 2 * stride, lowHalves(abHigh, cdHigh));
  v128.store(address + 3 * stride, highHalves(abHigh, cdHigh));
}

/**
 * Whole-numbered floats as indices modulo `size`. Adding 1.5 * 2^23 leaves the integer in the low bits, which is
 * quicker than a conversion, and the mask keeps even a NaN inside the grid.
 */
export function wrapIndex(whole: v128, size: i32): v128 {
  return v128.and(add(whole, f32x4.splat(12582912)), i32x4.splat(size - 1));
}

/** Addresses of the cells at the given columns and rows, in a grid whose cells take 2^shift bytes. */
export function cellAddresses(grid: i32, size: i32, pitch: i32, shift: i32, column: v128, row: v128): v128 {
  const across = i32x4.shl(wrapIndex(column, size), shift);
  const up = i32x4.mul(wrapIndex(row, size), i32x4.splat(pitch));
  return i32x4.add(i32x4.add(across, up), i32x4.splat(grid));
}

/** Model coordinates in grid intervals from the corner of the periodic square. */
export function toCells(position: v128, size: i32): v128 {
  return add(mul(position, f32x4.splat(<f32>size / PERIOD)), f32x4.splat(<f32>(size >> 1)));
}

/** The vector at list index k, with zeros in the lanes from `count` on. */
export function loadUpTo(list: i32, k: i32, count: i32): v128 {
  const inside = i32x4.lt_s(i32x4(0, 1, 2, 3), i32x4.splat(count - k));
  return v128.and(v128.load(list + k * FLOAT), inside);
}
