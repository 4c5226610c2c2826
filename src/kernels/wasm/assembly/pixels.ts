/* Passes over every pixel of a viewport. Rows of `values` are packed, and the last may be overrun by a vector. */
import { FLOAT, VECTOR, accumulate, add, mul } from './simd';

/**
 * Fills `values` with `jump` × the running sums of the steps that `scanContours` recorded. The level starts at
 * `corner`, and gains a further `tilt` in each row.
 */
export function sumRows(
  values: i32,
  steps: i32,
  edgeSteps: i32,
  width: i32,
  height: i32,
  corner: f64,
  tilt: f64,
  jump: f32,
): void {
  const zero = f32x4.splat(0);
  const jumps = f32x4.splat(jump);
  for (let j = 0; j < height; j++) {
    corner += load<f32>(edgeSteps + j * FLOAT);
    let carried = f32x4.splat(<f32>(corner + tilt * j));
    const from = steps + j * (width + 4) * FLOAT;
    const to = values + j * width * FLOAT;
    for (let at = 0; at < width * FLOAT; at += VECTOR) {
      let sums = v128.load(from + at);
      sums = add(sums, v128.shuffle<f32>(zero, sums, 3, 4, 5, 6));
      sums = add(sums, v128.shuffle<f32>(zero, sums, 2, 3, 4, 5));
      v128.store(to + at, mul(add(sums, carried), jumps));
      carried = add(carried, v128.shuffle<f32>(sums, sums, 3, 3, 3, 3));
    }
  }
}

/**
 * Adds a cubic B-spline. A stencil is 32 bytes: four weights and then the index of the first coefficient. Each row of
 * coefficients is interpolated in x once, into the four rows of `work`, and serves many rows of pixels.
 */
export function addSpline(
  values: i32,
  width: i32,
  height: i32,
  coefficients: i32,
  n: i32,
  columnStencils: i32,
  rowStencils: i32,
  work: i32,
): void {
  const pitch = (width + 4) * FLOAT;
  const line = work + 4 * pitch;
  memory.fill(work, 0, 4 * pitch);
  let held = -1;
  for (let j = 0; j < height; j++) {
    const first = load<i32>(rowStencils + 32 * j, 16);
    const known = held < 0 ? 0 : 4 - ((first - held) & (n - 1));
    for (let row = first + max(known, 0); row < first + 4; row++) {
      const source = coefficients + (row & (n - 1)) * n * FLOAT;
      memory.copy(line, source, n * FLOAT);
      v128.store(line + n * FLOAT, v128.load(source));
      for (let i = 0; i < width; i++) {
        const stencil = columnStencils + 32 * i;
        let terms = mul(v128.load(stencil), v128.load(line + load<i32>(stencil, 16) * FLOAT));
        terms = add(terms, v128.shuffle<f32>(terms, terms, 2, 3, 0, 1));
        store<f32>(
          work + (row & 3) * pitch + i * FLOAT,
          f32x4.extract_lane(terms, 0) + f32x4.extract_lane(terms, 1),
        );
      }
    }
    held = first;
    for (let m = 0; m < 4; m++) {
      const weight = v128.load32_splat(rowStencils + 32 * j + m * FLOAT);
      const from = work + ((first + m) & 3) * pitch;
      const to = values + j * width * FLOAT;
      for (let at = 0; at < width * FLOAT; at += VECTOR)
        accumulate(to + at, mul(weight, v128.load(from + at)));
    }
  }
}
