/*
 * Operations on four pixels at once. V8 rebuilds a constant or a splat wherever it is used, with several instructions,
 * but leaves a load where it stands. So inner loops take theirs from memory: from a table, or through `hold`.
 */
import { add } from '../../../../kernels/wasm/assembly/simd';

export {
  FLOAT,
  VECTOR,
  add,
  highHalves,
  lowHalves,
  mix,
  mul,
  sub,
  zipHigh,
  zipLow,
} from '../../../../kernels/wasm/assembly/simd';

/** Adding 1.5 × 2²³ to a float leaves the nearest integer in its low bits. */
const NUMBERS = memory.data<f32>([0, 1, 2, 3, 4, 0.5, 255, 12582912], 16);
const WORDS = memory.data<i32>([0x00ff00ff, 0x01000100]);
const HELD = memory.data(4);

export function splat(value: f32): v128 {
  return f32x4.splat(value);
}

/** A splat that is made once, before a loop. */
export function hold(value: f32): v128 {
  store<f32>(HELD, value);
  return v128.load32_splat(HELD);
}

export function holdWord(value: i32): v128 {
  return hold(reinterpret<f32>(value));
}

export function ones(): v128 {
  return v128.load32_splat(NUMBERS, 4);
}

export function halves(): v128 {
  return v128.load32_splat(NUMBERS, 20);
}

/** The level of a pixel that is wholly covered. */
export function fullLevels(): v128 {
  return v128.load32_splat(NUMBERS, 24);
}

/** 0, 1, 2, 3 */
export function firstColumns(): v128 {
  return v128.load(NUMBERS);
}

export function nextColumns(columns: v128): v128 {
  return add(columns, v128.load32_splat(NUMBERS, 16));
}

/** The nearest integers, to floats of less than 2²². */
export function round(values: v128): v128 {
  const offset = v128.load32_splat(NUMBERS, 28);
  return i32x4.sub(add(values, offset), offset);
}

/** Limits values to the range from 0 to `most`. NaN becomes 0. */
export function clamp(values: v128, most: v128): v128 {
  return f32x4.pmin(f32x4.pmax(splat(0), values), most);
}

/** Four bytes as integers. */
export function loadLevels(address: i32): v128 {
  return i32x4.extend_low_i16x8_u(v128.load8x8_u(address));
}

/** Values from 0 to 255, rounded, as the first four bytes. */
export function toLevels(values: v128): v128 {
  const words = round(values);
  const halves = i16x8.narrow_i32x4_s(words, words);
  return i8x16.narrow_i16x8_u(halves, halves);
}

export function storeLevels(address: i32, values: v128): void {
  v128.store32_lane(address, toLevels(values), 0);
}

/** Mixes `shares` / 256 of `over` into `under`, as `mix` in pixel-buffer.ts does. */
export function mixColours(under: v128, over: v128, shares: v128): v128 {
  const low = v128.load32_splat(WORDS);
  const taken = v128.or(shares, i32x4.shl(shares, 16));
  const kept = i16x8.sub(v128.load32_splat(WORDS, 4), taken);
  const even = i16x8.add(i16x8.mul(v128.and(under, low), kept), i16x8.mul(v128.and(over, low), taken));
  const odd = i16x8.add(i16x8.mul(i16x8.shr_u(under, 8), kept), i16x8.mul(i16x8.shr_u(over, 8), taken));
  return v128.or(i16x8.shr_u(even, 8), v128.andnot(odd, low));
}
