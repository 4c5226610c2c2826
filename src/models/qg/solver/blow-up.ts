import { UNBOUNDED_GROWTH } from '../../shared/blow-up.js';
import type { QgParams } from '../description.js';
import { buildJacobian } from '../methods/jacobians.js';
import type { Peaks } from './flow.js';

/** How far past its physical bound the speed must be before the run is stopped. */
const MARGIN = 8;

/** Eddies that feed on a shear count as PV of this many times its speed. */
export const SHEAR_GAIN = 20;

/** The PV and energy put into a flow so far. Where PV is conserved, they bound its speed. */
export interface Input {
  /** The largest magnitude of PV, since no wavenumber is under 1. */
  pv: number;
  /** The energy that forcing has supplied. */
  energy: number;
}

export function isRunaway({ u, v, vorticity }: Peaks, input: Input, { current }: QgParams): boolean {
  const bound = input.pv + Math.sqrt(2 * input.energy) + Math.abs(current);
  return !(Math.max(u, v) <= MARGIN * bound && Number.isFinite(vorticity));
}

export function explainBlowUp(method: string, params: QgParams): string {
  const { conserves } = buildJacobian(params);
  if (method === 'arakawa' && !conserves.energy && !conserves.enstrophy)
    return `the Jacobian "${params.jacobian}" conserves neither energy nor enstrophy, so this nonlinear instability is expected of it`;
  if (params.timeStep > 0)
    return `params.timeStep is ${params.timeStep}, which is unstable for this flow (0 adapts the step)`;
  if (params.layers > 1 && params.shear !== 0)
    return `params.shear is ${params.shear}, and feeds the eddies without limit unless there is enough drag`;
  return UNBOUNDED_GROWTH;
}
