/*
 * Quasi-geostrophic flow on the periodic square [-π, π)², in one layer (Fontane and Dritschel 2009, eq. 2) or several
 * (Dritschel and Ambaum 1997, eq. 1). In each layer:
 *
 *   Dq/Dt = relaxation (1/Ld² - S)(ψ - ψe) - drag ∇²ψ + F
 *   (∇² - 1/Ld² + S) ψ = q - β y - h
 *   u = U - ∂ψ/∂y,   v = ∂ψ/∂x
 *
 * q is the potential vorticity (PV), ψ the streamfunction, and D/Dt the rate of change following the flow (u, v). Ld is
 * the deformation radius, ψe the equilibrium and F the random forcing. S ψ = (1/ρ) ∂/∂z (ρ (f/N)² ∂ψ/∂z) is the
 * stretching between layers, for density ρ, Coriolis frequency f and buoyancy frequency N; it is 0 for one layer. U is
 * the current and β the northward gradient of PV, and a wind shear adds to both. Drag and the topography h act on the
 * bottom layer alone. With `surface`, the inversion is instead ψ = -(q - β y - h) / √(k² + 1/Ld²) at wavenumber k.
 *
 * The state is q - β y. It is stepped by classical RK4, and the methods differ only in how they advect it.
 */
import type { DisplayList } from '../../display/display-list.js';
import type { Layout } from '../../display/layout.js';
import type { Spectrum } from '../../kernels/kernels.js';
import type { PeriodicSpace } from '../../kernels/periodic-space.js';
import { END, START, type StageIndex } from '../../kernels/stage-buffers.js';
import { rungeKuttaStages } from '../../numerics/runge-kutta.js';
import {
  Model,
  type DrawRequest,
  type Output,
  type Params,
  type Settings,
  type StepEnd,
} from '../shared/model.js';
import type { Stroke } from '../shared/results.js';
import { savedNumber, savedPart, type SavedState } from '../shared/saved-state.js';
import { description, type QgParams } from './description.js';
import { asContourScheme } from './methods/contour-scheme.js';
import { selectFlowBand } from './methods/schemes.js';
import { createOutput } from './output.js';
import { explainBlowUp, isRunaway, SHEAR_GAIN, type Input } from './solver/blow-up.js';
import type { Column } from './solver/column.js';
import type { Peaks } from './solver/flow.js';
import { Forcing } from './solver/forcing.js';
import { QgLayer } from './solver/layer.js';
import { planStep } from './solver/step-size.js';
import { sampleDye, sampleVorticity } from './stroke.js';

/** Layers within this share of the strongest are regularised with it, so that rounding cannot part equal layers. */
const NEARLY_EQUAL = 0.999;

export class QgModel extends Model {
  readonly layout: Layout = { kind: 'periodic', extent: description.extent };
  readonly forcing: Forcing;
  /** The layers, from the top. */
  readonly layers: readonly QgLayer[];
  private params: QgParams;
  private readonly input: Input = { pv: 0, energy: 0 };
  private endPeaks: Peaks[] = [];
  /** The top layer's PV at the moment that was last inverted. */
  private inverted?: Spectrum;

  constructor(
    readonly settings: Settings,
    readonly space: PeriodicSpace,
    readonly column: Column,
  ) {
    super();
    this.params = settings.params as QgParams;
    this.forcing = new Forcing(space, settings.seed);
    this.layers = column.deriveLayerParams(this.params).map((params, l) => new QgLayer(this, l, params));
    this.layers.forEach(({ sources }, l) => {
      sources.stretching = column.modes.coupling[l].flatMap((factor, k) =>
        factor ? [[factor, this.layers[k]] as const] : [],
      );
    });
  }

  protected async initialise(): Promise<void> {
    await this.configure();
    this.input.pv += await this.maxOverLayers((layer) => layer.initialise());
    await this.refreshStart();
  }

  override get timeToSlowStep(): number {
    const times = this.layers.flatMap(({ schemes, peaks }) =>
      schemes.map((scheme) => (asContourScheme(scheme)?.integralToRecontour ?? Infinity) / peaks.vorticity),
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
    for (const flow of flows) flow.invalidate();
    this.inverted = pvs[0];
  }

  protected chooseStep(): number {
    return planStep(this, this.params, this.input).step;
  }

  protected advance(step: number): Promise<string | undefined> {
    const { layers } = this;
    const { stiff } = planStep(this, this.params, this.input);
    this.clearDrawCaches();
    for (const stage of rungeKuttaStages(step)) {
      if (stage.index !== START) this.computePv(stage.index, stage.elapsed, stiff);
      this.invert(stage.index);
      for (const layer of layers) layer.advance(stage, layer === stiff);
    }
    for (const { dye } of layers) dye?.computeSpectrum(END);
    this.computePv(END, step, stiff);
    this.invert(END);
    return this.checkEnd(step);
  }

  /** Measures the flow at the end of a step. Returns the cause if it has blown up. */
  private async checkEnd(step: number): Promise<string | undefined> {
    const { params, input } = this;
    const energy = input.energy + params.forcing * Math.max(step, params.forcingTime);
    const integrals = this.integrateVorticity(step);
    for (const [l, layer] of this.layers.entries()) {
      this.endPeaks[l] = await layer.flow.measurePeaks();
      // An adaptive step cannot tear contours or blow up the dye, and that check would cost a GPU a read.
      const hasBlownUp =
        isRunaway(this.endPeaks[l], { ...input, energy }, params) ||
        (params.timeStep > 0 && (await layer.hasFailedAdvection(integrals[l])));
      if (hasBlownUp) return explainBlowUp(this.settings.method, params);
    }
    return undefined;
  }

  protected async accept(): Promise<void> {
    const step = this.attempted;
    const integrals = this.integrateVorticity(step);
    for (const [l, layer] of this.layers.entries()) {
      layer.recordPrevious();
      for (const scheme of layer.schemes) await scheme.accept(integrals[l]);
      await layer.tracers.accept(this.steps + 1);
      layer.peaks = this.endPeaks[l];
    }
    if (this.inverted !== this.layers[0].pv.spectra.start) this.inverted = undefined;
    this.input.energy += step * this.params.forcing;
    this.clearDrawCaches();
  }

  protected output(at: StepEnd, layer: number): Output {
    return at === 'start'
      ? createOutput(this, layer, START, this.startTime)
      : createOutput(this, layer, END, this.startTime + this.attempted);
  }

  protected drawAt(request: DrawRequest): Promise<DisplayList> {
    return this.layers[request.layer === 'all' ? 0 : request.layer - 1].drawer.draw(request);
  }

  protected async setParams(params: Params): Promise<void> {
    const before = this.layers.map((layer) => layer.params);
    this.params = params as QgParams;
    this.column.deriveLayerParams(this.params).forEach((own, l) => (this.layers[l].params = own));
    await this.configure(before);
    for (const [l, layer] of this.layers.entries()) await layer.initialisePassives(before[l]);
    await this.refreshStart();
  }

  protected async applyStroke(stroke: Stroke): Promise<void> {
    const { space, input } = this;
    const layers = stroke.layer ? [this.layers[stroke.layer - 1]] : this.layers;
    const vorticity = sampleVorticity(stroke, space.size);
    const dye = sampleDye(stroke, space.size);
    await space.withSpectrum(async (spectrum) => {
      if (vorticity) {
        space.analyse(spectrum, vorticity);
        for (const layer of layers) input.pv = Math.max(input.pv, await layer.addPv(spectrum));
        for (const layer of this.layers) layer.recordPrevious();
      }
      if (dye) {
        space.analyse(spectrum, dye);
        for (const layer of layers) await layer.addDye(spectrum);
      }
    });
    await this.refreshStart();
  }

  /** The top layer's parts are saved at the top level, and the others' under `layer2` and so on. */
  protected async saveState(): Promise<SavedState> {
    const saved: SavedState = { input: { ...this.input } };
    for (const [l, layer] of this.layers.entries()) {
      const parts = await layer.save();
      Object.assign(saved, l === 0 ? parts : { [`layer${l + 1}`]: parts });
    }
    return saved;
  }

  protected async loadState(saved: SavedState): Promise<void> {
    await this.configure();
    const input = savedPart(saved, 'input');
    this.input.pv = savedNumber(input, 'pv', 0);
    this.input.energy = savedNumber(input, 'energy', 0);
    this.layers.forEach((layer, l) => layer.load(l === 0 ? saved : savedPart(saved, `layer${l + 1}`)));
    await this.refreshStart();
  }

  /** Brings the inversion and the layers into line with the parameters, given each layer's earlier ones. */
  private async configure(before: readonly QgParams[] = []): Promise<void> {
    const { params, input } = this;
    input.pv += await this.maxOverLayers((layer, l) => layer.configure(before[l]));
    for (const { params: own } of this.layers) {
      const shearing = SHEAR_GAIN * Math.abs(own.current - params.current);
      input.pv = Math.max(input.pv, Math.PI * Math.abs(own.beta), shearing);
    }
    if (params.forcing > 0) this.forcing.configure(params);
    this.column.configure(params, selectFlowBand(this.settings.method, this.space.size));
  }

  /** dt × max|vorticity| for each layer. Surgery and remeshing are scheduled by its running sum. */
  private integrateVorticity(step: number): number[] {
    const peaks = this.layers.map(({ peaks }) => peaks.vorticity);
    const most = Math.max(...peaks);
    return peaks.map((peak) => step * (peak > NEARLY_EQUAL * most ? most : peak));
  }

  private async maxOverLayers(job: (layer: QgLayer, l: number) => Promise<number>): Promise<number> {
    let most = 0;
    for (const [l, layer] of this.layers.entries()) most = Math.max(most, await job(layer, l));
    return most;
  }

  /** Brings every layer's PV to the grid at a moment, with the exponential damping of the `stiff` layer. */
  private computePv(moment: StageIndex, elapsed: number, stiff?: QgLayer): void {
    for (const { pv } of this.layers) pv.computeSpectrum(moment);
    this.inverted = undefined;
    if (!stiff) return;
    this.invert(moment);
    stiff.damp(moment, elapsed);
    this.inverted = undefined;
  }

  /** To be called when the start has changed other than by a step. */
  private async refreshStart(): Promise<void> {
    this.clearDrawCaches();
    this.inverted = undefined;
    this.invert(START);
    for (const layer of this.layers) layer.peaks = await layer.flow.measurePeaks();
  }

  private clearDrawCaches(): void {
    for (const { drawer } of this.layers) drawer.invalidate();
  }
}
