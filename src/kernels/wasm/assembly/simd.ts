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

/** Whole-numbered floats as integers. Adding 1.5 * 2^23 leaves them in the low bits, which beats a conversion. */
export function wholeToInteger(values: v128): v128 {
  const offset = f32x4.splat(12582912);
  return i32x4.sub(add(values, offset), offset);
}
