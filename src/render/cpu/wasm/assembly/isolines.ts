import { cover, pitch, touch } from './cover';
import {
  FLOAT,
  add,
  clamp,
  firstColumns,
  fullLevels,
  hold,
  loadLevels,
  mul,
  nextColumns,
  ones,
  sub,
  toLevels,
} from './lanes';
import { CLOSEST_LINES } from './look';

/**
 * Covers the pixels within `reach` of where the values are `offset` plus a multiple of `spacing`, in a region whose
 * lowest row starts at pixel `first`. With no reach it covers edges: the squares of central differences over `spacing`.
 */
export function coverIsolines(
  first: i32,
  width: i32,
  height: i32,
  values: i32,
  mask: i32,
  offset: f32,
  spacing: f32,
  reach: f32,
): void {
  const stride = width * FLOAT;
  const density = hold(1 / spacing);
  const offsets = hold(offset);
  const twoSpacings = hold(2 * spacing);
  const reaches = hold(reach);
  const closest = hold((2 * spacing) / <f32>CLOSEST_LINES);
  const lastColumn = hold(<f32>(width - 2));
  const one = ones();
  const west = first % pitch;
  const south = first / pitch;
  touch(i32x4(west, south + 1 - height, west + width, south));
  for (let j = 1; j < height - 1; j++) {
    const row = cover + first - j * pitch;
    let columns = firstColumns();
    for (let i = 1; i < width - 1; i += 4, columns = nextColumns(columns)) {
      const at = values + j * stride + i * FLOAT;
      const across = sub(v128.load(at + FLOAT), v128.load(at - FLOAT));
      const up = sub(v128.load(at + stride), v128.load(at - stride));
      const squared = add(mul(across, across), mul(up, up));
      let shares = mul(mul(squared, density), density);
      if (reach > 0) {
        const level = mul(sub(v128.load(at), offsets), density);
        const miss = mul(f32x4.abs(sub(level, f32x4.nearest(level))), twoSpacings);
        if (!v128.any_true(f32x4.lt(mul(miss, miss), mul(squared, mul(reaches, reaches))))) continue;
        const inverse = f32x4.div(one, f32x4.sqrt(squared));
        const clarity = f32x4.pmin(mul(inverse, closest), one);
        shares = mul(f32x4.pmin(sub(reaches, mul(miss, inverse)), one), clarity);
      }
      const full = mask ? f32x4.convert_i32x4_s(loadLevels(mask + j * width + i)) : fullLevels();
      const levels = v128.and(mul(clamp(shares, one), full), f32x4.lt(columns, lastColumn));
      // Lanes past the end of the region may lie on the row below, which is covered already.
      store<i32>(row + i, load<i32>(row + i) | i32x4.extract_lane(toLevels(levels), 0));
    }
  }
}
