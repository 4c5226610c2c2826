/* The vertical structure of layered quasi-geostrophic flow (Dritschel and Ambaum 1997, eq. 2). Layers run from the top. */
import { sumOf } from '../../numerics/arrays.js';
import { findEigenpairs } from '../../numerics/tridiagonal-eigen.js';
import type { Stratification, VerticalProfile } from './stratification.js';

export interface VerticalModes {
  /** The heights of the layers' faces, from `depth` down to 0: one more than the layers. */
  readonly interfaces: readonly number[];
  /** Each layer's share of the mass. */
  readonly weights: readonly number[];
  /** The stretching term of layer l is the sum over k of coupling[l][k] psi[k]. It is tridiagonal. */
  readonly coupling: readonly number[][];
  /** 1 / Ld² of each mode, rising from 0. A mode's stretching term is -eigenvalue × psi. */
  readonly eigenvalues: readonly number[];
  /** Mode m is the sum over l of toModes[m][l] times layer l. */
  readonly toModes: readonly number[][];
  /** Layer l is the sum over m of toLayers[l][m] times mode m. Modes are positive at the top, with a mean square of 1. */
  readonly toLayers: readonly number[][];
}

/** Interpolates a profile exponentially, at a fraction of the depth from the top. */
function valueOf(profile: VerticalProfile | undefined, share: number): number {
  if (!profile) return 1;
  const position = share * (profile.length - 1);
  const above = profile[Math.floor(position)];
  return above * (profile[Math.ceil(position)] / above) ** (position % 1);
}

export function verticalModes(fluid: Stratification): VerticalModes {
  const { layers, depth, density, buoyancyFrequency } = fluid;
  const thicknesses = fluid.thicknesses ?? new Array<number>(layers).fill(1);
  const faces = [0, ...thicknesses.map((_, l) => sumOf(thicknesses.slice(0, l + 1)) / sumOf(thicknesses))];
  const middles = thicknesses.map((_, l) => (faces[l] + faces[l + 1]) / 2);
  const masses = middles.map((middle, l) => valueOf(density, middle) * depth * (faces[l + 1] - faces[l]));
  const weights = masses.map((mass) => mass / sumOf(masses));

  // The flux rho (f/N)^2 dpsi/dz crosses each inner face, and neither the top nor the bottom.
  const flows = masses.map(() => masses.map(() => 0));
  for (let l = 1; l < layers; l++) {
    const distance = depth * (middles[l] - middles[l - 1]);
    const conductance = valueOf(density, faces[l]) / valueOf(buoyancyFrequency, faces[l]) ** 2 / distance;
    flows[l][l - 1] = flows[l - 1][l] = conductance;
    flows[l][l] -= conductance;
    flows[l - 1][l - 1] -= conductance;
  }

  // Scaled by the roots of the masses the problem is symmetric, so its eigenvectors are orthogonal and come in order.
  const symmetric = (l: number, k: number): number => -flows[l][k] / Math.sqrt(masses[l] * masses[k]);
  const modes = findEigenpairs(
    masses.map((_, l) => symmetric(l, l)),
    masses.slice(1).map((_, l) => symmetric(l, l + 1)),
  );
  // The barotropic mode is known exactly.
  const eigenvalues = modes.slice(0, fluid.modes || layers).map(({ value }, m) => m && Math.max(value, 0));
  const toLayers = weights.map((weight, l) =>
    eigenvalues.map((_, m) =>
      m ? ((modes[m].vector[0] < 0 ? -1 : 1) * modes[m].vector[l]) / Math.sqrt(weight) : 1,
    ),
  );
  return {
    interfaces: faces.map((share) => depth * (1 - share)),
    weights,
    coupling: flows.map((row, l) => row.map((flow) => flow / masses[l])),
    eigenvalues,
    toModes: eigenvalues.map((_, m) => weights.map((weight, l) => weight * toLayers[l][m])),
    toLayers,
  };
}
