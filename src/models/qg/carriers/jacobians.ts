/* Finite-difference forms of J(q, psi) = q_x psi_y - q_y psi_x, on a grid of unit spacing. */
import type { StencilTerm } from '../../../kernels/kernels.js';
import type { QgParams } from '../description.js';

type Vector = readonly [number, number];
type Stencil = readonly StencilTerm[];

/** A term of one quarter of a stencil, with offsets in the stencil's own basis. */
type Motif = readonly [weight: number, q: Vector, psi: Vector];

const quarterTurn = ([x, y]: Vector): Vector => [-y, x];

/** The motifs turned four ways, on the square lattice that `east` and its quarter turn span. */
function fourfold(motifs: readonly Motif[], east: Vector = [1, 0]): Stencil {
  const cell = east[0] ** 2 + east[1] ** 2;
  const bases = [
    east,
    quarterTurn(east),
    quarterTurn(quarterTurn(east)),
    quarterTurn(quarterTurn(quarterTurn(east))),
  ];
  return bases.flatMap(([x, y]) =>
    motifs.map(([weight, q, psi]): StencilTerm => {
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
const PRODUCT: Motif[] = [
  [1 / 4, [1, 0], [0, 1]],
  [-1 / 4, [1, 0], [0, -1]],
];
const PSI_FLUX: Motif[] = [
  [1 / 4, [1, 1], [0, 1]],
  [-1 / 4, [-1, 1], [0, 1]],
];
const Q_FLUX: Motif[] = [
  [1 / 4, [1, 0], [1, 1]],
  [-1 / 4, [1, 0], [1, -1]],
];
const [J1, J2, J3] = [PRODUCT, PSI_FLUX, Q_FLUX].map((motifs) => fourfold(motifs));

const arakawa = (east: Vector): Stencil => mix([1 / 3, fourfold([...PRODUCT, ...PSI_FLUX, ...Q_FLUX], east)]);

/** Koshioka (1988), eq. 3-59: the second-order error cancels against that on the diagonal lattice. */
const fourthOrder = ([x, y]: Vector): Stencil => mix([2, arakawa([x, y])], [-1, arakawa([x - y, x + y])]);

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
  /** The highest frequency that it gives, over (|u| + |v|) / dx. */
  readonly sharpness: number;
  readonly conserves: { readonly energy: boolean; readonly enstrophy: boolean };
}

export function jacobianOf({
  jacobian,
  jacobianParameter: s,
}: Pick<QgParams, 'jacobian' | 'jacobianParameter'>): Jacobian {
  const form = (stencil: Stencil, energy: boolean, enstrophy: boolean, sharpness = 1): Jacobian => ({
    stencil,
    sharpness,
    conserves: { energy, enstrophy },
  });
  switch (jacobian) {
    case 'j1':
      return form(J1, false, false);
    case 'j2':
      return form(J2, false, true);
    case 'j3':
      return form(J3, true, false);
    case 'j4':
      return form(mix([1 / 2, J1], [1 / 2, J2]), true, false);
    case 'j5':
      return form(mix([1 / 2, J2], [1 / 2, J3]), false, false);
    case 'j6':
      return form(mix([1 / 2, J3], [1 / 2, J1]), false, true);
    case 'j7':
      return form(arakawa([1, 0]), true, true);
    case 'family':
      return form(family(s), true, true, 1 + (2 * Math.abs(s)) / 3);
    case 'fourth-order':
      return form(fourthOrder([1, 0]), true, true, 1.4);
    case 'isotropic':
      // Koshioka (1988), eq. 3-63.
      return form(
        mix([14 / 16, fourthOrder([1, 0])], [1 / 16, fourthOrder([2, 1])], [1 / 16, fourthOrder([2, -1])]),
        true,
        true,
        1.4,
      );
  }
}
