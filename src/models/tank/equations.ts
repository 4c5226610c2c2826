/*
 * Layered quasi-geostrophic flow in a cylinder of radius 1, by CASL (Macaskill, Padden and Dritschel 2003):
 *
 *   Dq/Dt = 0,   u = -∂ψ/∂y,   v = ∂ψ/∂x
 *   ∇²ψ + (1/ρ) ∂/∂z (ρ (f₀/N)² ∂ψ/∂z) = q - f,   ψ = 0 at r = 1,   ∂ψ/∂z = 0 at the top and the bottom
 *
 * q is the potential vorticity (PV), ψ the streamfunction, (u, v) the velocity, ρ the density and N the buoyancy
 * frequency. f = γ (1 - r²) is the Coriolis frequency less its value at the wall, and f₀ its reference value.
 * Contours and residual point vortices carry q in each layer. RK4 moves them, with ψ found on a polar grid.
 */
import { FINE_FACTOR, SURGERY_INTERVAL } from '../../contours/regulariser.js';
import type { DisplayList } from '../../display/display-list.js';
import type { Layout } from '../../display/layout.js';
import type { Kernels } from '../../kernels/kernels.js';
import { rungeKuttaStages } from '../../numerics/runge-kutta.js';
import { UNBOUNDED_GROWTH } from '../shared/blow-up.js';
import { Model, type DrawRequest, type Output, type Params } from '../shared/model.js';
import type { Progress, Settings, StepEnd } from '../shared/model.js';
import type { Stroke } from '../shared/results.js';
import { savedNumber, savedPart, type SavedState } from '../shared/saved-state.js';
import { shortestStep, VORTICITY_PER_STEP } from '../shared/time-step.js';
import { verticalModes } from '../shared/vertical-modes.js';
import type { TankParams } from './description.js';
import { createLayout, draw } from './draw.js';
import { PolarGrid } from './grid.js';
import { createInitialField } from './initial.js';
import { createOutput, type Tank } from './output.js';
import { Conversion } from './solver/conversion.js';
import { Inversion } from './solver/inversion.js';
import { Layer } from './solver/layer.js';
import { PolarSplines } from './solver/polar-spline.js';
import { findFootprints } from './stroke.js';

/** The frequency of the fastest Rossby wave is gamma times 0.152. Counting this as PV gives it 20 steps a period. */
const GAMMA_AS_PV = 0.25;

/** Contours are traced on a grid of at most 8192 across. */
const MOST_DETAIL = 512;

/** However many layers share the budget, each may have this many nodes. */
const LEAST_BUDGET = 2000;

export class TankModel extends Model {
  readonly layout: Layout;
  /** The sum of dt × max|q - f| since the last surgery. */
  private vorticityIntegral = 0;
  private readonly tank: Tank;
  private readonly inversion: Inversion;

  constructor(
    private readonly settings: Settings,
    kernels: Kernels,
    private readonly progress?: Progress,
  ) {
    super();
    const params = settings.params as TankParams;
    const grid = new PolarGrid(settings.resolution, params.radialGrid);
    const splines = new PolarSplines(grid);
    const vertical = verticalModes(params);
    const budget = Math.max(params.nodeBudget / params.layers, LEAST_BUDGET);
    const detail = Math.min((grid.rays * params.fineFactor) / FINE_FACTOR, MOST_DETAIL);
    const shared = {
      grid,
      splines,
      conversion: new Conversion(grid),
      kernels,
      detail,
      levels: params.levels,
    };
    const layers = vertical.weights.map(() => new Layer(shared, budget, params.gamma));
    this.tank = { grid, splines, vertical, layers };
    this.inversion = new Inversion(splines, vertical);
    this.layout = createLayout(params);
  }

  protected initialise(): void {
    const { layers, vertical } = this.tank;
    layers.forEach((layer, l) => {
      layer.initialise(createInitialField(this.settings, vertical.interfaces, l));
      this.progress?.((l + 1) / layers.length);
    });
    this.computeVelocity('start');
  }

  protected chooseStep(): number {
    const rossby = GAMMA_AS_PV * Math.abs(this.tank.layers[0].gamma);
    return shortestStep(VORTICITY_PER_STEP / Math.max(this.peakAt('start'), rossby));
  }

  protected advance(step: number): string | undefined {
    for (const stage of rungeKuttaStages(step)) {
      for (const layer of this.tank.layers) for (const points of layer.movingPoints) points.advance(stage);
      this.computeVelocity('end');
    }
    return Number.isFinite(this.peakAt('end')) ? undefined : UNBOUNDED_GROWTH;
  }

  protected accept(): void {
    this.vorticityIntegral += (VORTICITY_PER_STEP * this.attempted) / this.stepSize;
    for (const layer of this.tank.layers) layer.accept();
    // Whole steps add up to the interval only to within rounding.
    if (this.vorticityIntegral < SURGERY_INTERVAL - 1e-9) return;
    this.vorticityIntegral = 0;
    for (const layer of this.tank.layers) layer.regularise();
    this.computeVelocity('start');
  }

  /** The tendency: the velocities of nodes and residual vortices, from their positions. */
  private computeVelocity(at: StepEnd): void {
    const { layers } = this.tank;
    for (const layer of layers) layer.computeGridPv(at);
    this.inversion.invert(layers.map((layer) => layer.gridded[at]));
    for (const layer of layers) layer.interpolateVelocity(at);
  }

  private peakAt(at: StepEnd): number {
    return Math.max(...this.tank.layers.map(({ gridded }) => gridded[at].peak));
  }

  protected output(at: StepEnd, layer: number): Output {
    return createOutput({ ...this.tank, fraction: at === 'start' ? 0 : 1, step: this.attempted }, layer - 1);
  }

  protected drawAt(request: DrawRequest): DisplayList {
    return draw({ ...this.tank, fraction: request.fraction, step: this.attempted }, request);
  }

  protected setParams(params: Params): void {
    for (const layer of this.tank.layers) layer.setGamma((params as TankParams).gamma);
    this.computeVelocity('start');
  }

  protected applyStroke(stroke: Stroke): void {
    const touched = this.tank.layers.filter((_, l) => (stroke.layer ?? l + 1) === l + 1);
    for (const footprint of findFootprints(stroke, this.tank.grid.rays)) {
      for (const layer of touched) layer.add(footprint);
      this.computeVelocity('start');
    }
  }

  protected saveState(): SavedState {
    const layers = Object.fromEntries(this.tank.layers.map((layer, l) => [l + 1, layer.save()]));
    return { twist: this.vorticityIntegral, layers };
  }

  protected loadState(saved: SavedState): void {
    this.vorticityIntegral = savedNumber(saved, 'twist', 0);
    this.tank.layers.forEach((layer, l) => layer.load(savedPart(savedPart(saved, 'layers'), `${l + 1}`)));
    this.computeVelocity('start');
  }
}
