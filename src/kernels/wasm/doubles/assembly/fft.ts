// Two complex FFTs at once, one in each lane, by Stockham's algorithm in radix 4. The length is a power of two.
import { add, mul, PAIR, read, readSplat, sub, write, DOUBLE } from './simd';

/** Bytes in a point: a vector of real parts, and then one of imaginary parts. */
export const POINT: i32 = 32;

function writeTurned(address: i32, re: v128, im: v128, twiddle: i32): void {
  const cos = readSplat(twiddle);
  const sin = readSplat(twiddle + DOUBLE);
  write(address, sub(mul(re, cos), mul(im, sin)));
  write(address + PAIR, add(mul(re, sin), mul(im, cos)));
}

/** `run` is the bytes of the consecutive points that share their twiddle factors. */
function passRadix4(to: i32, from: i32, twiddles: i32, quarter: i32, run: i32): void {
  for (let first = 0; first < quarter; first += run) {
    const turn = first >> 1;
    for (let a = from + first, out = to + 4 * first, end = a + run; a < end; a += POINT, out += POINT) {
      const b = a + quarter;
      const c = b + quarter;
      const d = c + quarter;
      const evenSumRe = add(read(a), read(c));
      const evenSumIm = add(read(a + PAIR), read(c + PAIR));
      const oddSumRe = add(read(b), read(d));
      const oddSumIm = add(read(b + PAIR), read(d + PAIR));
      const evenRe = sub(read(a), read(c));
      const evenIm = sub(read(a + PAIR), read(c + PAIR));
      const oddRe = sub(read(b), read(d));
      const oddIm = sub(read(b + PAIR), read(d + PAIR));
      write(out, add(evenSumRe, oddSumRe));
      write(out + PAIR, add(evenSumIm, oddSumIm));
      writeTurned(out + run, add(evenRe, oddIm), sub(evenIm, oddRe), twiddles + turn);
      writeTurned(out + 2 * run, sub(evenSumRe, oddSumRe), sub(evenSumIm, oddSumIm), twiddles + 2 * turn);
      writeTurned(out + 3 * run, sub(evenRe, oddIm), add(evenIm, oddRe), twiddles + 3 * turn);
    }
  }
}

/** Transforms the n points at the start of a plan (see `storeFftPlan`), and returns the address of the result. */
export function transform(plan: i32, n: i32): i32 {
  const bytes = n * POINT;
  let from = plan;
  let to = plan + bytes;
  let run = POINT;
  for (; 4 * run <= bytes; run *= 4) {
    passRadix4(to, from, plan + 2 * bytes, bytes >> 2, run);
    const held = from;
    from = to;
    to = held;
  }
  if (run === bytes) return from;
  for (let a = from; a < from + run; a += PAIR) {
    const low = read(a);
    const high = read(a + run);
    write(a, add(low, high));
    write(a + run, sub(low, high));
  }
  return from;
}
