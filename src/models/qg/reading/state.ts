import type { Spectrum } from '../../../kernels/kernels.js';
import type { PeriodicSpace } from '../../../kernels/periodic-space.js';
import type { StageIndex } from '../../../kernels/stage-buffers.js';
import type { Carrier } from '../carriers/carrier.js';
import type { QgParams } from '../description.js';
import type { Flow } from '../flow.js';
import type { Sources } from '../sources.js';
import type { Tracers } from '../tracers.js';
import type { AreaError } from './area-error.js';

/** What the fields, diagnostics and pictures of a layer are made from. Readers may use `sources` as scratch. */
export interface QgState {
  readonly params: QgParams;
  readonly space: PeriodicSpace;
  /** Its streamfunction is that of whatever moment was last asked for. */
  readonly flow: Flow;
  readonly sources: Sources;
  readonly pv: Carrier;
  readonly dye?: Carrier;
  readonly tracers: Tracers;
  /** The PV one step before the start. */
  readonly previous: { readonly time: number; readonly spectrum: Spectrum };
  readonly areaError: AreaError;
  flowAt(moment: StageIndex | 'previous'): Flow;
}
