import type { Spectrum } from '../../../kernels/kernels.js';
import type { PeriodicSpace } from '../../../kernels/periodic-space.js';
import { integrateStage, StageBuffers, type StageIndex } from '../../../kernels/stage-buffers.js';
import type { Stage } from '../../../numerics/runge-kutta.js';
import { savedArray, type SavedState } from '../../shared/saved-state.js';
import type { QgParams } from '../description.js';
import type { Peaks } from '../flow.js';
import type { Drive, SmoothCarrier, StartingField } from './carrier.js';

/** An Eulerian scheme. */
export interface Advection {
  /** Cuts a field down to the modes that the scheme moves. */
  confine(spectrum: Spectrum): void;
  /** The rate of change of a field at fixed points, sources apart. */
  tendency(out: Spectrum, field: Spectrum, drive: Drive): void;
  longestStep(peaks: Peaks, params: QgParams): number;
}

/** A field that stays on the grid. */
export class GridCarrier implements SmoothCarrier {
  readonly spectra: StageBuffers<Spectrum>;
  private readonly space: PeriodicSpace;
  private readonly advection: Advection;
  private readonly tendency: Spectrum;

  constructor(space: PeriodicSpace, advection: Advection) {
    this.space = space;
    this.advection = advection;
    this.spectra = new StageBuffers(() => space.spectrum());
    this.tendency = space.spectrum();
  }

  start({ spectrum }: StartingField): void {
    this.assign(spectrum);
    this.advection.confine(this.spectra.start);
  }

  assign(spectrum: Spectrum): void {
    this.space.kernels.combine(this.spectra.start, [1, spectrum]);
  }

  add(spectrum: Spectrum): void {
    const { start } = this.spectra;
    this.space.kernels.combine(start, [1, start], [1, spectrum]);
  }

  gather(moment: StageIndex): Spectrum {
    return this.spectra.at(moment);
  }

  amend(moment: StageIndex, spectrum: Spectrum): void {
    const field = this.spectra.at(moment);
    this.space.kernels.combine(field, [1, field], [1, spectrum]);
  }

  longestStep(peaks: Peaks, params: QgParams): number {
    return this.advection.longestStep(peaks, params);
  }

  advance(stage: Stage, drive: Drive): void {
    const { tendency, spectra } = this;
    const { kernels } = this.space;
    this.advection.tendency(tendency, spectra.at(stage.index), drive);
    if (drive.source) kernels.combine(tendency, [1, tendency], [1, drive.source]);
    integrateStage(kernels, spectra, stage, tendency);
  }

  accept(): void {
    this.spectra.accept();
  }

  async save(): Promise<SavedState> {
    return { spectrum: await this.space.read(this.spectra.start) };
  }

  load(saved: SavedState): void {
    this.space.kernels.write(this.spectra.start, savedArray(saved, 'spectrum', this.spectra.start.length));
  }
}
