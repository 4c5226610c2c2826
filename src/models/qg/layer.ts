import type { Spectrum } from '../../kernels/kernels.js';
import type { PeriodicSpace } from '../../kernels/periodic-space.js';
import { END, START, type StageIndex } from '../../kernels/stage-buffers.js';
import { extent, maxAbs } from '../../numerics/arrays.js';
import type { Stage } from '../../numerics/runge-kutta.js';
import type { Initial } from '../shared/description.js';
import type { Settings } from '../shared/model.js';
import { savedArray, savedNumber, savedPart, type SavedState } from '../shared/saved-state.js';
import { selectLayer } from '../shared/stratification.js';
import type { Carrier } from './carriers/carrier.js';
import { contoursIn } from './carriers/contour-carrier.js';
import type { Column } from './column.js';
import type { QgParams } from './description.js';
import { QgDrawing } from './draw.js';
import { Flow, type Peaks } from './flow.js';
import type { Forcing } from './forcing.js';
import { fillField } from './initial.js';
import { METHODS } from './methods.js';
import { AreaError } from './reading/area-error.js';
import type { QgState } from './reading/state.js';
import { Sources } from './sources.js';
import type { Backdrop } from './step-size.js';
import { StiffDamping } from './stiff-damping.js';
import { Tracers } from './tracers.js';

const NOTHING: Initial = { kind: 'patches', patches: [] };

/** Added to the seed, so that each random field has phases of its own. */
const SEED_OFFSETS = { topography: 0x1000_0001, equilibrium: 0x2000_0002, dye: 0x3000_0003 };

/** Past this a dye has blown up, though it is still finite in single precision. */
const LARGEST_DYE = 1e20;

/** What the layers of a run share. */
interface Run {
  readonly settings: Settings;
  readonly space: PeriodicSpace;
  readonly column: Column;
  readonly forcing: Forcing;
  readonly time: number;
  invert(moment: StageIndex | 'previous'): void;
}

/** One layer: its PV, what that moves and what changes it. Its parameters are those that it feels. */
export class QgLayer implements QgState {
  params: QgParams;
  readonly space: PeriodicSpace;
  readonly flow: Flow;
  readonly sources: Sources;
  readonly pv: Carrier;
  dye?: Carrier;
  readonly tracers: Tracers;
  readonly previous: { time: number; readonly spectrum: Spectrum };
  readonly areaError: AreaError;
  readonly drawing: QgDrawing;
  /** Of the flow at the start. */
  peaks: Peaks = { vorticity: 0, u: 0, v: 0 };
  readonly backdrop: Backdrop = { relief: 0, equilibrium: 0 };
  private stiffDamping?: StiffDamping;
  private readonly run: Run;
  /** From 0 at the top. */
  private readonly index: number;

  constructor(run: Run, index: number, params: QgParams) {
    const { space, settings } = run;
    this.run = run;
    this.index = index;
    this.params = params;
    this.space = space;
    this.flow = new Flow(space);
    this.sources = new Sources(space, run.forcing);
    this.pv = METHODS[settings.method](space, params);
    this.tracers = new Tracers(space.kernels);
    this.previous = { time: 0, spectrum: space.spectrum() };
    this.drawing = new QgDrawing(this, index);
    this.areaError = new AreaError(params.beta, async (apart) => {
      const pv = METHODS[settings.method](apart, params);
      contoursIn(pv)?.setBeta(params.beta);
      await this.layInitial(pv, apart);
      return pv;
    });
  }

  get carriers(): Carrier[] {
    return this.dye ? [this.pv, this.dye] : [this.pv];
  }

  flowAt(moment: StageIndex | 'previous'): Flow {
    this.run.invert(moment);
    return this.flow;
  }

  /** One stage, in the flow that has been found for it. If the damping `isStiff`, it and the forcing are left to `damp`. */
  advance(stage: Stage, isStiff: boolean): void {
    const { pv, dye, flow, peaks, params, sources, run } = this;
    const carried = contoursIn(pv)?.gradient ?? 0;
    if (isStiff && stage.index === START) {
      (this.stiffDamping ??= new StiffDamping(this.space)).begin(
        sources.dampingAndForcing(flow, run.time),
        (kx, ky) => sources.damperAt(kx, ky) * run.column.bottomResponse(kx, ky),
      );
    }
    const source = isStiff
      ? sources.planetary(flow, carried)
      : sources.total(flow, run.time + stage.elapsed, carried);
    pv.advance(stage, { flow, peaks, params, source });
    dye?.advance(stage, { flow, peaks, params });
    this.tracers.advance(stage, flow);
  }

  /** Adds what stiff damping and the forcing have done by a moment, whose PV has been gathered and inverted without them. */
  damp(moment: StageIndex, elapsed: number): void {
    const source = this.sources.dampingAndForcing(this.flow, this.run.time + elapsed);
    if (this.stiffDamping) this.pv.amend(moment, this.stiffDamping.added(source, elapsed));
  }

  /** Returns the peak of the PV. */
  async start(): Promise<number> {
    await this.layInitial(this.pv, this.space);
    this.remember();
    await this.layPassives();
    return this.peakOf(this.pv.spectra.start);
  }

  /** Brings the flow and the sources into line with the parameters, which were `before`. Returns the PV that this adds. */
  async configure(before?: QgParams): Promise<number> {
    const { params, space, flow, sources, pv } = this;
    const fields = [
      ['topography', flow.topography, 1],
      ['equilibrium', sources.equilibrium, space.size],
    ] as const;
    let added = 0;
    for (const [name, spectrum, steepness] of fields) {
      if (params[name] === (before?.[name] ?? null)) continue;
      await fillField(spectrum, space, this.own(params[name]), this.run.settings.seed + SEED_OFFSETS[name]);
      if (name === 'equilibrium') await this.removeMean(spectrum);
      // The bottom squeezes its own layer alone.
      else space.kernels.combine(spectrum, [1 / this.run.column.weights[this.index], spectrum]);
      added += steepness * (await this.peakOf(spectrum));
      await this.measureBackdrop();
    }
    flow.current = params.current;
    sources.configure(params);
    contoursIn(pv)?.setBeta(params.beta);
    if (sources.diabatic) contoursIn(pv)?.expectSources();
    return added;
  }

  async layPassives(before?: QgParams): Promise<void> {
    const { dye, tracers } = this.params;
    if (dye !== (before?.dye ?? null)) await this.layDye(dye);
    if (tracers !== before?.tracers) this.tracers.scatter(tracers, this.run.settings.seed + this.index);
  }

  /** Returns the new peak. */
  addPv(spectrum: Spectrum): Promise<number> {
    this.pv.add(spectrum);
    return this.peakOf(this.pv.spectra.start);
  }

  async addDye(spectrum: Spectrum): Promise<void> {
    (this.dye ?? (await this.layDye(null))).add(spectrum);
  }

  /** Whether the dye, if there is one, is finite at the end of the attempted step. */
  async hasFiniteDye(): Promise<boolean> {
    return !this.dye || (await this.peakOf(this.dye.spectra.at(END))) < LARGEST_DYE;
  }

  /** Notes the start as the state that rates of change are measured from. */
  remember(): void {
    this.previous.time = this.run.time;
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
    this.previous.time = savedNumber(previous, 'time', 0, this.run.time);
    this.space.kernels.write(
      this.previous.spectrum,
      savedArray(previous, 'spectrum', this.previous.spectrum.length),
    );
    this.pv.load(savedPart(saved, 'pv'));
    this.tracers.load(savedPart(saved, 'tracers'), this.params.tracers);
    if ('dye' in saved) this.dyeCarrier().load(savedPart(saved, 'dye'));
  }

  private own(field: Initial | null): Initial {
    return selectLayer(field ?? NOTHING, this.index + 1);
  }

  private layInitial(pv: Carrier, space: PeriodicSpace): Promise<void> {
    const { settings, column } = this.run;
    const shift = this.params.slant * (column.heights[this.index] - this.params.depth / 2);
    return space.withSpectrum(async (spectrum) =>
      pv.start(await fillField(spectrum, space, this.own(settings.initial), settings.seed, shift)),
    );
  }

  private async layDye(dye: Initial | null): Promise<Carrier> {
    const { space } = this;
    const carrier = this.dyeCarrier();
    const seed = this.run.settings.seed + SEED_OFFSETS.dye;
    await space.withSpectrum(async (spectrum) =>
      carrier.start(await fillField(spectrum, space, this.own(dye), seed)),
    );
    return carrier;
  }

  private dyeCarrier(): Carrier {
    return (this.dye ??= METHODS[this.run.settings.method](this.space, this.params));
  }

  private async measureBackdrop(): Promise<void> {
    const { space, flow, sources, backdrop } = this;
    const { min, max } = extent(await space.values(flow.topography));
    backdrop.relief = max - min;
    [backdrop.equilibrium] = await space.kernels.peaks(
      space.synthesise(space.scratchGrids.x, flow.laplacian, sources.equilibrium),
    );
  }

  private async removeMean(spectrum: Spectrum): Promise<void> {
    const [mean] = await this.space.read(spectrum, 1);
    this.space.kernels.combine(spectrum, [1, spectrum], [-mean, this.space.one]);
  }

  private async peakOf(spectrum: Spectrum): Promise<number> {
    return maxAbs(await this.space.values(spectrum));
  }
}
