import type { LegacyModel } from '../shared/legacy.js';
import type { Spectrum } from '../../kernels/kernels.js';
import type { PeriodicSpace } from '../../kernels/periodic-space.js';
import { END, START, type StageIndex } from '../../kernels/stage-buffers.js';
import { rungeKuttaStages } from '../../numerics/runge-kutta.js';
import type { DisplayList } from '../../display/display-list.js';
import type { Layout } from '../../display/layout.js';
import type { DrawRequest, Params, Reading, Settings } from '../shared/model.js';
import type { Stroke } from '../shared/results.js';
import { savedNumber, savedPart, type SavedState } from '../shared/saved-state.js';
import { blowUp, isRunaway, SHEAR_GAIN, type Input } from './blow-up.js';
import { contoursIn } from './carriers/contour-carrier.js';
import type { Column } from './column.js';
import { description, type QgParams } from './description.js';
import type { Peaks } from './flow.js';
import { Forcing } from './forcing.js';
import { QgLayer } from './layer.js';
import { flowBand } from './methods.js';
import { QgReading } from './reading/reading.js';
import { dampingStep, physicalStep, STEP_CHANGE } from './step-size.js';
import { strokeDye, strokeVorticity } from './stroke.js';

/** Layers within this share of the strongest are regularised with it, so that rounding cannot set equal layers apart. */
const ALIKE = 0.999;

/** Rounding can give even a fluid at rest this share of its PV as vorticity. */
const ROUNDING = 1e-6;

/** `StiffDamping` is of lower order than RK4, so the layer that uses it takes this share of its usual step. */
const STIFF_SHARE = 1 / 4;

/** `StiffDamping` is used where it makes the step this many times longer. */
const STIFF_GAIN = 2;

/** Quasi-geostrophic flow on the periodic square (Fontane and Dritschel 2009, eq. 2), in the layers of a column. */
export class QgModel implements LegacyModel {
  readonly layout: Layout = { kind: 'periodic', extent: description.extent };
  time = 0;
  steps = 0;
  readonly settings: Settings;
  readonly space: PeriodicSpace;
  readonly column: Column;
  readonly forcing: Forcing;
  /** From the top. */
  readonly layers: readonly QgLayer[];
  private params: QgParams;
  private readonly input: Input = { pv: 0, energy: 0 };
  private attempted: { step: number; peaks: Peaks[] } = { step: 0, peaks: [] };
  /** The top layer's PV in the state whose flows the layers hold. */
  private inverted?: Spectrum;

  constructor(settings: Settings, space: PeriodicSpace, column: Column) {
    this.settings = settings;
    this.params = settings.params as QgParams;
    this.space = space;
    this.column = column;
    this.forcing = new Forcing(space, settings.seed);
    this.layers = column.shareOut(this.params).map((params, l) => new QgLayer(this, l, params));
    this.layers.forEach(({ sources }, l) => {
      sources.stretching = column.coupling[l].flatMap((factor, k) =>
        factor ? [[factor, this.layers[k]] as const] : [],
      );
    });
  }

  /** Starts or resumes the run. */
  async open(saved?: SavedState): Promise<this> {
    await this.configure();
    if (saved) this.load(saved);
    else this.input.pv += await this.mostOf((layer) => layer.start());
    await this.changed();
    return this;
  }

  get stepSize(): number {
    return this.planStep().step;
  }

  get timeToPause(): number {
    const times = this.layers.flatMap(({ carriers, peaks }) =>
      carriers.map((carrier) => (contoursIn(carrier)?.twistToRecontouring ?? Infinity) / peaks.vorticity),
    );
    return Math.min(...times);
  }

  /** Gives every layer the flow of a moment, unless they have it already. */
  invert(moment: StageIndex | 'previous'): void {
    const { layers } = this;
    const pvs = layers.map(({ pv, previous }) =>
      moment === 'previous' ? previous.spectrum : pv.spectra.at(moment),
    );
    if (pvs[0] === this.inverted) return;
    const flows = layers.map(({ flow }) => flow);
    this.column.invert(flows, pvs);
    for (const flow of flows) flow.forget();
    this.inverted = pvs[0];
  }

  async attempt(step: number): Promise<void> {
    const { layers, params } = this;
    this.forgetPictures();
    const { stiff } = this.planStep();
    for (const stage of rungeKuttaStages(step)) {
      if (stage.index !== START) this.gather(stage.index, stage.elapsed, stiff);
      this.invert(stage.index);
      for (const layer of layers) layer.advance(stage, layer === stiff);
    }
    for (const { dye } of layers) dye?.gather(END);
    this.gather(END, step, stiff);
    this.invert(END);

    const input = {
      ...this.input,
      energy: this.input.energy + params.forcing * Math.max(step, params.forcingTime),
    };
    const reached: Peaks[] = [];
    const twists = this.twists(step);
    for (const [l, layer] of layers.entries()) {
      const { flow, carriers } = layer;
      const peaksAtEnd = await flow.peaks();
      let unsound = isRunaway(peaksAtEnd, input, params);
      // An adaptive step cannot tear contours, and the check would cost a GPU a read.
      for (const carrier of params.timeStep > 0 ? carriers : [])
        unsound ||= (await contoursIn(carrier)?.isTorn(twists[l])) ?? false;
      // A fixed step can be unstable for the dye alone, as in a uniform current.
      if (params.timeStep > 0) unsound ||= !(await layer.hasFiniteDye());
      if (unsound) throw blowUp(this.time, this.settings.method, params);
      reached.push(peaksAtEnd);
    }
    this.attempted = { step, peaks: reached };
  }

  async accept(time: number): Promise<void> {
    const { step, peaks } = this.attempted;
    const twists = this.twists(step);
    this.steps++;
    for (const [l, layer] of this.layers.entries()) {
      layer.remember();
      for (const carrier of layer.carriers) await carrier.accept(twists[l]);
      await layer.tracers.accept(this.steps);
      layer.peaks = peaks[l];
    }
    if (this.inverted !== this.layers[0].pv.spectra.start) this.inverted = undefined;
    this.input.energy += step * this.params.forcing;
    this.time = time;
    this.forgetPictures();
  }

  read(state: 'start' | 'attempt', layer: number): Reading {
    return state === 'start'
      ? new QgReading(this, layer, START, this.time)
      : new QgReading(this, layer, END, this.time + this.attempted.step);
  }

  draw(request: DrawRequest): Promise<DisplayList> {
    return this.layers[request.layer === 'all' ? 0 : request.layer - 1].drawing.draw(request);
  }

  async set(params: Params): Promise<void> {
    const before = this.layers.map((layer) => layer.params);
    this.params = params as QgParams;
    this.column.shareOut(this.params).forEach((felt, l) => (this.layers[l].params = felt));
    await this.configure(before);
    for (const [l, layer] of this.layers.entries()) await layer.layPassives(before[l]);
    await this.changed();
  }

  async stir(stroke: Stroke): Promise<void> {
    const { space, input } = this;
    const layers = stroke.layer ? [this.layers[stroke.layer - 1]] : this.layers;
    const vorticity = strokeVorticity(stroke, space.size);
    const dye = strokeDye(stroke, space.size);
    await space.withSpectrum(async (spectrum) => {
      if (vorticity) {
        space.analyse(spectrum, vorticity);
        for (const layer of layers) input.pv = Math.max(input.pv, await layer.addPv(spectrum));
        for (const layer of this.layers) layer.remember();
      }
      if (dye) {
        space.analyse(spectrum, dye);
        for (const layer of layers) await layer.addDye(spectrum);
      }
    });
    await this.changed();
  }

  /** The top layer's parts lie beside the time, and the others' under `layer2` and so on. */
  async save(): Promise<SavedState> {
    const saved: SavedState = { time: this.time, steps: this.steps, input: { ...this.input } };
    for (const [l, layer] of this.layers.entries()) {
      const parts = await layer.save();
      Object.assign(saved, l === 0 ? parts : { [`layer${l + 1}`]: parts });
    }
    return saved;
  }

  private load(saved: SavedState): void {
    const input = savedPart(saved, 'input');
    this.time = savedNumber(saved, 'time', 0);
    this.steps = savedNumber(saved, 'steps', 0);
    this.input.pv = savedNumber(input, 'pv', 0);
    this.input.energy = savedNumber(input, 'energy', 0);
    this.layers.forEach((layer, l) => layer.load(l === 0 ? saved : savedPart(saved, `layer${l + 1}`)));
  }

  /** Brings the inversion and the layers into line with the parameters, which for each were `before`. */
  private async configure(before: readonly QgParams[] = []): Promise<void> {
    const { params, input } = this;
    input.pv += await this.mostOf((layer, l) => layer.configure(before[l]));
    for (const { params: felt } of this.layers) {
      const shearing = SHEAR_GAIN * Math.abs(felt.current - params.current);
      input.pv = Math.max(input.pv, Math.PI * Math.abs(felt.beta), shearing);
    }
    if (params.forcing > 0) this.forcing.configure(params);
    this.column.configure(params, flowBand(this.settings.method, this.space.size));
  }

  /** The step times each layer's peak vorticity, which times its regularisation. */
  private twists(step: number): number[] {
    const peaks = this.layers.map(({ peaks }) => peaks.vorticity);
    const most = Math.max(...peaks);
    return peaks.map((peak) => step * (peak > ALIKE * most ? most : peak));
  }

  private async mostOf(job: (layer: QgLayer, l: number) => Promise<number>): Promise<number> {
    let most = 0;
    for (const [l, layer] of this.layers.entries()) most = Math.max(most, await job(layer, l));
    return most;
  }

  /** The next whole step, and the bottom layer if its damping is too fast for RK4 to follow in that step. */
  private planStep(): { step: number; stiff?: QgLayer } {
    const { layers, params, column } = this;
    const { size } = this.space;
    if (params.timeStep > 0) return { step: params.timeStep };
    // The column answers for the part of a layer's gradient that comes from the shear.
    const physical = layers.map(({ peaks, backdrop, params: felt }) =>
      physicalStep(peaks, backdrop, { ...felt, beta: params.beta }, size, column.eigenvalues[1] ?? 0),
    );
    const methods = layers.map(({ pv, peaks, params: felt }) => pv.longestStep(peaks, felt));
    const undamped = Math.min(column.longestStep, 1 / (ROUNDING * this.input.pv), ...physical, ...methods);
    const bottom = layers.length - 1;
    const explicit = Math.min(undamped, dampingStep(layers[bottom].params, size));
    // Relaxation that couples layers is always followed.
    const coupled = bottom > 0 ? STEP_CHANGE / params.relaxation : Infinity;
    const exact = Math.min(undamped, STIFF_SHARE * physical[bottom], coupled);
    return exact > STIFF_GAIN * explicit ? { step: exact, stiff: layers[bottom] } : { step: explicit };
  }

  private gather(moment: StageIndex, elapsed: number, stiff?: QgLayer): void {
    for (const { pv } of this.layers) pv.gather(moment);
    this.inverted = undefined;
    if (!stiff) return;
    this.invert(moment);
    stiff.damp(moment, elapsed);
    this.inverted = undefined;
  }

  /** To be called when the start has changed other than by a step. */
  private async changed(): Promise<void> {
    this.forgetPictures();
    this.inverted = undefined;
    this.invert(START);
    for (const layer of this.layers) layer.peaks = await layer.flow.peaks();
  }

  private forgetPictures(): void {
    for (const { drawing } of this.layers) drawing.forget();
  }
}
