/*
 * One band of the fine grid, for marching squares. It holds the field in levels plus a half, so contours lie at whole
 * numbers. A row repeats its first point at its end. The host surrounds the rows with NaN, where tracing stops.
 */
import { FLOAT, VECTOR, add, mul, wholeToInteger } from './simd';

/** Values are held within this many levels of zero, so that no count for a row overflows. */
const MOST_LEVELS: f32 = 32767;

/**
 * Fills `row` with `scale` × `source` + `lift`, and returns the sum of its levels. Whatever is not a number becomes
 * zero. `source` may be `row`.
 */
export function loadBandRow(row: i32, source: i32, size: i32, scale: f32, lift: f32): i32 {
  const scales = f32x4.splat(scale);
  const lifts = f32x4.splat(lift);
  const highest = f32x4.splat(MOST_LEVELS);
  const lowest = f32x4.splat(-MOST_LEVELS);
  let sums = i32x4.splat(0);
  for (let at = 0; at < size * FLOAT; at += VECTOR) {
    let values = add(mul(v128.load(source + at), scales), lifts);
    values = f32x4.pmax(lowest, f32x4.pmin(highest, v128.and(values, f32x4.eq(values, values))));
    v128.store(row + at, values);
    sums = i32x4.add(sums, wholeToInteger(f32x4.floor(values)));
  }
  store<f32>(row + size * FLOAT, load<f32>(row));
  sums = i32x4.add(sums, v128.shuffle<i32>(sums, sums, 2, 3, 0, 1));
  return i32x4.extract_lane(sums, 0) + i32x4.extract_lane(sums, 1);
}

/**
 * Numbers the crossings on the edges from each point of `row` to the point `step` bytes on, from `first` upwards, and
 * returns how many there are. On each edge, the contour of level L is crossing number base + L.
 */
export function numberCrossings(bases: i32, row: i32, step: i32, size: i32, first: i32): i32 {
  const zero = i32x4.splat(0);
  let carried = i32x4.splat(first);
  for (let at = 0; at < size * FLOAT; at += VECTOR) {
    const near = wholeToInteger(f32x4.floor(v128.load(row + at)));
    const far = wholeToInteger(f32x4.floor(v128.load(row + step + at)));
    let sums = i32x4.abs(i32x4.sub(far, near));
    sums = i32x4.add(sums, v128.shuffle<i32>(zero, sums, 3, 4, 5, 6));
    sums = i32x4.add(i32x4.add(sums, v128.shuffle<i32>(zero, sums, 2, 3, 4, 5)), carried);
    v128.store(bases + at, i32x4.sub(sums, i32x4.max_s(near, far)));
    carried = v128.shuffle<i32>(sums, sums, 3, 3, 3, 3);
  }
  store<i32>(bases + size * FLOAT, load<i32>(bases));
  return i32x4.extract_lane(carried, 0) - first;
}
