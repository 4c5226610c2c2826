import { EddyscopeError } from '../../../errors.js';
import { dot, maxAbs, sumOf, sumOfSquares } from '../../../numerics/arrays.js';
import { boundsOf, sideVector, signedArea, type Polygon } from '../../../numerics/polygon.js';
import type { Progress } from '../../shared/model.js';
import { Integrand, type MapVertex } from './integrand.js';
import { computeWeights } from './quadrature.js';

/** The target for the relative error in the lengths of the sides, and the most that is accepted if the fit stalls. */
const TOLERANCE = 1e-9;
const ACCEPTABLE = 1e-5;

/** No side may be squeezed on to the rectangle by more than this, compared with the basin as a whole. */
const MOST_CROWDING = 1e6;
const LONGEST_MODULUS = 50;

/** The search gives up after so many trials, or so many Jacobians. */
const MOST_TRIALS = 300;
const MOST_JACOBIANS = 5;

/** A trial changes the logarithm of no gap by more than this. */
const LONGEST_STEP = 1.5;

/** The Schwarz-Christoffel map from a rectangle to a polygon. */
export interface ConformalMap {
  /** The vertices, anticlockwise from a corner. */
  readonly polygon: Polygon;
  /** For the side after each vertex, its number in the polygon as it was given. */
  readonly sides: readonly number[];
  readonly integrand: Integrand;
}

/** Four vertices, each the farthest out along a diagonal of the polygon's bounds. */
function findOutermost(polygon: Polygon): number[] {
  const { xMin, xMax, yMin, yMax } = boundsOf(polygon);
  const corners: number[] = [];
  for (const [diagonal, east] of [-1, -1, 1, 1].entries()) {
    const north = [-1, 1, 1, -1][diagonal];
    const reach = polygon.map(([x, y], k) =>
      corners.includes(k) ? -Infinity : (east * x) / (xMax - xMin) + (north * y) / (yMax - yMin),
    );
    corners.push(reach.indexOf(Math.max(...reach)));
  }
  return corners;
}

/** Solves for the prevertices of a simple polygon, with the four `corners` among its vertices on those of the rectangle. */
export function solveConformalMap(
  given: Polygon,
  corners: readonly number[] | null,
  progress?: Progress,
): ConformalMap {
  const chosen = corners ?? findOutermost(given);
  const count = given.length;
  const isClockwise = signedArea(given) < 0;
  const order = given.map((_, k) => (chosen[0] + (isClockwise ? count - k : k)) % count);
  const polygon = order.map((k) => given[k]);
  const sides = order.map((k) => (isClockwise ? (k + count - 1) % count : k));
  const steps = polygon.map((_, k) => sideVector(polygon, k));
  const lengths = steps.map(([dx, dy]) => Math.hypot(dx, dy));

  let wall = -1;
  const vertices = steps.map(([outX, outY], k): MapVertex => {
    const [inX, inY] = steps[(k + count - 1) % count];
    const exponent = -Math.atan2(inX * outY - inY * outX, inX * outX + inY * outY) / Math.PI;
    const isCorner = chosen.includes(order[k]);
    if (isCorner) wall++;
    return { exponent, wall, isCorner, weights: computeWeights(isCorner ? 2 * exponent + 1 : exponent) };
  });

  const { integrand, residual } = fitPrevertices(vertices, lengths, progress);
  const { gaps, modulus } = integrand;
  const usual = Math.sqrt(signedArea(polygon) / modulus);
  const crowding = lengths.map((length, k) => length / gaps[k] / usual);
  if (modulus > LONGEST_MODULUS)
    throw refuseCrowded(`its rectangle would be over ${LONGEST_MODULUS} times as long as it is wide`);
  if (!(residual < ACCEPTABLE && maxAbs(crowding) < MOST_CROWDING)) {
    const worst = sides[crowding.indexOf(maxAbs(crowding))];
    throw refuseCrowded(
      `the side from point ${worst} to point ${(worst + 1) % count} shrinks to almost nothing`,
    );
  }
  return { polygon, sides, integrand };
}

export function refuseCrowded(why: string): EddyscopeError {
  const advice =
    'Put params.corners at the two far ends of the basin, and widen any deep pocket or narrow gap';
  return new EddyscopeError('invalid-config', `params.polygon is too crowded to map: ${why}. ${advice}.`);
}

/** The integrand whose gaps on each wall are in proportion to exp(`logs`), turned to lie along its longer side. */
function createIntegrand(vertices: readonly MapVertex[], logs: readonly number[]): Integrand {
  const totals = [0, 0, 0, 0];
  vertices.forEach(({ wall }, k) => (totals[wall] += Math.exp(logs[k])));
  const ratio = Math.sqrt((totals[0] * totals[2]) / (totals[1] * totals[3]));
  const modulus = Math.min(Math.max(ratio, 1 / ratio), 2 * LONGEST_MODULUS);
  const turned = ratio < 1 ? vertices.map((each) => ({ ...each, wall: (each.wall + 3) % 4 })) : vertices;
  const gaps = vertices.map(
    ({ wall }, k) => ((turned[k].wall % 2 ? 1 : modulus) * Math.exp(logs[k])) / totals[wall],
  );
  return new Integrand(turned, gaps, modulus);
}

/**
 * Fits the logarithms of the gaps to those of the sides' lengths, by the method of Levenberg and Marquardt. A side grows
 * about as its own gap does, so the Jacobian starts as the identity. Broyden's rule corrects it, and it is measured
 * only when that stalls.
 */
function fitPrevertices(vertices: readonly MapVertex[], lengths: readonly number[], progress?: Progress) {
  const attempt = (logs: readonly number[]) => {
    const integrand = createIntegrand(vertices, logs);
    const ratios = lengths.map((length, k) => Math.log(integrand.sideLength(k) / length));
    const mean = sumOf(ratios) / ratios.length;
    const errors = ratios.map((ratio) => ratio - mean);
    return { logs, integrand, errors, residual: Math.sqrt(sumOfSquares(errors)) };
  };
  let best = attempt(lengths.map(Math.log));
  let columns = lengths.map((_, k) => lengths.map((_, m) => Number(k === m)));
  let [failures, jacobians] = [0, 0];
  for (let trial = 0; trial < MOST_TRIALS && best.residual > TOLERANCE; trial++) {
    progress?.(Math.max(Math.log(best.residual) / Math.log(TOLERANCE), 0));
    const { logs, errors } = best;
    if (failures === 4) {
      if (best.residual < ACCEPTABLE || ++jacobians > MOST_JACOBIANS) break;
      const nudge = 1e-5;
      columns = logs.map((_, k) =>
        attempt(logs.with(k, logs[k] + nudge)).errors.map((error, m) => (error - errors[m]) / nudge),
      );
      failures = 0;
    }
    const full = solveDampedStep(columns, errors, 1e-5 * 30 ** failures);
    const shrink = Math.min(LONGEST_STEP / maxAbs(full), 1);
    const step = full.map((value) => value * shrink);
    const next = attempt(logs.map((value, k) => value + step[k]));
    if (Number.isFinite(next.residual)) {
      const predict = (m: number) => step.reduce((sum, value, k) => sum + value * columns[k][m], 0);
      const mismatch = errors.map((error, m) => next.errors[m] - error - predict(m));
      const scale = 1 / sumOfSquares(step);
      columns = columns.map((column, k) => column.map((value, m) => value + mismatch[m] * step[k] * scale));
    }
    failures = next.residual < 0.99 * best.residual ? 0 : failures + 1;
    if (next.residual < best.residual) best = next;
    if (Math.min(...best.integrand.gaps) < 1e-11) break;
  }
  return best;
}

/** Solves (J^T J + damping) step = -J^T errors, by elimination. The matrix is positive definite. */
function solveDampedStep(columns: readonly number[][], errors: readonly number[], damping: number): number[] {
  const count = columns.length;
  const rows = columns.map((a, k) => [
    ...columns.map((b, m) => dot(a, b) + (k === m ? damping : 0)),
    -dot(a, errors),
  ]);
  for (const [k, pivot] of rows.entries()) {
    for (const row of rows.filter((each) => each !== pivot)) {
      const factor = row[k] / pivot[k];
      for (let m = k; m <= count; m++) row[m] -= factor * pivot[m];
    }
  }
  return rows.map((row, k) => row[count] / row[k]);
}
