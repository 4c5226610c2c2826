// Contours as linked rings, as in `contours/rings.ts`. A node is known by its byte offset in the arrays.
import { add, FLOAT, PERIOD, VECTOR } from './simd';

export const UNLINKED: i32 = -1;
/** Nodes that a contour repeats at its end. */
const OVERLAP: i32 = 4;
const FIXED_POINT: f64 = 4294967296.0 / (2 * Math.PI);

/** The contours' unwrapped positions, which the rings refer to and never change. */
export let sourceX: i32 = 0;
export let sourceY: i32 = 0;
/** Fixed-point positions, which overflow once in a period. */
export let ringX: i32 = 0;
export let ringY: i32 = 0;
export let next: i32 = 0;
export let previous: i32 = 0;
export let levels: i32 = 0;
/** What to add to a node to find it in the source. */
export let toSource: i32 = 0;
/** The bytes in use in each array, and the bytes from one array to the next. */
export let ringBytes: i32 = 0;
export let stride: i32 = 0;

/** The arrays after the rings' own, which surgery and then redistribution use. */
export function scratch(index: i32): i32 {
  return toSource + (index + 1) * stride;
}

/** The offsets of four nodes in a row. */
export function fourFrom(node: i32): v128 {
  return i32x4.add(i32x4.splat(node), i32x4(0, 4, 8, 12));
}

export function link(from: i32, to: i32): void {
  store<i32>(next + from, to);
  store<i32>(previous + to, from);
}

/** Two positions in fixed point, in lanes 0 and 2. Adding 1.5 * 2^52 leaves a whole number in the low bits. */
function fixPair(address: i32): v128 {
  const scaled = f64x2.mul(f64x2.promote_low_f32x4(v128.load64_zero(address)), f64x2.splat(FIXED_POINT));
  return f64x2.add(f64x2.trunc(scaled), f64x2.splat(6755399441055744));
}

function toFixed(address: i32): v128 {
  return v128.shuffle<i32>(fixPair(address), fixPair(address + 8), 0, 2, 4, 6);
}

/** The whole periods that bring `position` nearest to `target`. */
export function periodsTo(target: f32, position: f32): f32 {
  return nearest<f32>((target - position) * (1 / PERIOD));
}

export function copyShifted(to: i32, from: i32, shift: f32): void {
  v128.store(to, add(v128.load(from), f32x4.splat(shift)));
}

/**
 * Makes rings of the `count` contours listed at `list`, in arrays `pitch` bytes apart from `work`. Each is followed by an
 * unlinked copy of its first node, so that until surgery every segment joins neighbours in memory.
 */
export function loadRings(
  x: i32,
  y: i32,
  starts: i32,
  contourLevels: i32,
  list: i32,
  count: i32,
  work: i32,
  pitch: i32,
): void {
  sourceX = x;
  sourceY = y;
  stride = pitch;
  ringX = work;
  ringY = ringX + pitch;
  next = ringY + pitch;
  previous = next + pitch;
  levels = previous + pitch;
  toSource = levels + pitch;
  let first = 0;
  for (; count > 0; count--, list += FLOAT) {
    const contour = FLOAT * load<i32>(list);
    const offset = FLOAT * load<i32>(starts + contour) - first;
    const end = FLOAT * (load<i32>(starts + contour, FLOAT) - OVERLAP) - offset;
    let k = first;
    do {
      v128.store(ringX + k, toFixed(x + offset + k));
      v128.store(ringY + k, toFixed(y + offset + k));
      v128.store(next + k, fourFrom(k + FLOAT));
      v128.store(previous + k, fourFrom(k - FLOAT));
      v128.store(levels + k, v128.load32_splat(contourLevels + contour));
      v128.store(toSource + k, i32x4.splat(offset));
      k += VECTOR;
    } while (k < end);
    link(end - FLOAT, first);
    store<i32>(ringX + end, load<i32>(ringX + first));
    store<i32>(ringY + end, load<i32>(ringY + first));
    v128.store(next + end, i32x4.splat(UNLINKED));
    first = end + FLOAT;
  }
  ringBytes = first;
}
