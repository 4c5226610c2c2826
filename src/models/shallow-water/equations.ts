/*
 * The rotating shallow-water equations, in vector-invariant form, on a plane or a sphere:
 *
 *   ∂v/∂t + q k × h v + ∇(|v|²/2 + g η) = ν ∇(∇·v) - r v
 *   ∂η/∂t + ∇·(h v) = 0,    h = η - b,    q = (f + ζ) / h
 *
 * v is the velocity (u, v), ζ its vorticity and k the upward unit vector. η is the `height` of the surface, b the level
 * of the `bottom` (topography - H, where H is `params.depth`), h the depth and q the potential vorticity (PV). g is
 * gravity, f the Coriolis frequency, r the linear drag, and ν = `viscosity` √(g H) Δx.
 *
 * `grid-a` to `grid-e` are linear: ∂v/∂t + f k × v + g ∇η = -r v, and ∂η/∂t + H ∇·v = 0. `thin-layer` has the viscous
 * term ∇(h ν ∇·v) / h, and a quadratic drag. The tendency is in solver/discrete-system.ts.
 */
import type { DisplayList } from '../../display/display-list.js';
import type { Layout } from '../../display/layout.js';
import type { WaveKernels } from '../../kernels/waves/wave-kernels.js';
import { Model, type DrawRequest, type Output, type Settings, type StepEnd } from '../shared/model.js';
import type { Stroke } from '../shared/results.js';
import type { SavedState } from '../shared/saved-state.js';
import { checkStart } from './check.js';
import type { WaterParams } from './description.js';
import { draw, createLayout } from './draw.js';
import { fillInitialFlow, buildBottom } from './initial.js';
import { createOutput } from './output.js';
import { DiscreteSystem } from './solver/discrete-system.js';
import { chooseStep, findFault } from './solver/stability.js';
import { applyWetDry } from './solver/wet-dry.js';
import { GridState } from './state.js';
import { applyStroke } from './stroke.js';

export class ShallowWaterModel extends Model {
  readonly layout: Layout;
  /** One grid, or in a comparison several that share their steps, with the finest last. */
  protected readonly grids: GridState[];

  /** Each of the `variants` overrides the settings for one grid. */
  constructor(
    private readonly settings: Settings,
    kernels: WaveKernels,
    variants: Partial<Settings>[] = [{}],
  ) {
    super();
    this.grids = variants.map((variant) => {
      const { method, resolution, params } = { ...settings, ...variant };
      return new GridState(new DiscreteSystem(kernels, method, resolution, params as WaterParams));
    });
    this.layout = createLayout(this.grids[0].system);
  }

  protected initialise(): void {
    const { initial, seed } = this.settings;
    for (const grid of this.grids) {
      fillInitialFlow(grid.system, grid.start.now, initial, seed);
      grid.setBottom(buildBottom(grid.system, seed), false);
      checkStart(grid.system, grid.start.limits);
    }
  }

  protected chooseStep(): number {
    const steps = this.grids.map(({ system, start }) => chooseStep(system.params, start.limits, start.gap));
    return Math.min(...steps);
  }

  protected advance(step: number): string | undefined {
    for (const grid of this.grids) {
      const { system, stepper, start, end } = grid;
      const depth = system.isLinear ? system.params.depth : start.limits.maxDepth;
      stepper.advance(end, start, step, this.stepSize, depth);
      grid.updateBoundariesAndLimits(end);
      const fault = applyWetDry(grid) ?? findFault(system, end.limits);
      if (fault) return fault;
    }
    return undefined;
  }

  protected accept(): void {
    for (const grid of this.grids) [grid.start, grid.end] = [grid.end, grid.start];
  }

  /** A refused change leaves everything as it was. The finest grid has the tightest limits, so it is changed first. */
  protected setParams(params: WaterParams): void {
    for (const grid of this.grids.toReversed()) {
      const { system, start } = grid;
      const [old, before] = [system.params, grid.save()];
      try {
        system.configure(params);
        if (params.stepper !== old.stepper) start.gap = 0;
        if (params.topography === old.topography) grid.updateBoundariesAndLimits(start);
        else grid.setBottom(buildBottom(system, this.settings.seed), this.steps > 0);
        checkStart(system, start.limits);
      } catch (error) {
        system.configure(old);
        grid.load(before);
        throw error;
      }
    }
  }

  protected applyStroke(stroke: Stroke): void {
    for (const grid of this.grids) applyStroke(grid, stroke);
  }

  protected saveState(): SavedState {
    return this.grids[0].save();
  }

  protected loadState(saved: SavedState): void {
    this.grids[0].load(saved);
  }

  protected output(at: StepEnd): Output {
    return createOutput(this.grids[0], at);
  }

  protected drawAt(request: DrawRequest): DisplayList {
    return draw(this.grids[0], request);
  }
}
