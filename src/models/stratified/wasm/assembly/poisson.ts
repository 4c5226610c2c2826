// The solver of solver/poisson.ts, with four rows in each transform.
import { POINT, transform } from '../../../../kernels/wasm/doubles/assembly/fft';
import {
  add,
  DOUBLE,
  gather,
  mul,
  PAIR,
  read,
  readSplat,
  scatter,
  splat,
  sub,
  write,
} from '../../../../kernels/wasm/doubles/assembly/simd';

/** The sine transforms of four rows of n values, in place. The first two are the real parts. */
function transformRows(modes: i32, sines: i32, plan: i32, n: i32): void {
  const row = n * DOUBLE;
  const half = splat(0.5);
  for (let part = 0; part < 2; part++) {
    const first = modes + 2 * part * row;
    const to = plan + part * PAIR;
    write(to, splat(0));
    for (let i = DOUBLE; i <= row >> 1; i += DOUBLE) {
      const near = gather(first + i, first + row + i);
      const far = gather(first + row - i, first + 2 * row - i);
      const even = mul(readSplat(sines + i), add(near, far));
      const odd = mul(half, sub(near, far));
      write(to + 4 * i, add(even, odd));
      write(to + 4 * (row - i), sub(even, odd));
    }
  }
  const result = transform(plan, n);
  let lowerSum = mul(half, read(result));
  let upperSum = mul(half, read(result + PAIR));
  let lower = modes;
  let upper = modes + 2 * row;
  scatter(lower + DOUBLE, lower + row + DOUBLE, lowerSum);
  scatter(upper + DOUBLE, upper + row + DOUBLE, upperSum);
  for (let near = result + POINT, far = result + (n - 1) * POINT; near < far; near += POINT, far -= POINT) {
    lower += PAIR;
    upper += PAIR;
    lowerSum = add(lowerSum, mul(half, add(read(near), read(far))));
    upperSum = add(upperSum, mul(half, add(read(near + PAIR), read(far + PAIR))));
    scatter(lower, lower + row, mul(half, sub(read(far + PAIR), read(near + PAIR))));
    scatter(upper, upper + row, mul(half, sub(read(near), read(far))));
    scatter(lower + DOUBLE, lower + row + DOUBLE, lowerSum);
    scatter(upper + DOUBLE, upper + row + DOUBLE, upperSum);
  }
}

/**
 * Adds to `psi` the solution of ∇²ψ = λζ that is 0 on the walls, and turns `vorticity` into λζ. `modes` has three spare
 * rows. `lower`, `upper` and `inverse` are the factors of the tridiagonal systems.
 */
export function invert(
  psi: i32,
  vorticity: i32,
  factor: i32,
  modes: i32,
  lower: i32,
  upper: i32,
  inverse: i32,
  sines: i32,
  plan: i32,
  columns: i32,
  rows: i32,
): void {
  const row = columns * DOUBLE;
  const pitch = row + DOUBLE;
  const size = (rows - 1) * row;
  for (let k = 0; k < (rows + 1) * pitch; k += PAIR)
    write(vorticity + k, mul(read(vorticity + k), read(factor + k)));
  for (let j = 1, to = modes; j < rows; j++) {
    for (let k = vorticity + j * pitch, end = k + row; k < end; k += PAIR, to += PAIR) {
      const around = add(add(read(k - DOUBLE), read(k + DOUBLE)), add(read(k - pitch), read(k + pitch)));
      write(to, mul(add(mul(splat(8), read(k)), around), splat(1.0 / 12)));
    }
  }
  for (let k = size; k < size + 3 * row; k += PAIR) write(modes + k, splat(0));
  for (let k = 0; k < size; k += 4 * row) transformRows(modes + k, sines, plan, columns);
  for (let k = 0; k < row; k += PAIR) write(modes + k, mul(read(modes + k), read(inverse + k)));
  for (let k = row; k < size; k += PAIR)
    write(
      modes + k,
      mul(sub(read(modes + k), mul(read(lower + k), read(modes + k - row))), read(inverse + k)),
    );
  for (let k = size - row - PAIR; k >= 0; k -= PAIR)
    write(modes + k, sub(read(modes + k), mul(read(upper + k), read(modes + k + row))));
  for (let k = 0; k < size; k += 4 * row) transformRows(modes + k, sines, plan, columns);
  for (let j = 1, from = modes; j < rows; j++) {
    store<f64>(from, 0);
    for (let k = psi + j * pitch, end = k + row; k < end; k += PAIR, from += PAIR)
      write(k, add(read(k), read(from)));
  }
}
