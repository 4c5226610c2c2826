// The sum of solver/sums.ts over the elements of filaments, for two points at once.
import {
  add,
  div,
  gather,
  mul,
  readSplat,
  scatter,
  splat,
  sub,
} from '../../../../kernels/wasm/doubles/assembly/simd';

/** Bytes in a point, and in an element. */
const POINT: i32 = 24;
const ELEMENT: i32 = 56;

/** Replaces each point by its sum. */
export function sumElements(points: i32, count: i32, elements: i32, elementCount: i32, areNodes: bool): void {
  for (let n = 0; n < count; n += 2) {
    const next = min(n + 1, count - 1);
    const a = points + n * POINT;
    const b = points + next * POINT;
    const x = gather(a, b);
    const y = gather(a + 8, b + 8);
    const z = gather(a + 16, b + 16);
    const own = areNodes ? gather(elements + n * ELEMENT + 48, elements + next * ELEMENT + 48) : splat(0);
    let u = splat(0);
    let v = splat(0);
    let w = splat(0);
    for (let k = elements; k < elements + elementCount * ELEMENT; k += ELEMENT) {
      const rx = sub(x, readSplat(k));
      const ry = sub(y, readSplat(k + 8));
      const rz = sub(z, readSplat(k + 16));
      const half = readSplat(k + 48);
      const squared = add(add(add(add(mul(rx, rx), mul(ry, ry)), mul(rz, rz)), half), areNodes ? own : half);
      const weight = div(splat(1), mul(squared, f64x2.sqrt(squared)));
      const tx = readSplat(k + 24);
      const ty = readSplat(k + 32);
      const tz = readSplat(k + 40);
      u = add(u, mul(weight, sub(mul(ty, rz), mul(tz, ry))));
      v = add(v, mul(weight, sub(mul(tz, rx), mul(tx, rz))));
      w = add(w, mul(weight, sub(mul(tx, ry), mul(ty, rx))));
    }
    scatter(a, b, u);
    scatter(a + 8, b + 8, v);
    scatter(a + 16, b + 16, w);
  }
}
