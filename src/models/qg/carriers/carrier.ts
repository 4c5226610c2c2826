import type { WindowSampler } from '../../../contours/recontour.js';
import type { Spectrum } from '../../../kernels/kernels.js';
import type { StageIndex, StageBuffers } from '../../../kernels/stage-buffers.js';
import type { Stage } from '../../../numerics/runge-kutta.js';
import type { SavedState } from '../../shared/saved-state.js';
import type { QgParams } from '../description.js';
import type { Flow, Peaks } from '../flow.js';

/** Sums of dt × max|vorticity| fall a rounding error short of their thresholds. */
export const INTERVAL_SLACK = 1e-6;

/** A field to start from. */
export interface StartingField {
  readonly spectrum: Spectrum;
  /** Where it is made of uniform patches: their sharp outline, and their values. */
  readonly patches?: { readonly sample: WindowSampler; readonly values: readonly number[] };
}

/** What drives a field through one stage. */
export interface Drive {
  readonly flow: Flow;
  /** Of the flow at the start of the step. */
  readonly peaks: Peaks;
  readonly params: QgParams;
  /** The rate of change on a particle. It is given in every stage of a step, or in none. */
  readonly source?: Spectrum;
}

/** One way to carry a field along with the flow. The methods differ in nothing else. */
export interface Carrier {
  /** The field on the inversion grid. The start is always up to date; `gather` fills the other moments. */
  readonly spectra: StageBuffers<Spectrum>;
  start(field: StartingField): Promise<void> | void;
  /** Adds a field to the one at the start. */
  add(spectrum: Spectrum): void;
  gather(moment: StageIndex): Spectrum;
  /** Adds a field to the one that has just been gathered. What is added at the end is kept if the step is accepted. */
  amend(moment: StageIndex, spectrum: Spectrum): void;
  /** The longest step that the method itself can take. */
  longestStep(peaks: Peaks, params: QgParams): number;
  advance(stage: Stage, drive: Drive): void;
  /** Makes the end the start. `vorticityIntegral` is dt × max|vorticity| for the step. */
  accept(vorticityIntegral: number): Promise<void> | void;
  save(): Promise<SavedState>;
  load(saved: SavedState): void;
}

/** A carrier with no detail below the grid, which can therefore be given any field at any time. */
export interface SmoothCarrier extends Carrier {
  assign(spectrum: Spectrum): void;
  /** Tells a residual that it will hold more than a small correction. */
  expectSources?(): void;
}
