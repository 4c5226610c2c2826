/* Scan conversion of closed curves with exact area weights. Steps are laid out as for `scanContours`. */
import { beginScan, setWeight, walk, walkWaiting } from '../../../../kernels/wasm/assembly/walk';
import { cover, pitch, touch } from './cover';
import { FLOAT, VECTOR, add, fullLevels, mul, splat, toLevels } from './lanes';

/** Segments are walked in pieces of at most this many pixels, which keeps rounding errors out of sight. */
const LONGEST_PIECE: f64 = 32;

function limit(value: f64, least: f64, most: f64): f64 {
  return value > least ? (value < most ? value : most) : least;
}

/** Walks the part of a segment that is level with the window. What lies to either side is moved onto that side. */
function walkClipped(x0: f64, y0: f64, dx: f64, dy: f64, width: f64, height: f64): void {
  let t = limit(((dy > 0 ? 0 : height) - y0) / dy, 0, 1);
  const end = limit(((dy > 0 ? height : 0) - y0) / dy, 0, 1);
  const enters = limit(((dx < 0 ? width : 0) - x0) / dx, t, end);
  const leaves = limit(((dx < 0 ? 0 : width) - x0) / dx, t, end);
  while (t < end) {
    const reached = t < enters ? enters : t < leaves ? leaves : end;
    let x = limit(x0 + t * dx, 0, width);
    let y = limit(y0 + t * dy, 0, height);
    const across = limit(x0 + reached * dx, 0, width) - x;
    const up = limit(y0 + reached * dy, 0, height) - y;
    const pieces = ceil((abs(across) + abs(up)) / LONGEST_PIECE);
    for (let piece: f64 = 0; piece < pieces; piece++)
      walk(<f32>x, <f32>y, <f32>(x += across / pieces), <f32>(y += up / pieces));
    t = reached;
  }
}

/** Records the steps of `count` curves, each with its own jump, in a window whose pixels are `dx` by `dy`. */
export function scanCurves(
  steps: i32,
  x: i32,
  y: i32,
  start: i32,
  jumps: i32,
  count: i32,
  left: f64,
  bottom: f64,
  dx: f64,
  dy: f64,
  width: i32,
  height: i32,
): void {
  beginScan(steps, width, height);
  for (let c = 0; c < count * FLOAT; c += FLOAT) {
    setWeight(load<f32>(jumps + c));
    const end = load<i32>(start + c, FLOAT) * FLOAT;
    let x0 = (<f64>load<f32>(x + end - FLOAT) - left) / dx;
    let y0 = (<f64>load<f32>(y + end - FLOAT) - bottom) / dy;
    for (let at = load<i32>(start + c) * FLOAT; at < end; at += FLOAT) {
      const x1 = (<f64>load<f32>(x + at) - left) / dx;
      const y1 = (<f64>load<f32>(y + at) - bottom) / dy;
      const length = abs(x1 - x0) + abs(y1 - y0);
      if (length < LONGEST_PIECE && x0 > length && y0 > length && x0 + length < width && y0 + length < height)
        walk(<f32>x0, <f32>y0, <f32>x1, <f32>y1);
      else if (y1 != y0 && length < Infinity) walkClipped(x0, y0, x1 - x0, y1 - y0, width, height);
      x0 = x1;
      y0 = y1;
    }
  }
  walkWaiting();
}

/** Writes the share of each pixel that lies inside the curves, as bytes in rows that are `stride` apart. */
export function maskInside(out: i32, stride: i32, steps: i32, width: i32, height: i32): void {
  const zero = splat(0);
  for (let j = 0; j < height; j++, out += stride, steps += (width + 4) * FLOAT) {
    let winding = zero;
    let carried = 0;
    for (let to = out, at = steps; to < out + width; to += 4, at += VECTOR) {
      let sums = v128.load(at);
      let levels = carried;
      if (v128.any_true(sums)) {
        sums = add(sums, v128.shuffle<f32>(zero, sums, 3, 4, 5, 6));
        sums = add(add(sums, v128.shuffle<f32>(zero, sums, 2, 3, 4, 5)), winding);
        winding = v128.shuffle<f32>(sums, sums, 3, 3, 3, 3);
        levels = i32x4.extract_lane(toLevels(mul(f32x4.abs(sums), fullLevels())), 0);
        carried = (levels >>> 24) * 0x01010101;
      }
      store<i32>(to, levels);
    }
    store<i32>(out + width, 0);
  }
}

/** Covers the inside of the curves, which were scanned in a box of the target. */
export function coverInside(steps: i32, west: i32, north: i32, width: i32, height: i32): void {
  maskInside(cover + north * pitch + west, pitch, steps, width, height);
  touch(i32x4(west, north, west + width, north + height));
}
