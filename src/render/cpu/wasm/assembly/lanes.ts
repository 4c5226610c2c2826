/* Operations on four pixels at once. */
import { add, wholeToInteger } from '../../../../kernels/wasm/assembly/simd';

export {
  FLOAT,
  VECTOR,
  add,
  highHalves,
  lowHalves,
  mix,
  mul,
  sub,
  wholeToInteger as round,
  zipHigh,
  zipLow,
} from '../../../../kernels/wasm/assembly/simd';

export function splat(value: f32): v128 {
  return f32x4.splat(value);
}

/** first, first + 1, first + 2, first + 3 */
export function countFrom(first: f32): v128 {
  return add(splat(first), f32x4(0, 1, 2, 3));
}

/** Limits values to the range from 0 to `most`. NaN becomes 0. */
export function clamp(values: v128, most: v128): v128 {
  return f32x4.pmin(f32x4.pmax(splat(0), values), most);
}

/** Four bytes as integers. */
export function loadLevels(address: i32): v128 {
  return i32x4.extend_low_i16x8_u(i16x8.extend_low_i8x16_u(v128.load32_zero(address)));
}

/** Values from 0 to 255, rounded, as the first four bytes. */
export function toLevels(values: v128): v128 {
  const words = wholeToInteger(values);
  const halves = i16x8.narrow_i32x4_s(words, words);
  return i8x16.narrow_i16x8_u(halves, halves);
}

export function storeLevels(address: i32, values: v128): void {
  v128.store32_lane(address, toLevels(values), 0);
}

/** Mixes `shares` / 256 of `over` into `under`, as `mix` in pixel-buffer.ts does. */
export function mixColours(under: v128, over: v128, shares: v128): v128 {
  const low = i16x8.splat(255);
  const taken = v128.or(shares, i32x4.shl(shares, 16));
  const kept = i16x8.sub(i16x8.splat(256), taken);
  const even = i16x8.add(i16x8.mul(v128.and(under, low), kept), i16x8.mul(v128.and(over, low), taken));
  const odd = i16x8.add(i16x8.mul(i16x8.shr_u(under, 8), kept), i16x8.mul(i16x8.shr_u(over, 8), taken));
  return v128.or(i16x8.shr_u(even, 8), v128.andnot(odd, low));
}
