/* Samples grids as cubic.ts in numerics/fields does. */
import { FLOAT, VECTOR, add, highHalves, lowHalves, mul, splat, zipHigh, zipLow } from './lanes';

/** Bytes in a stencil: four weights, and then the index of the first of four padded samples. */
const STENCIL = 20;

/** The padded row that each of the four lines of `interpolate` holds. */
const held = <i32>memory.data(VECTOR, 16);

/** Catmull-Rom stencils at the positions first, first + step, ..., in units of the sample spacing. */
function writeStencils(
  out: i32,
  size: i32,
  first: f64,
  step: f64,
  count: i32,
  wraps: bool,
  blocky: bool,
): void {
  for (let k = 0; k < count; k++, out += STENCIL) {
    let place = first + k * step;
    if (!wraps) place = max(0, min(place, size - 1));
    if (blocky) place = floor(place + 0.5);
    const t = splat(<f32>(place - floor(place)));
    const quadratic = add(f32x4(1, -2.5, 2, -0.5), mul(t, f32x4(-0.5, 1.5, -1.5, 0.5)));
    v128.store(out, add(f32x4(0, 1, 0, 0), mul(t, add(f32x4(-0.5, 0, 0.5, 0), mul(t, quadratic)))));
    store<i32>(out, ((<i32>floor(place) % size) + size) % size, VECTOR);
  }
}

/** Adds a sample before a line and two after. They wrap, or else continue the line through the last two. */
function pad(first: i32, stride: i32, size: i32, wraps: bool): void {
  const last = first + (size - 1) * stride;
  const inward = size > 1 ? stride : 0;
  store<f32>(first - stride, wraps ? load<f32>(last) : 2 * load<f32>(first) - load<f32>(first + inward));
  store<f32>(last + stride, wraps ? load<f32>(first) : 2 * load<f32>(last) - load<f32>(last - inward));
  store<f32>(last + 2 * stride, load<f32>(wraps ? first + stride : last));
}

function weigh(stencil: i32, row: i32): v128 {
  return mul(v128.load(stencil), v128.load(row + load<i32>(stencil, VECTOR) * FLOAT));
}

/** Interpolates a padded row of samples along x, into every fourth vector of `out`. */
function interpolateRow(out: i32, row: i32, stencils: i32, count: i32): void {
  for (let to = out; to < out + count * VECTOR; to += 4 * VECTOR, stencils += 4 * STENCIL) {
    const a = weigh(stencils, row);
    const b = weigh(stencils + STENCIL, row);
    const c = weigh(stencils + 2 * STENCIL, row);
    const d = weigh(stencils + 3 * STENCIL, row);
    const ab = add(zipLow(a, b), zipHigh(a, b));
    const cd = add(zipLow(c, d), zipHigh(c, d));
    v128.store(to, add(lowHalves(ab, cd), highHalves(ab, cd)));
  }
}

/**
 * Bicubic interpolation into a block of `columns` × `rows`, whose rows are `pitch` apart. `work` has room for
 * (width + 3)(height + 3) + 9 (columns + 4) + 5 rows words.
 */
export function interpolate(
  out: i32,
  pitch: i32,
  data: i32,
  work: i32,
  blocky: bool,
  width: i32,
  firstColumn: f64,
  columnStep: f64,
  columns: i32,
  wrapX: bool,
  height: i32,
  firstRow: f64,
  rowStep: f64,
  rows: i32,
  wrapY: bool,
): void {
  const stride = (width + 3) * FLOAT;
  for (let j = 0; j < height; j++) {
    const row = work + (j + 1) * stride + FLOAT;
    memory.copy(row, data + j * width * FLOAT, width * FLOAT);
    pad(row, FLOAT, width, wrapX);
  }
  for (let at = 0; at < stride; at += FLOAT) pad(work + stride + at, stride, height, wrapY);

  const length = (columns + 3) & ~3;
  const lines = (work + (height + 3) * stride + 15) & ~15;
  const across = lines + 4 * length * FLOAT;
  let stencil = across + length * STENCIL;
  writeStencils(across, width, firstColumn, columnStep, length, wrapX, blocky);
  writeStencils(stencil, height, firstRow, rowStep, rows, wrapY, blocky);
  v128.store(held, i32x4.splat(-1));
  for (let j = 0; j < rows; j++, stencil += STENCIL, out += pitch * FLOAT) {
    const first = load<i32>(stencil, VECTOR);
    // Four rows are held, each in the line of its number modulo 4, and serve many rows of the result.
    for (let row = first; row < first + 4; row++) {
      if (load<i32>(held + (row & 3) * FLOAT) == row) continue;
      store<i32>(held + (row & 3) * FLOAT, row);
      interpolateRow(lines + (row & 3) * VECTOR, work + row * stride, across, length);
    }
    const wa = v128.load32_splat(stencil + (-first & 3) * FLOAT);
    const wb = v128.load32_splat(stencil + ((1 - first) & 3) * FLOAT);
    const wc = v128.load32_splat(stencil + ((2 - first) & 3) * FLOAT);
    const wd = v128.load32_splat(stencil + ((3 - first) & 3) * FLOAT);
    const end = out + columns * FLOAT;
    const beyond = v128.load(end);
    for (let to = out, at = lines; to < end; to += VECTOR, at += 4 * VECTOR) {
      const ab = add(mul(wa, v128.load(at)), mul(wb, v128.load(at, VECTOR)));
      v128.store(to, add(ab, add(mul(wc, v128.load(at, 2 * VECTOR)), mul(wd, v128.load(at, 3 * VECTOR)))));
    }
    v128.store(end, beyond);
  }
}

export function addPlane(out: i32, term: i32, count: i32): void {
  for (let at = 0; at < count * FLOAT; at += VECTOR)
    v128.store(out + at, add(v128.load(out + at), v128.load(term + at)));
}
