import { accumulateStage, type Stage } from '../../../numerics/runge-kutta.js';
import type { State } from '../state.js';
import type { Basin } from './basin.js';
import type { StageStates } from './contour-advection.js';
import type { VorticityTransport } from './vorticity-transport.js';

/** The work of a stage that is done on the grid. */
export interface GridSolver {
  /** Takes ζ through a stage. `rate` is the baroclinic source of circulation, and may be overwritten. */
  advanceVorticity(stage: Stage, rate: Float64Array, states: StageStates): void;
  /** Solves ∇²ψ = λζ, where ψ is `background` on the walls. */
  invert(state: State, background: Float64Array): void;
}

export function createGridSolver(basin: Basin, transport: VorticityTransport): GridSolver {
  const { grid, capacity, poisson } = basin;
  const circulation = grid.allocate();
  return {
    advanceVorticity(stage, rate, { start, at, next, end }) {
      transport.addAdvection(rate, at);
      for (let k = 0; k < rate.length; k++) rate[k] /= capacity[k];
      accumulateStage(stage, rate, start.vorticity, end.vorticity, next.vorticity);
    },

    invert({ vorticity, psi }, background) {
      for (let k = 0; k < psi.length; k++) circulation[k] = grid.factor[k] * vorticity[k];
      poisson.solve(psi.fill(0), circulation);
      for (let k = 0; k < psi.length; k++) psi[k] += background[k];
    },
  };
}
