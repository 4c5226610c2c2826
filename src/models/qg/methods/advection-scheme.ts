import type { WindowSampler } from '../../../contours/recontour.js';
import type { Spectrum } from '../../../kernels/kernels.js';
import type { PeriodicSpace } from '../../../kernels/periodic-space.js';
import { StageBuffers, type StageIndex } from '../../../kernels/stage-buffers.js';
import type { Stage } from '../../../numerics/runge-kutta.js';
import { savedArray, type SavedState } from '../../shared/saved-state.js';
import type { QgParams } from '../description.js';
import type { Flow, Peaks } from '../solver/flow.js';

/** Sums of dt × max|vorticity| fall a rounding error short of their thresholds. */
export const INTERVAL_SLACK = 1e-6;

/** A field to start from. */
export interface StartingField {
  readonly spectrum: Spectrum;
  /** If the field is made of uniform patches, a sampler of their sharp outlines, and their values. */
  readonly patches?: { readonly sample: WindowSampler; readonly values: readonly number[] };
}

/** The flow and the source that change a field in one RK4 stage. */
export interface StageInputs {
  readonly flow: Flow;
  /** The peaks of the flow at the start of the step. */
  readonly peaks: Peaks;
  readonly params: QgParams;
  /** The rate of change on a particle. It is given in every stage of a step, or in none. */
  readonly source?: Spectrum;
}

/** One way to advect a field. The methods differ in nothing else. */
export abstract class AdvectionScheme {
  /** The field on the inversion grid. The start is always up to date; `computeSpectrum` fills the other moments. */
  readonly spectra: StageBuffers<Spectrum>;

  constructor(readonly space: PeriodicSpace) {
    this.spectra = new StageBuffers(() => space.spectrum());
  }

  abstract start(field: StartingField): Promise<void> | void;
  abstract computeSpectrum(moment: StageIndex): Spectrum;
  /** The longest step that the method itself can take. */
  abstract longestStep(peaks: Peaks, params: QgParams): number;
  abstract advance(stage: Stage, inputs: StageInputs): void;
  /** Makes the end the start. `vorticityIntegral` is dt × max|vorticity| for the step. */
  abstract accept(vorticityIntegral: number): Promise<void> | void;
  abstract save(): Promise<SavedState>;
  abstract load(saved: SavedState): void;

  /** Adds a field to the one at the start. */
  add(spectrum: Spectrum): void {
    this.addTo(this.spectra.start, spectrum);
  }

  /** Adds a field to the result of `computeSpectrum`. What is added at the end is kept if the step is accepted. */
  addAt(moment: StageIndex, spectrum: Spectrum): void {
    this.addTo(this.spectra.at(moment), spectrum);
  }

  protected addTo(field: Spectrum, addend: Spectrum): void {
    this.space.kernels.combine(field, [1, field], [1, addend]);
  }
}

/** A scheme with no detail below the grid, which can therefore be given any field at any time. */
export interface SmoothScheme extends AdvectionScheme {
  assign(spectrum: Spectrum): void;
  /** Tells a residual that it will hold more than a small correction. */
  expectSources?(): void;
}

export function loadSpectrum({ kernels }: PeriodicSpace, out: Spectrum, saved: SavedState): void {
  kernels.write(out, savedArray(saved, 'spectrum', out.length));
}
