/* Finite-difference forms of J(q, psi) = q_x psi_y - q_y psi_x, on a grid of unit spacing. */
import type { StencilTerm } from '../../../kernels/kernels.js';
import type { QgParams } from '../description.js';

type Vector = readonly [number, number];
type Stencil = readonly StencilTerm[];

/** A term of one quarter of a stencil, with offsets in the stencil's own basis. */
type QuarterTerm = readonly [weight: number, q: Vector, psi: Vector];

const quarterTurn = ([x, y]: Vector): Vector => [-y, x];

/** The terms turned four ways, on the square lattice that `east` and its quarter turn span. */
function fourfold(terms: readonly QuarterTerm[], east: Vector = [1, 0]): Stencil {
  const cell = east[0] ** 2 + east[1] ** 2;
  const north = quarterTurn(east);
  const bases = [east, north, quarterTurn(north), quarterTurn(quarterTurn(north))];
  return bases.flatMap(([x, y]) =>
    terms.map(([weight, q, psi]): StencilTerm => {
      const place = ([a, b]: Vector): Vector => [a * x - b * y, a * y + b * x];
      return [weight / cell, ...place(q), ...place(psi)];
    }),
  );
}

function mix(...parts: [share: number, stencil: Stencil][]): Stencil {
  return parts.flatMap(([share, stencil]) =>
    stencil.map(([weight, ...offsets]): StencilTerm => [share * weight, ...offsets]),
  );
}

/* Arakawa and Lamb (1977), eq. 58. */
const PRODUCT: QuarterTerm[] = [
  [1 / 4, [1, 0], [0, 1]],
  [-1 / 4, [1, 0], [0, -1]],
];
const PSI_FLUX: QuarterTerm[] = [
  [1 / 4, [1, 1], [0, 1]],
  [-1 / 4, [-1, 1], [0, 1]],
];
const Q_FLUX: QuarterTerm[] = [
  [1 / 4, [1, 0], [1, 1]],
  [-1 / 4, [1, 0], [1, -1]],
];
const [J1, J2, J3] = [PRODUCT, PSI_FLUX, Q_FLUX].map((terms) => fourfold(terms));

const arakawa = (east: Vector): Stencil => mix([1 / 3, fourfold([...PRODUCT, ...PSI_FLUX, ...Q_FLUX], east)]);

/** Koshioka (1988), eq. 3-59: the second-order error cancels against that on the diagonal lattice. */
const fourthOrder = ([x, y]: Vector): Stencil => mix([2, arakawa([x, y])], [-1, arakawa([x - y, x + y])]);

/** Koshioka (1988), eq. 3-63. */
const isotropic = (): Stencil =>
  mix([14 / 16, fourthOrder([1, 0])], [1 / 16, fourthOrder([2, 1])], [1 / 16, fourthOrder([2, -1])]);

/**
 * Sorgentone and Favini (2017), eq. 20. Arakawa's stencil is a sum over the right triangles that meet at a point; here
 * those whose long side runs north-east have weight 1 - s, and the others 1 + s.
 */
function family(s: number): Stencil {
  return arakawa([1, 0]).map(([weight, qi, qj, psiI, psiJ]): StencilTerm => {
    const slant = qi * qj + psiI * psiJ + (qi - psiI) * (qj - psiJ);
    return [weight * (1 - s * slant), qi, qj, psiI, psiJ];
  });
}

export interface Jacobian {
  readonly stencil: Stencil;
  /** The highest frequency that the stencil gives, over (|u| + |v|) / dx. */
  readonly sharpness: number;
  readonly conserves: { readonly energy: boolean; readonly enstrophy: boolean };
}

type Form = [stencil: Stencil, conservesEnergy: boolean, conservesEnstrophy: boolean, sharpness?: number];

/** Each Jacobian, given the parameter s of the family. */
const FORMS: Record<QgParams['jacobian'], (s: number) => Form> = {
  j1: () => [J1, false, false],
  j2: () => [J2, false, true],
  j3: () => [J3, true, false],
  j4: () => [mix([1 / 2, J1], [1 / 2, J2]), true, false],
  j5: () => [mix([1 / 2, J2], [1 / 2, J3]), false, false],
  j6: () => [mix([1 / 2, J3], [1 / 2, J1]), false, true],
  j7: () => [arakawa([1, 0]), true, true],
  family: (s) => [family(s), true, true, 1 + (2 * Math.abs(s)) / 3],
  'fourth-order': () => [fourthOrder([1, 0]), true, true, 1.4],
  isotropic: () => [isotropic(), true, true, 1.4],
};

export function buildJacobian(params: Pick<QgParams, 'jacobian' | 'jacobianParameter'>): Jacobian {
  const [stencil, energy, enstrophy, sharpness = 1] = FORMS[params.jacobian](params.jacobianParameter);
  return { stencil, sharpness, conserves: { energy, enstrophy } };
}
