/** Points in a panel. A singularity as far away as the panel is long then costs about 1e-8. */
const POINTS = 10;

/** No panel is longer than this, since the far wall of the rectangle is 1 away. */
const LONGEST_PANEL = 0.5;

const NODES = Array.from({ length: POINTS }, (_, k) => (1 - Math.cos((Math.PI * (k + 0.5)) / POINTS)) / 2);

/** Weights at `NODES` that integrate t^exponent times a polynomial exactly from 0 to 1, given the values of the product. */
export function computeWeights(exponent: number): number[] {
  return NODES.map((node) => {
    let lagrange = [1];
    for (const other of NODES.filter((each) => each !== node)) {
      const lower = lagrange;
      lagrange = [...lower, 0].map((value, k) => ((lower[k - 1] ?? 0) - other * value) / (node - other));
    }
    return lagrange.reduce((sum, value, k) => sum + value / (k + exponent + 1), 0) / node ** exponent;
  });
}

export const REGULAR = computeWeights(0);

/**
 * Visits the points of a compound rule from 0 to `length`. The first panel has the weights `first`, for a singularity
 * at 0, and is no longer than `clearance`, the distance to the next one. Later panels double in length.
 */
export function visitPanels(
  length: number,
  first: readonly number[],
  clearance: number,
  visit: (distance: number, weight: number) => void,
): void {
  for (let from = 0; from < length;) {
    const to = Math.min(from + Math.min(from || clearance, LONGEST_PANEL), length);
    const weights = from === 0 ? first : REGULAR;
    for (let k = 0; k < POINTS; k++) visit(from + NODES[k] * (to - from), weights[k] * (to - from));
    from = to;
  }
}
