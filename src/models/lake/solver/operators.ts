import type { Mesh } from '../mesh/mesh.js';
import { Poisson } from './poisson.js';

/** The operators that take most of the time of a step. */
export interface Operators {
  /** Writes J(q, ψ). */
  jacobian(out: Float64Array, q: Float64Array, psi: Float64Array): void;
  /** Applies the Laplacian that has the hyperviscous weights twice. */
  biharmonic(out: Float64Array, field: Float64Array): void;
  /** Solves ∇²ψ = ζ. Without a shore, it first removes the mean of ζ. */
  invert(psi: Float64Array, vorticity: Float64Array): void;
}

export function createOperators(mesh: Mesh, hyperviscousWeights: Float64Array): Operators {
  const poisson = new Poisson(mesh);
  const laplacian = mesh.allocate();
  return {
    jacobian: (out, q, psi) => mesh.jacobian(out, q, psi),

    biharmonic(out, field) {
      mesh.sumLinks(laplacian, field, hyperviscousWeights);
      mesh.sumLinks(out, laplacian, hyperviscousWeights);
    },

    invert(psi, vorticity) {
      mesh.removeFreeMean(vorticity);
      poisson.solve(psi, vorticity);
    },
  };
}
