/* Weights for dy/dt = N(y) - rate y that integrate the damping exactly, so that no rate limits the step. */

/** Terms of the series for |z| < 1, where the closed forms cancel. */
const TERMS = 18;

/** φ_n(z), the sum over k of z^k / (k + n)!. */
export function phi(n: number, z: number): number {
  let [value, factorial] = [Math.exp(z), 1];
  for (let k = 1; k <= n; factorial *= k++) value = (value - 1 / factorial) / z;
  if (Math.abs(z) >= 1) return value;
  let series = 1;
  for (let k = TERMS; k > 0; k--) series = 1 + (series * z) / (n + k);
  return series / factorial;
}

/** Exponential Euler weights: for constant N, y(t + span) = decay × y(t) + gain × N. */
export interface EtdWeights {
  readonly decay: number;
  readonly gain: number;
}

export function findEtdWeights(rate: number, span: number): EtdWeights {
  return { decay: Math.exp(-rate * span), gain: span * phi(1, -rate * span) };
}

/**
 * The weights of the scheme ETDRK4, which is classical RK4 when the rate is 0. With E and G from `half`, its stages are
 * a = E y + G N(y), b = E y + G N(a) and c = E a + G (2 N(b) - N(y)). The result is `decay` y plus N(y), N(a), N(b) and
 * N(c) times the four `weights`.
 */
export function findEtdRk4Weights(
  rate: number,
  step: number,
): { half: EtdWeights; decay: number; weights: number[] } {
  const [first, second, third] = [1, 2, 3].map((n) => step * phi(n, -rate * step));
  const middle = 2 * second - 4 * third;
  return {
    half: findEtdWeights(rate, step / 2),
    decay: Math.exp(-rate * step),
    weights: [first - 3 * second + 4 * third, middle, middle, 4 * third - second],
  };
}
