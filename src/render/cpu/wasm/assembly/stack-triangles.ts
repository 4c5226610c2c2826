// Shaded triangles with a depth buffer. The four lanes of a vector are the four samples of a pixel.

/** The bytes of a vertex: x, y, depth, red, green and blue. */
const VERTEX: usize = 24;
const OPAQUE: i32 = 0xff000000;

/** Adding 2²³ leaves the nearest integer in the low bits of a float. */
const ROUNDER: f32 = 8388608;

function lowest(a: v128, b: v128, c: v128): v128 {
  return f32x4.pmin(a, f32x4.pmin(b, c));
}

function highest(a: v128, b: v128, c: v128): v128 {
  return f32x4.pmax(a, f32x4.pmax(b, c));
}

function splatX(point: v128): v128 {
  return v128.shuffle<f32>(point, point, 0, 0, 0, 0);
}

function splatY(point: v128): v128 {
  return v128.shuffle<f32>(point, point, 1, 1, 1, 1);
}

/** a b + c d */
function combine(a: v128, b: v128, c: v128, d: v128): v128 {
  return f32x4.add(f32x4.mul(a, b), f32x4.mul(c, d));
}

/** Paints a band of the picture. `samples` has room for four depths and four colours for each of its pixels. */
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
): void {
  for (let at = samples; at < samples + 32 * width * height; at += 32) v128.store(at, f32x4.splat(-Infinity));
  const corner = f32x4(<f32>left, <f32>top, 0, 0);
  const size = f32x4(<f32>width, <f32>height, 0, 0);
  const zero = f32x4.splat(0);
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
    const west = <i32>f32x4.extract_lane(from, 0);
    const north = <i32>f32x4.extract_lane(from, 1);
    const columns = <i32>Mathf.ceil(f32x4.extract_lane(to, 0)) - west;
    const south = <i32>Mathf.ceil(f32x4.extract_lane(to, 1));

    // Barycentric weights times twice the area, at the first pixel's samples, and their steps east and south. Vertices
    // are snapped, so the sums are exact and no sample falls between two triangles.
    const x = f32x4.add(splatX(from), f32x4(0.375, 0.875, 0.125, 0.625));
    const y = f32x4.add(splatY(from), f32x4(0.875, 0.625, 0.375, 0.125));
    const uEast = splatY(f32x4.sub(p2, p1));
    const vEast = splatY(f32x4.sub(p0, p2));
    const uSouth = splatX(f32x4.sub(p1, p2));
    const vSouth = splatX(f32x4.sub(p2, p0));
    const whole = f32x4.sub(f32x4.mul(uSouth, vEast), f32x4.mul(uEast, vSouth));
    const dx = f32x4.sub(x, splatX(p2));
    const dy = f32x4.sub(y, splatY(p2));
    let uRow = combine(dx, uEast, dy, uSouth);
    let vRow = combine(dx, vEast, dy, vSouth);

    // Depth, red, green and blue at the vertices, and their change with each weight.
    const q0 = v128.load(a, 8);
    const q1 = v128.load(b, 8);
    const q2 = v128.load(c, 8);
    const perU = f32x4.div(f32x4.sub(q0, q2), whole);
    const perV = f32x4.div(f32x4.sub(q1, q2), whole);
    const least = lowest(q0, q1, q2);
    const most = highest(q0, q1, q2);
    for (let j = north; j < south; j++, uRow = f32x4.add(uRow, uSouth), vRow = f32x4.add(vRow, vSouth)) {
      let u = uRow;
      let v = vRow;
      for (
        let k = j * width + west, end = k + columns;
        k < end;
        k++, u = f32x4.add(u, uEast), v = f32x4.add(v, vEast)
      ) {
        const outside = v128.or(
          v128.or(f32x4.lt(u, zero), f32x4.lt(v, zero)),
          f32x4.gt(f32x4.add(u, v), whole),
        );
        if (i32x4.bitmask(outside) == 15) continue;
        const sample = samples + 32 * k;
        const depth = f32x4.add(splatX(q2), combine(u, splatX(perU), v, splatX(perV)));
        const before = v128.load(sample);
        const nearer = v128.andnot(f32x4.gt(depth, before), outside);
        v128.store(sample, v128.bitselect(depth, before, nearer));
        // A pixel has one colour, that of its second sample, which may be outside the triangle.
        const mixed = f32x4.add(q2, combine(splatY(u), perU, splatY(v), perV));
        const bytes = f32x4.add(f32x4.pmin(f32x4.pmax(mixed, least), most), f32x4.splat(ROUNDER));
        const colour = i8x16.shuffle(bytes, bytes, 4, 8, 12, 4, 4, 8, 12, 4, 4, 8, 12, 4, 4, 8, 12, 4);
        v128.store(sample, v128.bitselect(colour, v128.load(sample, 16), nearer), 16);
      }
    }
  }
  resolveSamples(pixels + 4 * (top * pitch + left), pitch, width, height, samples);
}

/** Gives each pixel the mean of its samples. A sample that no triangle covers has the pixel's own colour. */
function resolveSamples(pixels: usize, pitch: i32, width: i32, height: i32, samples: usize): void {
  for (let j = 0; j < height; j++, pixels += 4 * pitch) {
    for (let to = pixels; to < pixels + 4 * width; to += 4, samples += 32) {
      const covered = f32x4.gt(v128.load(samples), f32x4.splat(-Infinity));
      if (!i32x4.bitmask(covered)) continue;
      const colours = v128.bitselect(v128.load(samples, 16), v128.load32_splat(to), covered);
      const pairs = i16x8.add(i16x8.extend_low_i8x16_u(colours), i16x8.extend_high_i8x16_u(colours));
      const sums = i16x8.add(pairs, v128.shuffle<i64>(pairs, pairs, 1, 0));
      const means = i16x8.shr_u(i16x8.add(sums, i16x8.splat(2)), 2);
      store<i32>(to, i32x4.extract_lane(i8x16.narrow_i16x8_u(means, means), 0) | OPAQUE);
    }
  }
}
