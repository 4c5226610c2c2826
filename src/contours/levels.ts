import type { ContourLevels } from './recontour.js';
import { PERIOD } from '../numerics/periodic.js';

/** The characteristic eddy PV of Fontane and Dritschel (2009), which sets the jump for a fluid at rest. */
const EDDY_PV = 4 * Math.PI;

/** The jump that divides a range of values into `levels` intervals (Fontane and Dritschel 2009, eq. 9). */
export function findEvenJump(range: number, levels: number): number {
  return (range > 0 ? range : 2 * EDDY_PV) / levels;
}

/**
 * The largest jump of which every value is a whole multiple, so that a uniform patch needs one contour and not a stack
 * of them. It is `finest` if there is none as large as that.
 */
export function findCommonJump(values: readonly number[], finest: number): number {
  const smallest = Math.min(...values.filter((value) => value !== 0).map(Math.abs));
  for (let parts = 1; Number.isFinite(smallest) && smallest / parts >= finest; parts++) {
    const jump = smallest / parts;
    if (values.every((value) => Math.abs(value / jump - Math.round(value / jump)) < 1e-9)) return jump;
  }
  return finest;
}

/** Halves or doubles `jump` until it is within a factor of two of `wanted`, so that old plateaus stay plateaus. */
export function retuneJump(jump: number, wanted: number): number {
  return jump * 2 ** Math.trunc(Math.log2(wanted / jump));
}

/** The levels nearest to `jump` with rise × jump = beta × period. The rise is 0 if beta is under half a jump. */
export function fitLevelsToBeta(jump: number, beta: number): ContourLevels {
  const rise = Math.sign(beta) * Math.round((PERIOD * Math.abs(beta)) / jump);
  return rise === 0 ? { jump, rise: 0 } : { jump: (PERIOD * beta) / rise, rise };
}
