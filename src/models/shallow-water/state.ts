import type { Flow, Plane } from '../../kernels/waves/wave-kernels.js';
import { damaged, savedArray, savedNumber, savedPart, type SavedState } from '../shared/saved-state.js';
import { MIDDLE } from './grid.js';
import { VARIABLES, type DiscreteSystem } from './solver/discrete-system.js';
import { findFault, findStabilityLimits, type StabilityLimits } from './solver/stability.js';
import { Stepper, type Levels } from './solver/stepper.js';

type State = Levels & { limits: StabilityLimits };

export const listLevels = ({ now, past, gap }: Levels): Flow[] => (gap > 0 ? [now, past] : [now]);

/** The flow on one grid at both ends of a step. The bottom is part of the state, but is stored in `system.grid`. */
export class GridState {
  start: State;
  end: State;
  readonly stepper: Stepper;
  private readonly between: Flow;
  private readonly extrema: Plane;

  constructor(readonly system: DiscreteSystem) {
    this.stepper = new Stepper(system);
    this.between = system.allocate();
    this.extrema = system.kernels.allocate(4 * system.grid.rows);
    const limits = findStabilityLimits(system, this.between, this.extrema);
    const allocate = (): State => ({ now: system.allocate(), past: system.allocate(), gap: 0, limits });
    [this.start, this.end] = [allocate(), allocate()];
  }

  /** The flow a fraction of the way through the attempted step. */
  interpolate(fraction: number): Flow {
    if (fraction === 0) return this.start.now;
    this.system.combine(this.between, 1 - fraction, this.start.now, fraction, this.end.now);
    return this.between;
  }

  /** Must follow every change to a state's flow, the bottom or the parameters. */
  updateBoundariesAndLimits(state: State): void {
    for (const flow of listLevels(state)) this.system.applyBoundaries(flow);
    state.limits = findStabilityLimits(this.system, state.now, this.extrema);
  }

  /** Changes the bottom under a surface that stays where it is. With `keepsDry`, dry cells stay dry if they sink. */
  setBottom(levels: Float64Array, keepsDry: boolean): void {
    const { system, start } = this;
    const [height, bottom] = [start.now.height.values, system.grid.bottom.values];
    levels.forEach((level, k) => {
      const wasDry = keepsDry && height[k] - bottom[k] <= system.film;
      bottom[k] = level;
      if (system.canDry && (wasDry || height[k] < bottom[k])) height[k] = bottom[k];
    });
    this.updateBoundariesAndLimits(start);
  }

  /** Planes are saved without their halos, but with the values on the far edges. */
  save(): SavedState {
    const { mesh, grid } = this.system;
    const crop = ({ values }: Plane) => mesh.crop(values, 0, 0, mesh.columns + 1, mesh.rows + 1);
    const cropFlow = (flow: Flow) => Object.fromEntries(VARIABLES.map((name) => [name, crop(flow[name])]));
    const { now, past, gap } = this.start;
    return { gap, bottom: crop(grid.bottom), now: cropFlow(now), ...(gap > 0 && { past: cropFlow(past) }) };
  }

  load(saved: SavedState): void {
    const { start, system } = this;
    const { mesh, grid } = system;
    const fill = ({ values }: Plane, part: SavedState, name: string): void => {
      const data = savedArray(part, name, (mesh.columns + 1) * (mesh.rows + 1));
      values.set(mesh.tabulate((_, i, j) => data[j * (mesh.columns + 1) + i]));
    };
    start.gap = savedNumber(saved, 'gap', 0);
    fill(grid.bottom, saved, 'bottom');
    mesh.fillHalo(grid.bottom.values, MIDDLE);
    for (const level of start.gap > 0 ? (['now', 'past'] as const) : (['now'] as const))
      for (const name of VARIABLES) fill(start[level][name], savedPart(saved, level), name);
    this.updateBoundariesAndLimits(start);
    if (findFault(system, start.limits)) throw damaged('now');
  }
}
