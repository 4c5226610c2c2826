// The operators of mesh/mesh.ts.
import {
  add,
  DOUBLE,
  gather,
  mul,
  PAIR,
  read,
  splat,
  sub,
  sumLanes,
  write,
} from '../../../../kernels/wasm/doubles/assembly/simd';

/** Subtracts the mean over the area. */
export function removeMean(field: i32, areas: i32, area: f64, nodes: i32): void {
  const bytes = nodes * DOUBLE;
  let sum = splat(0);
  store<f64>(field + bytes, 0);
  for (let k = 0; k < bytes; k += PAIR) sum = add(sum, mul(read(areas + k), read(field + k)));
  const mean = splat(sumLanes(sum) / area);
  for (let k = 0; k < bytes; k += PAIR) write(field + k, sub(read(field + k), mean));
}

// Both operators take two nodes at once. `ends` has the address at which each pair's slots end. A slot names one
// neighbour for each of the two nodes, and has a weight for each.

export function sumLinks(out: i32, field: i32, ends: i32, slots: i32, weights: i32, nodes: i32): void {
  for (let k = 0; k < nodes * DOUBLE; k += PAIR, ends += 4) {
    const here = read(field + k);
    let sum = splat(0);
    for (const end = load<i32>(ends); slots < end; slots += 8, weights += PAIR)
      sum = add(
        sum,
        mul(read(weights), sub(gather(field + load<i32>(slots), field + load<i32>(slots, 4)), here)),
      );
    write(out + k, sum);
  }
}

/** A node's slots go round it anticlockwise, and the last comes before the first. `scales` is 1 / (6 × area). */
export function jacobian(out: i32, q: i32, psi: i32, ends: i32, slots: i32, scales: i32, nodes: i32): void {
  for (let k = 0; k < nodes * DOUBLE; k += PAIR, ends += 4) {
    const end = load<i32>(ends);
    const ownQ = read(q + k);
    const ownPsi = read(psi + k);
    let lastQ = sub(gather(q + load<i32>(end - 8), q + load<i32>(end - 4)), ownQ);
    let lastPsi = sub(gather(psi + load<i32>(end - 8), psi + load<i32>(end - 4)), ownPsi);
    let sum = splat(0);
    for (; slots < end; slots += 8) {
      const first = load<i32>(slots);
      const second = load<i32>(slots, 4);
      const nextQ = sub(gather(q + first, q + second), ownQ);
      const nextPsi = sub(gather(psi + first, psi + second), ownPsi);
      sum = add(sum, sub(mul(lastQ, nextPsi), mul(nextQ, lastPsi)));
      lastQ = nextQ;
      lastPsi = nextPsi;
    }
    write(out + k, mul(sum, read(scales + k)));
  }
}
