import type { Spectrum } from '../../kernels/kernels.js';
import type { PeriodicSpace } from '../../kernels/periodic-space.js';
import type { StageIndex } from '../../kernels/stage-buffers.js';
import type { QgParams } from './description.js';
import type { AreaError } from './diagnostics/area-error.js';
import type { AdvectionScheme } from './methods/advection-scheme.js';
import type { Flow } from './solver/flow.js';
import type { Sources } from './solver/sources.js';
import type { Tracers } from './solver/tracers.js';

/** The state of one layer, as its output and its picture read it. Readers may use `sources` as scratch. */
export interface LayerState {
  readonly params: QgParams;
  readonly space: PeriodicSpace;
  /** The flow at the moment that was last inverted. `flowAt` gives it at any other. */
  readonly flow: Flow;
  readonly sources: Sources;
  readonly pv: AdvectionScheme;
  readonly dye?: AdvectionScheme;
  readonly tracers: Tracers;
  /** The PV one step before the start. */
  readonly previous: { readonly time: number; readonly spectrum: Spectrum };
  readonly areaError: AreaError;
  flowAt(moment: StageIndex | 'previous'): Flow;
}
