import type { Spectrum } from '../../../kernels/kernels.js';
import { integrateStage, type StageIndex } from '../../../kernels/stage-buffers.js';
import type { Stage } from '../../../numerics/runge-kutta.js';
import type { SavedState } from '../../shared/saved-state.js';
import { AdvectionScheme, loadSpectrum, type StageInputs, type StartingField } from './advection-scheme.js';

/** An Eulerian scheme, whose field stays on the grid. */
export abstract class GridScheme extends AdvectionScheme {
  protected readonly scratch = this.space.spectrum();
  private readonly tendency = this.space.spectrum();

  /** The rate of change of a field at fixed points, sources apart. */
  protected abstract computeTendency(out: Spectrum, field: Spectrum, inputs: StageInputs): void;

  start({ spectrum }: StartingField): void {
    this.assign(spectrum);
  }

  assign(spectrum: Spectrum): void {
    this.space.kernels.combine(this.spectra.start, [1, spectrum]);
  }

  computeSpectrum(moment: StageIndex): Spectrum {
    return this.spectra.at(moment);
  }

  advance(stage: Stage, inputs: StageInputs): void {
    const { tendency, spectra } = this;
    this.computeTendency(tendency, spectra.at(stage.index), inputs);
    if (inputs.source) this.addTo(tendency, inputs.source);
    integrateStage(this.space.kernels, spectra, stage, tendency);
  }

  accept(): void {
    this.spectra.accept();
  }

  async save(): Promise<SavedState> {
    return { spectrum: await this.space.read(this.spectra.start) };
  }

  load(saved: SavedState): void {
    loadSpectrum(this.space, this.spectra.start, saved);
  }
}
