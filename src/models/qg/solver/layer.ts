import type { Spectrum } from '../../../kernels/kernels.js';
import type { PeriodicSpace } from '../../../kernels/periodic-space.js';
import { END, START, type StageIndex } from '../../../kernels/stage-buffers.js';
import { extent, maxAbs } from '../../../numerics/arrays.js';
import type { Stage } from '../../../numerics/runge-kutta.js';
import type { Initial } from '../../shared/description.js';
import type { Settings } from '../../shared/model.js';
import { savedNumber, savedPart, type SavedState } from '../../shared/saved-state.js';
import { selectLayer } from '../../shared/stratification.js';
import type { QgParams } from '../description.js';
import { AreaError } from '../diagnostics/area-error.js';
import { LayerDrawer } from '../draw.js';
import { fillField, startScheme } from '../initial.js';
import { loadSpectrum, type AdvectionScheme } from '../methods/advection-scheme.js';
import { asContourScheme } from '../methods/contour-scheme.js';
import { METHODS } from '../methods/schemes.js';
import type { LayerState } from '../state.js';
import type { Column } from './column.js';
import { Flow, type Peaks } from './flow.js';
import type { Forcing } from './forcing.js';
import { Sources } from './sources.js';
import type { FixedFields } from './step-size.js';
import { StiffDamping } from './stiff-damping.js';
import { Tracers } from './tracers.js';

const NOTHING: Initial = { kind: 'patches', patches: [] };

/** Added to the seed, so that each random field has phases of its own. */
const SEED_OFFSETS = { topography: 0x1000_0001, equilibrium: 0x2000_0002, dye: 0x3000_0003 };

/** Past this a dye has blown up, though it is still finite in single precision. */
const LARGEST_DYE = 1e20;

/** The parts of the model that its layers share. */
interface LayerContext {
  readonly settings: Settings;
  readonly space: PeriodicSpace;
  readonly column: Column;
  readonly forcing: Forcing;
  readonly startTime: number;
  invert(moment: StageIndex | 'previous'): void;
}

/** One layer, with its own parameters: its PV, flow, sources, dye and tracers. */
export class QgLayer implements LayerState {
  readonly space: PeriodicSpace;
  readonly flow: Flow;
  readonly sources: Sources;
  readonly pv: AdvectionScheme;
  dye?: AdvectionScheme;
  readonly tracers: Tracers;
  readonly previous: { time: number; readonly spectrum: Spectrum };
  readonly areaError: AreaError;
  readonly drawer: LayerDrawer;
  /** The peaks of the flow at the start of the step. */
  peaks: Peaks = { vorticity: 0, u: 0, v: 0 };
  readonly fixedFields: FixedFields = { relief: 0, equilibrium: 0 };
  private stiffDamping?: StiffDamping;

  constructor(
    private readonly model: LayerContext,
    /** The layer's place, from 0 at the top. */
    private readonly index: number,
    public params: QgParams,
  ) {
    const { space, settings } = model;
    this.space = space;
    this.flow = new Flow(space);
    this.sources = new Sources(space, model.forcing);
    this.pv = METHODS[settings.method](space, params);
    this.tracers = new Tracers(space.kernels);
    this.previous = { time: 0, spectrum: space.spectrum() };
    this.drawer = new LayerDrawer(this, index);
    this.areaError = new AreaError(params.beta, (ownSpace) => {
      const pv = METHODS[settings.method](ownSpace, params);
      asContourScheme(pv)?.setBeta(params.beta);
      return this.initialisePv(pv);
    });
  }

  get schemes(): AdvectionScheme[] {
    return this.dye ? [this.pv, this.dye] : [this.pv];
  }

  flowAt(moment: StageIndex | 'previous'): Flow {
    this.model.invert(moment);
    return this.flow;
  }

  /** Takes one RK4 stage, after its inversion. If the damping `isStiff`, it and the forcing are left to `damp`. */
  advance(stage: Stage, isStiff: boolean): void {
    const { pv, dye, flow, peaks, params, sources, model } = this;
    const carried = asContourScheme(pv)?.gradient ?? 0;
    if (isStiff && stage.index === START) {
      (this.stiffDamping ??= new StiffDamping(this.space)).begin(
        sources.computeDiabatic(flow, model.startTime),
        (kx, ky) => sources.dampingFactor(kx, ky) * model.column.bottomResponse(kx, ky),
      );
    }
    const source = isStiff
      ? sources.computePlanetary(flow, carried)
      : sources.computeTotal(flow, model.startTime + stage.elapsed, carried);
    pv.advance(stage, { flow, peaks, params, source });
    dye?.advance(stage, { flow, peaks, params });
    this.tracers.advance(stage, flow);
  }

  /** Adds stiff damping and the forcing to the PV of a moment, which has been gridded and inverted without them. */
  damp(moment: StageIndex, elapsed: number): void {
    const source = this.sources.computeDiabatic(this.flow, this.model.startTime + elapsed);
    if (this.stiffDamping) this.pv.addAt(moment, this.stiffDamping.integrate(source, elapsed));
  }

  /** Sets up time 0, and returns max|PV|. */
  async initialise(): Promise<number> {
    await this.initialisePv(this.pv);
    this.recordPrevious();
    await this.initialisePassives();
    return this.measurePeak(this.pv.spectra.start);
  }

  /** Applies the parameters, which were `before`, to the flow and the sources. Returns the PV that this adds. */
  async configure(before?: QgParams): Promise<number> {
    const { params, space, flow, sources, pv } = this;
    const fields = [
      ['topography', flow.topography, 1],
      ['equilibrium', sources.equilibrium, space.size],
    ] as const;
    let added = 0;
    for (const [name, spectrum, steepness] of fields) {
      if (params[name] === (before?.[name] ?? null)) continue;
      await fillField(
        spectrum,
        space,
        this.select(params[name]),
        this.model.settings.seed + SEED_OFFSETS[name],
      );
      if (name === 'equilibrium') await this.removeMean(spectrum);
      // Topography stretches the bottom layer alone, so its PV is divided by that layer's share of the mass.
      else space.kernels.combine(spectrum, [1 / this.model.column.modes.weights[this.index], spectrum]);
      added += steepness * (await this.measurePeak(spectrum));
      await this.measureFixedFields();
    }
    flow.current = params.current;
    sources.configure(params);
    asContourScheme(pv)?.setBeta(params.beta);
    if (sources.diabatic) asContourScheme(pv)?.expectSources();
    return added;
  }

  async initialisePassives(before?: QgParams): Promise<void> {
    const { dye, tracers } = this.params;
    if (dye !== (before?.dye ?? null)) await this.initialiseDye(dye);
    if (tracers !== before?.tracers) this.tracers.scatter(tracers, this.model.settings.seed + this.index);
  }

  /** Adds to the PV, and returns the new max|PV|. */
  addPv(spectrum: Spectrum): Promise<number> {
    this.pv.add(spectrum);
    return this.measurePeak(this.pv.spectra.start);
  }

  async addDye(spectrum: Spectrum): Promise<void> {
    (this.dye ?? (await this.initialiseDye(null))).add(spectrum);
  }

  /** Whether a fixed step has torn contours, or was unstable for the dye alone, as it can be in a uniform current. */
  async hasFailedAdvection(vorticityIntegral: number): Promise<boolean> {
    for (const scheme of this.schemes)
      if (await asContourScheme(scheme)?.isTorn(vorticityIntegral)) return true;
    return !!this.dye && !((await this.measurePeak(this.dye.spectra.at(END))) < LARGEST_DYE);
  }

  /** Records the start as the state that rates of change are measured from. */
  recordPrevious(): void {
    this.previous.time = this.model.startTime;
    this.space.kernels.combine(this.previous.spectrum, [1, this.pv.spectra.start]);
  }

  async save(): Promise<SavedState> {
    return {
      previous: { time: this.previous.time, spectrum: await this.space.read(this.previous.spectrum) },
      pv: await this.pv.save(),
      tracers: await this.tracers.save(),
      ...(this.dye && { dye: await this.dye.save() }),
    };
  }

  load(saved: SavedState): void {
    const previous = savedPart(saved, 'previous');
    this.previous.time = savedNumber(previous, 'time', 0, this.model.startTime);
    loadSpectrum(this.space, this.previous.spectrum, previous);
    this.pv.load(savedPart(saved, 'pv'));
    this.tracers.load(savedPart(saved, 'tracers'), this.params.tracers);
    if ('dye' in saved) this.ensureDye().load(savedPart(saved, 'dye'));
  }

  private select(field: Initial | null): Initial {
    return selectLayer(field ?? NOTHING, this.index + 1);
  }

  private initialisePv(pv: AdvectionScheme): Promise<AdvectionScheme> {
    const { settings, column } = this.model;
    const shift = this.params.slant * (column.heights[this.index] - this.params.depth / 2);
    return startScheme(pv, this.select(settings.initial), settings.seed, shift);
  }

  private initialiseDye(dye: Initial | null): Promise<AdvectionScheme> {
    return startScheme(this.ensureDye(), this.select(dye), this.model.settings.seed + SEED_OFFSETS.dye);
  }

  private ensureDye(): AdvectionScheme {
    return (this.dye ??= METHODS[this.model.settings.method](this.space, this.params));
  }

  private async measureFixedFields(): Promise<void> {
    const { space, flow, sources, fixedFields } = this;
    const { min, max } = extent(await space.values(flow.topography));
    fixedFields.relief = max - min;
    const vorticity = space.synthesise(space.scratchGrids.x, flow.laplacian, sources.equilibrium);
    [fixedFields.equilibrium] = await space.kernels.peaks(vorticity);
  }

  private async removeMean(spectrum: Spectrum): Promise<void> {
    const [mean] = await this.space.read(spectrum, 1);
    this.space.kernels.combine(spectrum, [1, spectrum], [-mean, this.space.one]);
  }

  private async measurePeak(spectrum: Spectrum): Promise<number> {
    return maxAbs(await this.space.values(spectrum));
  }
}
