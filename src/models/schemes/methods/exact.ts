/* Exact solutions on a ring of length 1, from a shape that is linear between its evenly spaced points. */
import { sumOf } from '../../../numerics/arrays.js';

const wrap = (index: number, count: number): number => index - count * Math.floor(index / count);

export function shiftShape(shape: Float64Array, distance: number): Float64Array {
  const count = shape.length;
  const back = Math.ceil(distance * count);
  const share = back - distance * count;
  return shape.map(
    (_, i) => (1 - share) * shape[wrap(i - back, count)] + share * shape[wrap(i - back + 1, count)],
  );
}

/**
 * Burgers' equation in the limit of no viscosity. Each value moves at its own speed. Where several arrive at one place,
 * the one of least action holds it (the Lax-Oleinik formula), which makes a shock.
 */
export function burgersAfter(shape: Float64Array, time: number): Float64Array {
  const count = shape.length;
  const mean = sumOf(shape) / count;
  const reach = time * count;
  const drift = wrap(mean * reach, count);
  const out = shape.slice();
  const least = new Float64Array(count).fill(Infinity);
  let integral = 0;
  for (let k = 0; k < count; k++) {
    const [from, to] = [shape[k] - mean, shape[(k + 1) % count] - mean];
    const [start, end] = [k + drift + reach * from, k + 1 + drift + reach * to];
    // A value that has left the mean flow by a whole turn has met a shock.
    const last = Math.min(end, k + drift + count);
    for (let i = Math.ceil(Math.max(start, k + drift - count)); i < last; i++) {
      const share = (i - start) / (end - start);
      const value = from + share * (to - from);
      const action = integral + (share * (from + value)) / 2 + (reach * value * value) / 2;
      if (action >= least[wrap(i, count)]) continue;
      least[wrap(i, count)] = action;
      out[wrap(i, count)] = mean + value;
    }
    integral += (from + to) / 2;
  }
  return out;
}
