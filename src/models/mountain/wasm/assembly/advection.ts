// The advection of solver/slow-terms.ts.
import {
  add,
  DOUBLE,
  mul,
  PAIR,
  read,
  splat,
  sub,
  write,
} from '../../../../kernels/wasm/doubles/assembly/simd';

/** 60 times the tendency along one axis. */
function advectAlong(at: i32, stride: i32, speed: v128): v128 {
  const high1 = read(at + stride);
  const high2 = read(at + 2 * stride);
  const high3 = read(at + 3 * stride);
  const low1 = read(at - stride);
  const low2 = read(at - 2 * stride);
  const low3 = read(at - 3 * stride);
  const slope = add(sub(mul(splat(45), sub(high1, low1)), mul(splat(9), sub(high2, low2))), sub(high3, low3));
  const around = add(
    sub(mul(splat(15), add(high1, low1)), mul(splat(6), add(high2, low2))),
    add(high3, low3),
  );
  return sub(mul(f64x2.abs(speed), sub(around, mul(splat(20), read(at)))), mul(speed, slope));
}

export function advectFifth(out: i32, f: i32, along: i32, up: i32, first: i32, last: i32, pitch: i32): void {
  for (let c = first; c < last + pitch; c += PAIR) {
    const sum = add(advectAlong(f + c, DOUBLE, read(along + c)), advectAlong(f + c, pitch, read(up + c)));
    write(out + c, mul(sum, splat(1.0 / 60)));
  }
}
