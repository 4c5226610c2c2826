// The smooth volume of a stack, and the smoothing of its surface: see `src/render/stack/volume-plan.ts`. The side of a layer is a multiple of 8.

/** Blurs a square whose edge values go on beyond it, and multiplies it by a mask. `row` holds a padded row. */
export function blurLayer(
  out: usize,
  values: usize,
  side: i32,
  kernel: usize,
  taps: i32,
  mask: usize,
  row: usize,
): void {
  const half = taps >> 1;
  const bytes = 4 * side;
  const middle = row + 4 * half;
  for (let j = 0; j < side; j++, out += bytes, mask += bytes) {
    for (let i = 0; i < bytes; i += 32) {
      let left = f32x4.splat(0);
      let right = left;
      for (let m = 0; m < taps; m++) {
        const from = values + bytes * min(max(j + m - half, 0), side - 1) + i;
        const weight = v128.load32_splat(kernel + 4 * m);
        left = f32x4.add(left, f32x4.mul(weight, v128.load(from)));
        right = f32x4.add(right, f32x4.mul(weight, v128.load(from, 16)));
      }
      v128.store(middle + i, left);
      v128.store(middle + i, right, 16);
    }
    for (let m = 0; m < half; m++) {
      store<f32>(row + 4 * m, load<f32>(middle));
      store<f32>(middle + bytes + 4 * m, load<f32>(middle + bytes - 4));
    }
    for (let i = 0; i < bytes; i += 32) {
      let left = f32x4.splat(0);
      let right = left;
      for (let m = 0; m < 4 * taps; m += 4) {
        const weight = v128.load32_splat(kernel + m);
        left = f32x4.add(left, f32x4.mul(weight, v128.load(row + i + m)));
        right = f32x4.add(right, f32x4.mul(weight, v128.load(row + i + m, 16)));
      }
      v128.store(out + i, f32x4.mul(left, v128.load(mask + i)));
      v128.store(out + i, f32x4.mul(right, v128.load(mask + i, 16)), 16);
    }
  }
}

/**
 * Fills each level with a weighted sum of four layers. `signs` gets a byte for each sample: 1 above the threshold, -1
 * below its negative, and otherwise 0. It has a border of zeros, and rows of `side` + 4.
 */
export function blendLayers(
  values: usize,
  signs: usize,
  layers: usize,
  levels: usize,
  side: i32,
  count: i32,
  threshold: f32,
): void {
  const pitch = side + 4;
  const slab = pitch * (side + 2);
  const bytes = 4 * side * side;
  const high = f32x4.splat(threshold);
  const low = f32x4.neg(high);
  memory.fill(signs, 0, (count + 2) * slab);
  for (let k = 0; k < count; k++, levels += 32, values += bytes) {
    const a = layers + bytes * <i32>load<f32>(levels);
    const b = layers + bytes * <i32>load<f32>(levels, 4);
    const c = layers + bytes * <i32>load<f32>(levels, 8);
    const d = layers + bytes * <i32>load<f32>(levels, 12);
    for (let at = 0, to = signs + (k + 1) * slab + pitch + 1; at < bytes; to += 4) {
      for (const end = at + 4 * side; at < end; at += 16, to += 4) {
        let value = f32x4.mul(v128.load32_splat(levels, 16), v128.load(a + at));
        value = f32x4.add(value, f32x4.mul(v128.load32_splat(levels, 20), v128.load(b + at)));
        value = f32x4.add(value, f32x4.mul(v128.load32_splat(levels, 24), v128.load(c + at)));
        value = f32x4.add(value, f32x4.mul(v128.load32_splat(levels, 28), v128.load(d + at)));
        v128.store(values + at, value);
        const sign = i32x4.sub(f32x4.lt(value, low), f32x4.gt(value, high));
        const halves = i16x8.narrow_i32x4_s(sign, sign);
        v128.store32_lane(to, i8x16.narrow_i16x8_s(halves, halves), 0);
      }
    }
  }
}

/**
 * Gives each point the mean of the quadrilaterals round it, but leaves a point on a face of the box in its place. `sums`
 * is as large as `points`, and counts the terms in its last lane.
 */
export function smoothNet(
  points: usize,
  pointCount: i32,
  quads: usize,
  quadCount: i32,
  sums: usize,
  side: i32,
  levels: i32,
): void {
  memory.fill(sums, 0, 32 * pointCount);
  for (let quad = quads; quad < quads + 16 * quadCount; quad += 16) {
    let place = f32x4.splat(0);
    let normal = f32x4(0, 0, 0, 4);
    for (let at = quad; at < quad + 16; at += 4) {
      place = f32x4.add(place, v128.load(points + 32 * load<u32>(at)));
      normal = f32x4.add(normal, v128.load(points + 32 * load<u32>(at), 16));
    }
    for (let at = quad; at < quad + 16; at += 4) {
      const sum = sums + 32 * load<u32>(at);
      v128.store(sum, f32x4.add(v128.load(sum), place));
      v128.store(sum, f32x4.add(v128.load(sum, 16), normal), 16);
    }
  }
  const last = f32x4.convert_i32x4_s(i32x4(side - 1, side - 1, levels - 1, 0));
  for (const end = points + 32 * pointCount; points < end; points += 32, sums += 32) {
    const place = v128.load(points);
    if (i32x4.bitmask(v128.or(f32x4.eq(place, f32x4.splat(0)), f32x4.eq(place, last))) & 7) continue;
    const count = v128.load32_splat(sums, 28);
    v128.store(points, f32x4.div(v128.load(sums), count));
    v128.store(points, f32x4.replace_lane(f32x4.div(v128.load(sums, 16), count), 3, 0), 16);
  }
}
