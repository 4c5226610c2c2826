import { FLOAT, VECTOR, add, mul } from './simd';

/** STENCIL_REACH of the host. */
const REACH = 4;

/** Copies a grid, with REACH more cells of its periodic continuation on every side. */
function surround(out: i32, grid: i32, n: i32): void {
  for (let j = -REACH; j < n + REACH; j++, out += (n + 2 * REACH) * FLOAT) {
    const row = grid + (j & (n - 1)) * n * FLOAT;
    v128.store(out, v128.load(row + (n - REACH) * FLOAT));
    memory.copy(out + VECTOR, row, n * FLOAT);
    v128.store(out + VECTOR + n * FLOAT, v128.load(row));
  }
}

/** A term is a weight, and then its offsets into the surrounded `a` and `b`, in cells, as integers. */
export function stencil(out: i32, a: i32, b: i32, n: i32, terms: i32, count: i32, work: i32): void {
  const side = n + 2 * REACH;
  const plane = side * side * FLOAT;
  surround(work, a, n);
  surround(work + plane, b, n);
  for (let j = 0; j < n; j++) {
    for (let i = 0; i < n; i += 16, out += 4 * VECTOR) {
      const centre = work + ((j + REACH) * side + i + REACH) * FLOAT;
      let s0 = f32x4.splat(0);
      let s1 = s0;
      let s2 = s0;
      let s3 = s0;
      for (let term = terms; term < terms + 12 * count; term += 12) {
        const weight = v128.load32_splat(term);
        const p = centre + load<i32>(term, 4) * FLOAT;
        const q = centre + plane + load<i32>(term, 8) * FLOAT;
        s0 = add(s0, mul(weight, mul(v128.load(p), v128.load(q))));
        s1 = add(s1, mul(weight, mul(v128.load(p, 16), v128.load(q, 16))));
        s2 = add(s2, mul(weight, mul(v128.load(p, 32), v128.load(q, 32))));
        s3 = add(s3, mul(weight, mul(v128.load(p, 48), v128.load(q, 48))));
      }
      v128.store(out, s0);
      v128.store(out, s1, 16);
      v128.store(out, s2, 32);
      v128.store(out, s3, 48);
    }
  }
}
