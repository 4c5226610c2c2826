// Shaded triangles with a depth buffer. The four lanes of a vector are the four samples of a pixel.

/** The bytes of a vertex: x, y, depth, red, green and blue. */
const VERTEX: usize = 24;
const OPAQUE: i32 = 0xff000000;

function lowest(a: v128, b: v128, c: v128): v128 {
  return f32x4.pmin(a, f32x4.pmin(b, c));
}

function highest(a: v128, b: v128, c: v128): v128 {
  return f32x4.pmax(a, f32x4.pmax(b, c));
}

/**
 * Paints a band of the picture. `samples` has room for four depths and four colours for each of its pixels, and `flags`
 * for a byte, which is set once the pixel's samples are in use.
 */
export function paintTriangles(
  pixels: usize,
  pitch: i32,
  left: i32,
  top: i32,
  width: i32,
  height: i32,
  vertices: usize,
  triangles: usize,
  length: i32,
  samples: usize,
  flags: usize,
): void {
  memory.fill(flags, 0, width * height);
  const corner = f32x4(<f32>left, <f32>top, 0, 0);
  const size = f32x4(<f32>width, <f32>height, 0, 0);
  const zero = f32x4.splat(0);
  const first = pixels + 4 * (top * pitch + left);
  for (let at = triangles; at < triangles + 4 * length; at += 12) {
    const a = vertices + VERTEX * load<u32>(at);
    const b = vertices + VERTEX * load<u32>(at, 4);
    const c = vertices + VERTEX * load<u32>(at, 8);
    const p0 = f32x4.sub(v128.load(a), corner);
    const p1 = f32x4.sub(v128.load(b), corner);
    const p2 = f32x4.sub(v128.load(c), corner);
    const from = f32x4.floor(f32x4.pmax(lowest(p0, p1, p2), zero));
    const to = f32x4.pmin(highest(p0, p1, p2), size);
    if ((i32x4.bitmask(f32x4.lt(from, to)) & 3) != 3) continue;
    const x0 = v128.shuffle<f32>(p0, p0, 0, 0, 0, 0);
    const x1 = v128.shuffle<f32>(p1, p1, 0, 0, 0, 0);
    const x2 = v128.shuffle<f32>(p2, p2, 0, 0, 0, 0);
    const west = <i32>f32x4.extract_lane(from, 0);
    const east = <i32>Mathf.ceil(f32x4.extract_lane(to, 0));
    const south = <i32>Mathf.ceil(f32x4.extract_lane(to, 1));
    for (let j = <i32>f32x4.extract_lane(from, 1); j < south; j++) {
      const y = f32x4.add(f32x4.splat(<f32>j), f32x4(0.875, 0.625, 0.375, 0.125));
      const y0 = f32x4.sub(v128.shuffle<f32>(p0, p0, 1, 1, 1, 1), y);
      const y1 = f32x4.sub(v128.shuffle<f32>(p1, p1, 1, 1, 1, 1), y);
      const y2 = f32x4.sub(v128.shuffle<f32>(p2, p2, 1, 1, 1, 1), y);
      let x = f32x4.add(f32x4.splat(<f32>west), f32x4(0.375, 0.875, 0.125, 0.625));
      for (let i = west; i < east; i++, x = f32x4.add(x, f32x4.splat(1))) {
        // Barycentric weights, times twice the area. Neighbours round a shared edge alike, so no sample falls between.
        const d0 = f32x4.sub(x0, x);
        const d1 = f32x4.sub(x1, x);
        const d2 = f32x4.sub(x2, x);
        let u = f32x4.sub(f32x4.mul(d2, y1), f32x4.mul(d1, y2));
        let v = f32x4.sub(f32x4.mul(d0, y2), f32x4.mul(d2, y0));
        let w = f32x4.sub(f32x4.mul(d1, y0), f32x4.mul(d0, y1));
        const covered = f32x4.ge(lowest(u, v, w), zero);
        if (!v128.any_true(covered)) continue;
        const inverse = f32x4.div(f32x4.splat(1), f32x4.add(u, f32x4.add(v, w)));
        u = f32x4.mul(u, inverse);
        v = f32x4.mul(v, inverse);
        w = f32x4.mul(w, inverse);
        const flag = flags + j * width + i;
        const sample = samples + 32 * (j * width + i);
        if (!load<u8>(flag)) {
          store<u8>(flag, 1);
          v128.store(sample, f32x4.splat(-Infinity));
          v128.store(sample, v128.load32_splat(first + 4 * (j * pitch + i)), 16);
        }
        const depth = interpolate(a + 8, b + 8, c + 8, u, v, w);
        const nearer = v128.and(covered, f32x4.gt(depth, v128.load(sample)));
        v128.store(sample, v128.bitselect(depth, v128.load(sample), nearer));
        const red = toByte(interpolate(a + 12, b + 12, c + 12, u, v, w));
        const green = toByte(interpolate(a + 16, b + 16, c + 16, u, v, w));
        const blue = toByte(interpolate(a + 20, b + 20, c + 20, u, v, w));
        const colour = v128.or(red, v128.or(i32x4.shl(green, 8), i32x4.shl(blue, 16)));
        v128.store(sample, v128.bitselect(colour, v128.load(sample, 16), nearer), 16);
      }
    }
  }
  for (let j = 0; j < height; j++) {
    for (let i = 0; i < width; i++) {
      if (!load<u8>(flags + j * width + i)) continue;
      const colours = v128.load(samples + 32 * (j * width + i), 16);
      const pairs = i16x8.add(i16x8.extend_low_i8x16_u(colours), i16x8.extend_high_i8x16_u(colours));
      const sums = i16x8.add(pairs, v128.shuffle<i64>(pairs, pairs, 1, 0));
      const means = i16x8.shr_u(i16x8.add(sums, i16x8.splat(2)), 2);
      store<i32>(
        first + 4 * (j * pitch + i),
        i32x4.extract_lane(i8x16.narrow_i16x8_u(means, means), 0) | OPAQUE,
      );
    }
  }
}

/** The weighted sum of the floats at three addresses. */
function interpolate(a: usize, b: usize, c: usize, u: v128, v: v128, w: v128): v128 {
  const first = f32x4.mul(u, v128.load32_splat(a));
  return f32x4.add(first, f32x4.add(f32x4.mul(v, v128.load32_splat(b)), f32x4.mul(w, v128.load32_splat(c))));
}

/** Adding 2²³ leaves the nearest integer in the low bits of a float. */
function toByte(value: v128): v128 {
  return v128.and(f32x4.add(value, f32x4.splat(8388608)), i32x4.splat(255));
}
