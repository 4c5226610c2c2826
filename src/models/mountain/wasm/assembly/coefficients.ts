// The coefficients of a small step in solver/fast-waves.ts. `implicit` is the weight of the new time level.
import {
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

function sumOverBases(theta: i32, warmth: i32, pitch: i32): v128 {
  return add(add(read(theta), read(warmth)), add(read(theta + pitch), read(warmth + pitch)));
}

export function findGainX(
  gainX: i32,
  theta: i32,
  warmth: i32,
  first: i32,
  last: i32,
  pitch: i32,
  scale: f64,
): void {
  for (let c = first; c < last; c += PAIR) {
    const left = sumOverBases(theta + c - DOUBLE, warmth + c - DOUBLE, pitch);
    write(gainX + c, mul(splat(scale), add(left, sumOverBases(theta + c, warmth + c, pitch))));
  }
}

/** The vertical coefficients, and the LU factors, for rows of `width` bytes. The four scales include the small step. */
export function factorColumns(
  gainZ: i32,
  stiffness: i32,
  buoyancy: i32,
  cooling: i32,
  lower: i32,
  upper: i32,
  inverse: i32,
  theta: i32,
  exner: i32,
  densityTheta: i32,
  perGap: i32,
  perThickness: i32,
  opening: i32,
  warmth: i32,
  excess: i32,
  stiffnessScale: f64,
  gainScale: f64,
  buoyancyScale: f64,
  coolingScale: f64,
  implicit: f64,
  pitch: i32,
  first: i32,
  last: i32,
  width: i32,
): void {
  const squared = splat(implicit * implicit);
  for (let start = first; start < last; start += pitch) {
    for (let c = start; c < start + width; c += PAIR) {
      const base = read(theta + c);
      const isOpen = f64x2.gt(read(opening + c), splat(0));
      const pressure = mul(splat(stiffnessScale), add(read(exner + c), read(excess + c)));
      const own = div(mul(pressure, read(perThickness + c)), read(densityTheta + c));
      const under = read(stiffness + c - pitch);
      const gain = v128.and(
        isOpen,
        mul(mul(splat(gainScale), add(base, read(warmth + c))), read(perGap + c)),
      );
      const lift = v128.and(isOpen, div(splat(buoyancyScale), base));
      const cool = v128.and(isOpen, mul(splat(coolingScale), base));
      write(stiffness + c, own);
      write(gainZ + c, gain);
      write(buoyancy + c, lift);
      write(cooling + c, cool);
      const coupling = f64x2.neg(mul(squared, gain));
      const below = mul(mul(coupling, under), read(opening + c - pitch));
      const diagonal = sub(
        add(splat(1), mul(mul(squared, lift), cool)),
        mul(mul(coupling, read(opening + c)), add(own, under)),
      );
      const perPivot = div(splat(1), sub(diagonal, mul(below, read(upper + c - pitch))));
      write(lower + c, below);
      write(inverse + c, perPivot);
      write(upper + c, mul(mul(mul(coupling, own), read(opening + c + pitch)), perPivot));
    }
  }
}

export function scaleToIncrements(
  u: i32,
  w: i32,
  warmth: i32,
  exner: i32,
  buoyancy: i32,
  first: i32,
  last: i32,
  pitch: i32,
  implicit: f64,
  step: f64,
): void {
  const scale = splat(step);
  for (let c = first; c < last + pitch; c += PAIR) {
    const heating = mul(scale, read(warmth + c));
    write(u + c, mul(scale, read(u + c)));
    write(exner + c, mul(scale, read(exner + c)));
    write(warmth + c, heating);
    write(w + c, add(mul(scale, read(w + c)), mul(mul(splat(implicit), read(buoyancy + c)), heating)));
  }
}
