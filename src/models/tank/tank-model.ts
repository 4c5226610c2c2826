import type { LegacyModel } from '../shared/legacy.js';
import { FINE_FACTOR } from '../../contours/regulariser.js';
import type { Raster } from '../../kernels/raster.js';
import { rungeKuttaStages } from '../../numerics/runge-kutta.js';
import type { DisplayList } from '../../display/display-list.js';
import type { Layout } from '../../display/layout.js';
import { blowUpAfter } from '../shared/blow-up.js';
import type { DrawRequest, Params, Progress, Reading, Settings } from '../shared/model.js';
import type { Stroke } from '../shared/results.js';
import { savedNumber, savedPart, type SavedState } from '../shared/saved-state.js';
import { shortestStep } from '../shared/time-step.js';
import { verticalModes } from '../shared/vertical-modes.js';
import { Conversion } from './conversion.js';
import type { TankParams } from './description.js';
import type { Moment } from './fields.js';
import { startingField } from './initial.js';
import { Inversion } from './inversion.js';
import { Layer } from './layer.js';
import type { Phase } from './nodes.js';
import { layoutOf, TankDrawing } from './draw.js';
import { PolarGrid } from './polar-grid.js';
import { PolarSplines } from './polar-spline.js';
import { readingOf } from './reading.js';
import { footprintsOf } from './stroke.js';

/** The step times the peak of q - f. The fastest vortex turns by a quarter of a radian in a step. */
const STEP_TWIST = 0.5;

/** Surgery follows when the steps add up to this twist (Fontane and Dritschel 2009, section 2.3), to within rounding. */
const SURGERY_TWIST = 2.5 - 1e-9;

/** The frequency of the fastest Rossby wave is gamma times 0.152. Counting this as PV gives it 20 steps a period. */
const GAMMA_AS_PV = 0.25;

/** Contours are traced on a grid of at most 8192 across. */
const MOST_DETAIL = 512;

/** Layers of contours in a round tank, by the CASL algorithm of Macaskill, Padden and Dritschel (2003). */
export class TankModel implements LegacyModel {
  time = 0;
  readonly timeToPause = Infinity;
  readonly layout: Layout;
  private steps = 0;
  /** Since the last surgery. */
  private twist = 0;
  private attempted = 0;
  private gamma: number;
  private readonly fluid: Pick<Moment, 'grid' | 'splines' | 'vertical' | 'layers'>;
  private readonly inversion: Inversion;
  private readonly drawing: TankDrawing;

  constructor(settings: Settings, raster: Raster, saved?: SavedState, progress?: Progress) {
    const params = settings.params as TankParams;
    const grid = new PolarGrid(settings.resolution, params.radialGrid);
    const splines = new PolarSplines(grid);
    const vertical = verticalModes(params);
    const budget = params.nodeBudget / params.layers;
    const detail = Math.min((grid.rays * params.fineFactor) / FINE_FACTOR, MOST_DETAIL);
    const basin = {
      grid,
      splines,
      conversion: new Conversion(grid),
      raster,
      levels: params.levels,
      detail,
      budget,
    };
    const layers = vertical.weights.map(() => new Layer(basin, params.gamma));
    this.gamma = params.gamma;
    this.fluid = { grid, splines, vertical, layers };
    this.inversion = new Inversion(grid, splines, vertical);
    this.layout = layoutOf(params);
    this.drawing = new TankDrawing(params);

    if (saved) this.load(saved);
    else {
      const { interfaces } = vertical;
      layers.forEach((layer, l) => {
        const down = 1 - (interfaces[l] + interfaces[l + 1]) / (2 * params.depth);
        layer.begin(startingField(settings.initial, { layer: l + 1, down, seed: settings.seed }));
        progress?.((l + 1) / layers.length);
      });
    }
    this.solve('start');
  }

  get stepSize(): number {
    return shortestStep(STEP_TWIST / Math.max(this.peakAt('start'), GAMMA_AS_PV * Math.abs(this.gamma)));
  }

  attempt(step: number): Promise<void> {
    for (const stage of rungeKuttaStages(step)) {
      for (const layer of this.fluid.layers) layer.advance(stage);
      this.solve('end');
    }
    this.attempted = step;
    return Number.isFinite(this.peakAt('end')) ? Promise.resolve() : Promise.reject(blowUpAfter(this.time));
  }

  accept(time: number): Promise<void> {
    const { layers } = this.fluid;
    this.twist += (STEP_TWIST * this.attempted) / this.stepSize;
    this.time = time;
    this.steps++;
    for (const layer of layers) layer.accept();
    if (this.twist >= SURGERY_TWIST) {
      this.twist = 0;
      for (const layer of layers) layer.regularise();
      this.solve('start');
    }
    return Promise.resolve();
  }

  read(state: 'start' | 'attempt', layer: number): Reading {
    return readingOf(this.moment(state === 'start' ? 0 : 1), layer - 1);
  }

  draw(request: DrawRequest): Promise<DisplayList> {
    return Promise.resolve(this.drawing.draw(this.moment(request.fraction), request));
  }

  set(params: Params): Promise<void> {
    this.gamma = (params as TankParams).gamma;
    for (const layer of this.fluid.layers) layer.setGamma(this.gamma);
    this.solve('start');
    return Promise.resolve();
  }

  stir(stroke: Stroke): Promise<void> {
    const touched = this.fluid.layers.filter((_, l) => (stroke.layer ?? l + 1) === l + 1);
    for (const footprint of footprintsOf(stroke, this.fluid.grid.rays)) {
      for (const layer of touched) layer.add(footprint);
      this.solve('start');
    }
    return Promise.resolve();
  }

  save(): Promise<SavedState> {
    const { time, steps, twist } = this;
    const layers = Object.fromEntries(this.fluid.layers.map((layer, l) => [l + 1, layer.save()]));
    return Promise.resolve({ time, steps, twist, layers });
  }

  private load(saved: SavedState): void {
    this.time = savedNumber(saved, 'time', 0);
    this.steps = savedNumber(saved, 'steps', 0);
    this.twist = savedNumber(saved, 'twist', 0);
    this.fluid.layers.forEach((layer, l) => layer.load(savedPart(savedPart(saved, 'layers'), `${l + 1}`)));
  }

  /** From the positions of the nodes to their velocities. */
  private solve(phase: Phase): void {
    const { layers } = this.fluid;
    for (const layer of layers) layer.gather(phase);
    this.inversion.invert(layers.map((layer) => layer.flows[phase]));
    for (const layer of layers) layer.takeVelocity(phase);
  }

  private peakAt(phase: Phase): number {
    return Math.max(...this.fluid.layers.map(({ flows }) => flows[phase].peak));
  }

  private moment(fraction: number): Moment {
    return { ...this.fluid, gamma: this.gamma, fraction, step: this.attempted, steps: this.steps };
  }
}
