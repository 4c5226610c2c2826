// The fluxes of solver/vorticity-transport.ts.
import {
  accumulate,
  add,
  div,
  DOUBLE,
  mul,
  PAIR,
  read,
  splat,
  sub,
  write,
} from '../../../../kernels/wasm/doubles/assembly/simd';

/** Writes the fluxes through a row of faces. Each has the volume plus - minus, and lies between `at` and `at + stride`. */
function findFluxes(out: i32, plus: i32, minus: i32, values: i32, stride: i32, bytes: i32): void {
  const k37 = splat(37.0 / 60);
  const k8 = splat(8.0 / 60);
  const k10 = splat(10.0 / 60);
  const k5 = splat(5.0 / 60);
  const k1 = splat(1.0 / 60);
  for (let i = 0; i < bytes; i += PAIR) {
    const at = values + i;
    const a = read(at - 2 * stride);
    const b = read(at - stride);
    const c = read(at);
    const d = read(at + stride);
    const e = read(at + 2 * stride);
    const f = read(at + 3 * stride);
    const centred = add(sub(mul(k37, add(c, d)), mul(k8, add(b, e))), mul(k1, add(a, f)));
    const fifth = add(sub(mul(k10, sub(d, c)), mul(k5, sub(e, b))), mul(k1, sub(f, a)));
    const volume = sub(read(plus + i), read(minus + i));
    write(out + i, sub(mul(volume, centred), mul(f64x2.abs(volume), fifth)));
  }
}

/** Adds -J(ψ, ζ) to `rate` at the inner nodes, and turns `psi` into its values at corners. `fluxes` is room for a row. */
export function addAdvection(rate: i32, psi: i32, padded: i32, fluxes: i32, columns: i32, rows: i32): void {
  const row = columns * DOUBLE;
  const pitch = row + DOUBLE;
  const wide = row + 5 * DOUBLE;
  for (let k = psi; k < psi + rows * pitch; k += PAIR)
    write(
      k,
      mul(add(add(add(read(k), read(k + DOUBLE)), read(k + pitch)), read(k + pitch + DOUBLE)), splat(0.25)),
    );
  for (let j = 0; j < rows; j++) {
    const corners = psi + j * pitch;
    const values = padded + (j + 2) * wide + 2 * DOUBLE;
    const out = rate + j * pitch;
    if (j > 0) {
      findFluxes(fluxes + DOUBLE, corners - pitch, corners, values, DOUBLE, row);
      store<f64>(fluxes, 0);
      for (let i = 0; i < row; i += PAIR)
        accumulate(out + i, sub(read(fluxes + i), read(fluxes + i + DOUBLE)));
    }
    findFluxes(fluxes, corners, corners - DOUBLE, values, wide, row);
    store<f64>(fluxes, 0);
    for (let i = 0; i < row; i += PAIR) {
      write(out + i, sub(read(out + i), read(fluxes + i)));
      accumulate(out + pitch + i, read(fluxes + i));
    }
  }
}

/** With r = rate / capacity: sum += weight × r, and start += reach × r. */
export function accumulateStage(
  sum: i32,
  start: i32,
  rate: i32,
  capacity: i32,
  weight: f64,
  reach: f64,
  count: i32,
): void {
  for (let k = 0; k < count * DOUBLE; k += PAIR) {
    const change = div(read(rate + k), read(capacity + k));
    accumulate(sum + k, mul(splat(weight), change));
    accumulate(start + k, mul(splat(reach), change));
  }
}
