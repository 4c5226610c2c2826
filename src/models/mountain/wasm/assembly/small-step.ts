// The small step of solver/fast-waves.ts and solver/pressure-gradient.ts. `implicit` is the weight of the new time level.
import {
  accumulate,
  add,
  DOUBLE,
  mul,
  PAIR,
  read,
  splat,
  sub,
  write,
} from '../../../../kernels/wasm/doubles/assembly/simd';

export function addFlatGradient(
  u: i32,
  increment: i32,
  pressure: i32,
  gain: i32,
  first: i32,
  last: i32,
): void {
  for (let c = first; c < last; c += PAIR) {
    const rise = sub(read(pressure + c), read(pressure + c - DOUBLE));
    accumulate(u + c, sub(read(increment + c), mul(read(gain + c), rise)));
  }
}

/** One row of the conventional gradient. `slopes` is room for a row, and `shift` leads to the middle of the parabola. */
export function addSlopingGradient(
  u: i32,
  increment: i32,
  pressure: i32,
  gain: i32,
  halfClimb: i32,
  unsqueeze: i32,
  slopes: i32,
  first: i32,
  last: i32,
  pitch: i32,
  shift: i32,
  below: f64,
  above: f64,
): void {
  for (let i = 0, at = pressure + first + shift - DOUBLE; i <= last - first; i += PAIR, at += PAIR) {
    const middle = read(at);
    const slope = add(
      mul(splat(below), sub(read(at - pitch), middle)),
      mul(splat(above), sub(read(at + pitch), middle)),
    );
    write(slopes + i, mul(read(unsqueeze + i), slope));
  }
  for (let i = 0, c = first; c < last; i += PAIR, c += PAIR) {
    const climb = mul(read(halfClimb + i), add(read(slopes + i), read(slopes + i + DOUBLE)));
    const rise = sub(sub(read(pressure + c), read(pressure + c - DOUBLE)), climb);
    accumulate(u + c, sub(read(increment + c), mul(read(gain + c), rise)));
  }
}

/** One row. `slope` is the opening of each base times its slope. */
export function findSlopeFlux(
  mean: i32,
  latest: i32,
  u: i32,
  slope: i32,
  first: i32,
  last: i32,
  pitch: i32,
  implicit: f64,
  above: f64,
): void {
  const upperWeight = splat(above);
  const lowerWeight = splat(0.5 - above);
  const newWeight = splat(implicit);
  const oldWeight = splat(1 - implicit);
  for (let c = first; c < last; c += PAIR) {
    const upper = add(read(u + c), read(u + c + DOUBLE));
    const lower = add(read(u + c - pitch), read(u + c - pitch + DOUBLE));
    const flux = mul(read(slope + c), add(mul(upperWeight, upper), mul(lowerWeight, lower)));
    write(mean + c, add(mul(newWeight, flux), mul(oldWeight, read(latest + c))));
    write(latest + c, flux);
  }
}

/** Finds the right-hand side for w, and eliminates the lower band from it. */
export function sweepUp(
  meanW: i32,
  change: i32,
  stiffness: i32,
  slopeFlux: i32,
  gainZ: i32,
  buoyancy: i32,
  lower: i32,
  inverse: i32,
  opening: i32,
  u: i32,
  w: i32,
  warmth: i32,
  exner: i32,
  wStep: i32,
  exnerStep: i32,
  first: i32,
  last: i32,
  pitch: i32,
  implicit: f64,
): void {
  const weight = splat(implicit);
  for (let c = first; c < last; c += PAIR) {
    const outflow = sub(
      mul(read(opening + c + DOUBLE), read(u + c + DOUBLE)),
      mul(read(opening + c), read(u + c)),
    );
    const divergence = sub(add(outflow, read(slopeFlux + c)), read(slopeFlux + c + pitch));
    write(change + c, sub(read(exnerStep + c), mul(read(stiffness + c), divergence)));
  }
  for (let c = first; c < last; c += PAIR) {
    const under = c - pitch;
    const rise = add(
      sub(read(exner + c), read(exner + under)),
      mul(weight, sub(read(change + c), read(change + under))),
    );
    const force = add(
      sub(read(wStep + c), mul(read(gainZ + c), rise)),
      mul(read(buoyancy + c), read(warmth + c)),
    );
    const known = add(read(w + c), mul(weight, force));
    write(meanW + c, mul(sub(known, mul(read(lower + c), read(meanW + under))), read(inverse + c)));
  }
}

/** Substitutes back for w, and updates π′, w and θ′ from it. */
export function sweepDown(
  meanW: i32,
  change: i32,
  stiffness: i32,
  cooling: i32,
  pressure: i32,
  damping: i32,
  upper: i32,
  opening: i32,
  w: i32,
  warmth: i32,
  exner: i32,
  heating: i32,
  first: i32,
  last: i32,
  pitch: i32,
  implicit: f64,
): void {
  const perWeight = splat(1 / implicit);
  for (let c = last; c < last + pitch; c += PAIR) accumulate(warmth + c, read(heating + c));
  for (let c = last - PAIR; c >= first; c -= PAIR) {
    const above = read(meanW + c + pitch);
    const mean = sub(read(meanW + c), mul(read(upper + c), above));
    write(meanW + c, mean);
    const outflow = sub(mul(read(opening + c + pitch), above), mul(read(opening + c), mean));
    const rise = sub(read(change + c), mul(read(stiffness + c), outflow));
    const excess = add(read(exner + c), rise);
    write(exner + c, excess);
    write(pressure + c, add(excess, mul(read(damping + c), rise)));
    accumulate(w + c, mul(sub(mean, read(w + c)), perWeight));
    accumulate(warmth + c, sub(read(heating + c), mul(read(cooling + c), mean)));
  }
}
