import type { Sampler } from '../../../contours/recontour.js';
import type { Spectrum } from '../../../kernels/kernels.js';
import type { Moment, Track } from '../../../kernels/track.js';
import type { Stage } from '../../../numerics/runge-kutta.js';
import type { SavedState } from '../../saved-state.js';
import type { Flow } from '../flow.js';

/** A field to start from. */
export interface StartingField {
  readonly spectrum: Spectrum;
  /** Where it is made of uniform patches: their sharp outline, and their values. */
  readonly patches?: { readonly sample: Sampler; readonly values: readonly number[] };
}

/** One way to carry a field along with the flow. The methods differ in nothing else. */
export interface Carrier {
  /** The field on the inversion grid. The start is always up to date; `gather` fills the other moments. */
  readonly spectra: Track<Spectrum>;
  /** Adds a field to the one at the start. */
  add(spectrum: Spectrum): void;
  gather(moment: Moment): Spectrum;
  /** One stage of D(field)/Dt = source. */
  advance(stage: Stage, flow: Flow, source?: Spectrum): void;
  /** Makes the end the start. `twist` is the step's integral of the peak vorticity. */
  accept(twist: number): Promise<void>;
  save(): Promise<SavedState>;
  load(saved: SavedState): void;
}

/** A carrier with no detail below the grid, which can therefore be given any field at any time. */
export interface SmoothCarrier extends Carrier {
  assign(spectrum: Spectrum): void;
}
