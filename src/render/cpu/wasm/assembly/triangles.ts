/*
 * Fields that are linear on triangles. A node is an x and a y, in pixels from the middle of the first. Each pixel's
 * triangle is found once for a view, so that a frame only evaluates planes.
 */
import {
  FLOAT,
  VECTOR,
  add,
  clamp,
  firstColumns,
  highHalves,
  hold,
  holdWord,
  lowHalves,
  mul,
  nextColumns,
  round,
  splat,
  sub,
  zipHigh,
  zipLow,
} from './lanes';

/** Triangles overlap by about this many pixels, so that rounding leaves no crack between them. */
const OVERLAP: f32 = 1e-3;

/** The words of a triangle's corners a, b, c and a again, in a list whose items are 2^`shift` bytes apart. */
function loadCorners(list: i32, triangle: i32, shift: i32): v128 {
  const a = v128.load32_splat(list + (load<i32>(triangle) << shift));
  const ab = v128.load32_lane(list + (load<i32>(triangle, 4) << shift), a, 1);
  return v128.load32_lane(list + (load<i32>(triangle, 8) << shift), ab, 2);
}

/** b, c, a, b */
function rotate(corners: v128): v128 {
  return v128.shuffle<f32>(corners, corners, 1, 2, 0, 1);
}

/** With differences along the edges of a triangle, twice the area of its image in the plane of u and v. */
function cross(u: v128, v: v128): f32 {
  return f32x4.extract_lane(sub(mul(u, rotate(v)), mul(v, rotate(u))), 0);
}

/** Writes to each pixel of a triangle the offset of its plane. With `frontOnly`, clockwise triangles are left out. */
export function mapTriangles(
  map: i32,
  width: i32,
  height: i32,
  nodes: i32,
  triangles: i32,
  count: i32,
  frontOnly: bool,
): void {
  const sides = zipLow(hold(<f32>width), hold(<f32>height));
  const overlap = hold(OVERLAP);
  for (let t = 1; t <= count; t++, triangles += 3 * FLOAT) {
    const x = loadCorners(nodes, triangles, 3);
    const y = loadCorners(nodes + FLOAT, triangles, 3);
    let dx = sub(rotate(x), x);
    let dy = sub(rotate(y), y);
    const area = cross(dx, dy);
    if (!((frontOnly ? area : abs(area)) > 0)) continue;
    const ab = zipLow(x, y);
    const bc = zipLow(rotate(x), rotate(y));
    const ca = zipHigh(x, y);
    const least = sub(f32x4.pmin(f32x4.pmin(ab, bc), ca), overlap);
    const bounds = clamp(
      f32x4.ceil(lowHalves(least, add(f32x4.pmax(f32x4.pmax(ab, bc), ca), overlap))),
      sides,
    );
    const box = round(bounds);
    const sign = splat(copysign<f32>(1, area));
    dx = mul(dx, sign);
    dy = mul(dy, sign);
    const margin = mul(add(f32x4.abs(dx), f32x4.abs(dy)), overlap);
    const atWest = sub(margin, mul(dy, sub(v128.shuffle<f32>(bounds, bounds, 0, 0, 0, 0), x)));
    const length = i32x4.extract_lane(box, 2) - i32x4.extract_lane(box, 0);
    const lengths = hold(<f32>length);
    const plane = holdWord(t * VECTOR);
    for (let j = i32x4.extract_lane(box, 1); j < i32x4.extract_lane(box, 3); j++) {
      // For each edge, its length times the distance inside it of the row's first pixel.
      const inside = add(atWest, mul(dx, sub(splat(<f32>j), y)));
      const row = map + (j * width + i32x4.extract_lane(box, 0)) * FLOAT;
      let columns = firstColumns();
      for (let to = row; to < row + length * FLOAT; to += VECTOR) {
        const a = f32x4.le(
          mul(columns, splat(f32x4.extract_lane(dy, 0))),
          splat(f32x4.extract_lane(inside, 0)),
        );
        const b = f32x4.le(
          mul(columns, splat(f32x4.extract_lane(dy, 1))),
          splat(f32x4.extract_lane(inside, 1)),
        );
        const c = f32x4.le(
          mul(columns, splat(f32x4.extract_lane(dy, 2))),
          splat(f32x4.extract_lane(inside, 2)),
        );
        const isInside = v128.and(v128.and(a, b), v128.and(c, f32x4.lt(columns, lengths)));
        v128.store(to, i32x4.max_s(v128.load(to), v128.and(isInside, plane)));
        columns = nextColumns(columns);
      }
    }
  }
}

/** Fills `out` through a map, with NaN outside the triangles. `planes` has room for `count` + 1 vectors. */
export function sampleTriangles(
  out: i32,
  values: i32,
  planes: i32,
  map: i32,
  width: i32,
  height: i32,
  nodes: i32,
  triangles: i32,
  count: i32,
): void {
  v128.store(planes, splat(NaN));
  for (let t = 1; t <= count; t++, triangles += 3 * FLOAT) {
    const x = loadCorners(nodes, triangles, 3);
    const y = loadCorners(nodes + FLOAT, triangles, 3);
    const value = loadCorners(values, triangles, 2);
    const dx = sub(rotate(x), x);
    const dy = sub(rotate(y), y);
    const rise = sub(rotate(value), value);
    const perArea: f32 = 1 / cross(dx, dy);
    const slopeX = cross(rise, dy) * perArea;
    const slopeY = cross(dx, rise) * perArea;
    const plane = planes + t * VECTOR;
    store<f32>(plane, slopeX);
    store<f32>(plane, slopeY, 4);
    store<f32>(
      plane,
      f32x4.extract_lane(value, 0) - slopeX * f32x4.extract_lane(x, 0) - slopeY * f32x4.extract_lane(y, 0),
      8,
    );
  }
  for (let j = 0; j < height; j++) {
    const rows = hold(<f32>j);
    let columns = firstColumns();
    for (let at = j * width * FLOAT; at < (j + 1) * width * FLOAT; at += VECTOR) {
      const a = v128.load(planes + load<i32>(map + at));
      const b = v128.load(planes + load<i32>(map + at, 4));
      const c = v128.load(planes + load<i32>(map + at, 8));
      const d = v128.load(planes + load<i32>(map + at, 12));
      const ab = zipLow(a, b);
      const cd = zipLow(c, d);
      const tilt = add(mul(lowHalves(ab, cd), columns), mul(highHalves(ab, cd), rows));
      v128.store(out + at, add(tilt, lowHalves(zipHigh(a, b), zipHigh(c, d))));
      columns = nextColumns(columns);
    }
  }
}
