/* Samples a refined grid through a map of pixels, as lookup.ts in numerics/fields does. */
import {
  FLOAT,
  VECTOR,
  add,
  clamp,
  highHalves,
  hold,
  holdWord,
  lowHalves,
  mix,
  mul,
  round,
  sub,
  zipHigh,
  zipLow,
} from './lanes';

/** The bytes of values in a batch, and for each four of them: the addresses of their cells, and their offsets in these. */
const BATCH = 1024;
const cells = <i32>memory.data(3 * BATCH, 16);

/** The samples at a corner and east of it, and then those north of these. */
function loadCell(corner: i32, stride: i32): v128 {
  return v128.load64_lane(corner + stride, v128.load64_zero(corner), 1);
}

/**
 * Bilinear interpolation at column x × `scaleX` + `shiftX`, and likewise row, of a grid that has a spare column and row.
 * A NaN x gives NaN.
 */
export function gather(
  out: i32,
  x: i32,
  y: i32,
  count: i32,
  grid: i32,
  lastColumn: i32,
  lastRow: f32,
  wraps: bool,
  scaleX: f32,
  shiftX: f32,
  scaleY: f32,
  shiftY: f32,
): void {
  const stride = (lastColumn + 2) * FLOAT;
  const strides = holdWord(stride);
  const scalesX = hold(scaleX);
  const shiftsX = hold(shiftX);
  const scalesY = hold(scaleY);
  const shiftsY = hold(shiftY);
  const lastRows = hold(lastRow);
  const grids = holdWord(grid);
  const period = hold(<f32>lastColumn);
  const perPeriod = hold(wraps ? 1 / <f32>lastColumn : 0);
  // Cells are found for a batch of pixels and then read, since two short loops overlap better than a long one.
  for (let first = 0; first < count * FLOAT; first += BATCH) {
    const end = min(first + BATCH, count * FLOAT);
    for (let at = first, cell = cells; at < end; at += VECTOR, cell += 3 * VECTOR) {
      const exact = add(mul(v128.load(x + at), scalesX), shiftsX);
      const isMissing = f32x4.ne(exact, exact);
      v128.store(cell, isMissing, VECTOR);
      if (i32x4.all_true(isMissing)) continue;
      const column = clamp(sub(exact, mul(period, f32x4.floor(mul(exact, perPeriod)))), period);
      const row = clamp(add(mul(v128.load(y + at), scalesY), shiftsY), lastRows);
      const west = f32x4.floor(column);
      const south = f32x4.floor(row);
      v128.store(
        cell,
        i32x4.add(i32x4.add(i32x4.shl(round(west), 2), grids), i32x4.mul(round(south), strides)),
      );
      // A lane of all ones is a NaN.
      v128.store(cell, v128.or(sub(column, west), isMissing), VECTOR);
      v128.store(cell, sub(row, south), 2 * VECTOR);
    }
    for (let at = first, cell = cells; at < end; at += VECTOR, cell += 3 * VECTOR) {
      let values = v128.load(cell, VECTOR);
      if (i32x4.bitmask(values) != 15) {
        const a = loadCell(load<i32>(cell), stride);
        const b = loadCell(load<i32>(cell, 4), stride);
        const c = loadCell(load<i32>(cell, 8), stride);
        const d = loadCell(load<i32>(cell, 12), stride);
        const below = mix(
          lowHalves(zipLow(a, b), zipLow(c, d)),
          highHalves(zipLow(a, b), zipLow(c, d)),
          values,
        );
        const above = mix(
          lowHalves(zipHigh(a, b), zipHigh(c, d)),
          highHalves(zipHigh(a, b), zipHigh(c, d)),
          values,
        );
        values = mix(below, above, v128.load(cell, 2 * VECTOR));
      }
      v128.store(out + at, values);
    }
  }
}
