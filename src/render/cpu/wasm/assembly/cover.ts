/* The coverage of the mark being painted: a byte for each pixel, which is zero between marks. */
import {
  FLOAT,
  add,
  clamp,
  firstColumns,
  halves,
  hold,
  holdWord,
  loadLevels,
  lowHalves,
  mixColours,
  mul,
  nextColumns,
  ones,
  round,
  splat,
  sub,
  toLevels,
  zipLow,
} from './lanes';

/** Bytes in a segment: x0, y0, x1, y1 and its strength. */
const SEGMENT = 5 * FLOAT;

/** In a box wider than this, a segment's span is found in each row. */
const NARROW = 8;

export let pixels = 0;
export let cover = 0;
export let pitch = 0;
export let rows = 0;

/** The corners of a box that holds all the coverage, as integers: the least x and y, and just past the greatest. */
let least = i32x4.splat(i32.MAX_VALUE);
let most = i32x4.splat(0);

export function setTarget(pixelsAt: i32, coverAt: i32, width: i32, height: i32): void {
  pixels = pixelsAt;
  cover = coverAt;
  pitch = width;
  rows = height;
}

/** Notes coverage in a box: west, north, east, south. */
export function touch(box: v128): void {
  least = i32x4.min_s(least, box);
  most = i32x4.max_s(most, box);
}

/** Covers what lies within `radius` of each segment. */
export function coverSegments(segments: i32, count: i32, radius: f32): void {
  const reach = max<f32>(radius, 0.5) + 0.5;
  const reaches = hold(reach);
  const full = hold(255 * min<f32>(2 * radius, 1));
  const width = pitch;
  const plane = cover;
  const sides = zipLow(hold(<f32>width), hold(<f32>rows));
  const one = ones();
  const tiny = hold(1e-12);
  for (let at = segments; at < segments + count * SEGMENT; at += SEGMENT) {
    const ends = v128.load(at);
    const swapped = v128.shuffle<u64>(ends, ends, 1, 0);
    const corners = lowHalves(
      sub(f32x4.pmin(ends, swapped), reaches),
      add(f32x4.pmax(ends, swapped), reaches),
    );
    const bounds = f32x4.nearest(clamp(corners, sides));
    const box = round(bounds);
    const west = i32x4.extract_lane(box, 0);
    const east = i32x4.extract_lane(box, 2);
    const x0 = v128.load32_splat(at);
    const y0 = v128.load32_splat(at, 4);
    const dx = sub(v128.load32_splat(at, 8), x0);
    const dy = sub(v128.load32_splat(at, 12), y0);
    const squared = add(add(mul(dx, dx), mul(dy, dy)), tiny);
    if (west >= east || !(f32x4.extract_lane(squared, 0) < Infinity)) continue;
    touch(box);
    const inverse = f32x4.div(one, squared);
    const weight = mul(full, v128.load32_splat(at, 16));
    const left = sub(halves(), x0);
    const fromWest = add(v128.shuffle<f32>(bounds, bounds, 0, 0, 0, 0), firstColumns());
    const limit = v128.shuffle<f32>(bounds, bounds, 2, 2, 2, 2);
    let y = add(v128.shuffle<f32>(bounds, bounds, 1, 1, 1, 1), sub(halves(), y0));
    const end = plane + i32x4.extract_lane(box, 3) * width;
    for (let row = plane + i32x4.extract_lane(box, 1) * width; row < end; row += width) {
      let first = west;
      let last = east;
      let columns = fromWest;
      if (east - west > NARROW && abs(f32x4.extract_lane(dy, 0)) > 1) {
        const half = mul(mul(reaches, f32x4.sqrt(squared)), f32x4(-1, 1, 0, 0));
        const span = round(
          clamp(add(x0, add(f32x4.div(mul(dx, y), dy), f32x4.div(half, f32x4.abs(dy)))), limit),
        );
        first = max(i32x4.extract_lane(span, 0), west);
        last = i32x4.extract_lane(span, 1);
        columns = add(splat(<f32>first), firstColumns());
      }
      for (let to = row + first; to < row + last; to += 4) {
        const x = add(columns, left);
        const t = clamp(mul(add(mul(x, dx), mul(y, dy)), inverse), one);
        const across = sub(x, mul(t, dx));
        const down = sub(y, mul(t, dy));
        const inside = f32x4.pmin(sub(reaches, f32x4.sqrt(add(mul(across, across), mul(down, down)))), one);
        const levels = toLevels(v128.and(mul(inside, weight), f32x4.lt(columns, limit)));
        v128.store32_lane(to, i8x16.max_u(levels, v128.load32_zero(to)), 0);
        columns = nextColumns(columns);
      }
      y = add(y, one);
    }
  }
}

/** Blends a colour into the pixels by their coverage, and clears the coverage. A row may run on into the next. */
export function composite(colour: i32, opacity: f32): void {
  const colours = holdWord(colour);
  const gain = holdWord(<i32>ceil(opacity * <f32>((256.0 * 65536) / 255)));
  const west = i32x4.extract_lane(least, 0);
  const length = i32x4.extract_lane(most, 2) - west;
  const offset = pixels - FLOAT * cover;
  for (let j = i32x4.extract_lane(least, 1); j < i32x4.extract_lane(most, 3); j++) {
    const row = cover + j * pitch + west;
    for (let from = row; from < row + length; from += 16) {
      const block = v128.load(from);
      if (!v128.any_true(block)) continue;
      for (let groups = i32x4.bitmask(i32x4.ne(block, i32x4.splat(0))); groups; groups &= groups - 1) {
        const at = from + 4 * ctz(groups);
        const to = offset + FLOAT * at;
        v128.store(to, mixColours(v128.load(to), colours, i32x4.shr_u(i32x4.mul(loadLevels(at), gain), 16)));
      }
      v128.store(from, i32x4.splat(0));
    }
  }
  least = i32x4.splat(i32.MAX_VALUE);
  most = i32x4.splat(0);
}
