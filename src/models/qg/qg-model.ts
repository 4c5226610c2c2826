import { EddyscopeError } from '../../errors.js';
import type { Kernels } from '../../kernels/kernels.js';
import { PeriodicSpace } from '../../kernels/periodic-space.js';
import { END, START } from '../../kernels/track.js';
import { peakOf } from '../../numerics/arrays.js';
import { rungeKuttaStages } from '../../numerics/runge-kutta.js';
import type { Model, Params, Picture, Reading, Settings } from '../model.js';
import type { Stroke } from '../results.js';
import { savedNumber, savedPart, type SavedState } from '../saved-state.js';
import { ContourCarrier } from './carriers/contour-carrier.js';
import { PointVortices } from './carriers/point-vortices.js';
import type { QgParams } from './description.js';
import { Flow } from './flow.js';
import { startingField } from './initial.js';
import { QgReading } from './reading.js';
import { strokeVorticity } from './stroke.js';

/** The adaptive step times the peak vorticity. The fastest vortex turns by a quarter of a radian in a step. */
const STEP_TWIST = 0.5;
const LONGEST_STEP = 0.5;

/** PV is conserved, so vorticity this many times all that was put in can only be numerical. */
const BLOW_UP_GROWTH = 100;

/** Quasi-geostrophic flow on the periodic square (Fontane and Dritschel 2009, eq. 2). */
export class QgModel implements Model {
  time = 0;
  steps = 0;
  readonly space: PeriodicSpace;
  readonly flow: Flow;
  readonly pv: ContourCarrier;
  private params: QgParams;
  /** The largest PV that has been put in. */
  private scale = 0;
  private peakVorticity = 0;
  private attempted = { step: 0, peakVorticity: 0 };

  static async create(settings: Settings, kernels: Kernels, saved?: SavedState): Promise<QgModel> {
    const model = new QgModel(settings, kernels);
    await (saved ? model.load(saved) : model.start(settings));
    model.peakVorticity = await model.flow.invert(model.pv.spectra.start).peakVorticity();
    return model;
  }

  private constructor(settings: Settings, kernels: Kernels) {
    this.params = settings.params as QgParams;
    this.space = new PeriodicSpace(kernels, settings.resolution);
    this.flow = new Flow(this.space);
    this.pv = new ContourCarrier(this.space, new PointVortices(this.space), this.params);
  }

  private async start({ initial, seed }: Settings): Promise<void> {
    const field = await startingField(this.space, initial, seed);
    await this.pv.start(field);
    this.scale = peakOf(field.patches?.values ?? (await this.space.values(field.spectrum)));
  }

  get stepSize(): number {
    return this.params.timeStep || Math.min(STEP_TWIST / this.peakVorticity, LONGEST_STEP);
  }

  get timeToPause(): number {
    return this.pv.twistToRecontouring / this.peakVorticity;
  }

  async attempt(step: number): Promise<void> {
    const { pv, flow } = this;
    for (const stage of rungeKuttaStages(step)) {
      flow.invert(stage.index === START ? pv.spectra.start : pv.gather(stage.index));
      pv.advance(stage, flow);
    }
    const peakVorticity = await flow.invert(pv.gather(END)).peakVorticity();
    if (
      !(peakVorticity <= BLOW_UP_GROWTH * Math.max(this.scale, this.peakVorticity / 10)) ||
      (await pv.isTorn(step * this.peakVorticity))
    ) {
      throw new EddyscopeError(
        'blow-up',
        `The run blew up after time ${this.time.toPrecision(4)}: a step of ${step.toPrecision(3)} is unstable for this flow.`,
      );
    }
    this.attempted = { step, peakVorticity };
  }

  async accept(): Promise<void> {
    const { step, peakVorticity } = this.attempted;
    await this.pv.accept(step * this.peakVorticity);
    this.peakVorticity = peakVorticity;
    this.time += step;
    this.steps++;
  }

  read(state: 'start' | 'attempt'): Reading {
    return new QgReading(this, state === 'start' ? START : END);
  }

  async picture(fraction: number): Promise<Picture> {
    const { contours, residual, diabatic } = this.pv;
    const smooth = diabatic
      ? await this.space.spline(residual.spectra.at(fraction < 0.5 ? START : END))
      : undefined;
    const sharp = { contours: await contours.during(fraction), jump: contours.jump };
    return { field: { sharp, smooth }, range: this.scale || 1 };
  }

  set(params: Params): Promise<void> {
    this.params = params as QgParams;
    return Promise.resolve();
  }

  async stir(stroke: Stroke): Promise<void> {
    const { space, pv } = this;
    const added = strokeVorticity(stroke, space.size, space.spacing);
    const spectrum = space.analyse(space.spectrum(), added);
    pv.add(spectrum);
    space.kernels.release(spectrum);
    this.peakVorticity = await this.flow.invert(pv.spectra.start).peakVorticity();
    this.scale = Math.max(this.scale, this.peakVorticity);
  }

  async save(): Promise<SavedState> {
    return { time: this.time, steps: this.steps, scale: this.scale, pv: await this.pv.save() };
  }

  private load(saved: SavedState): void {
    this.time = savedNumber(saved, 'time', 0);
    this.steps = savedNumber(saved, 'steps', 0);
    this.scale = savedNumber(saved, 'scale', 0);
    this.pv.load(savedPart(saved, 'pv'));
  }
}
