/* Passive tracers: specks of dye or smoke, each with the index of its colour. */
import { damaged, savedArray, type SavedState } from '../../shared/saved-state.js';
import type { Method, State } from '../methods/method.js';
import { findStreak, INLET, OUTLET } from './inflow.js';

export type Tracers = { position: Float64Array; tint: Float64Array };

/** The whole state of the model at one time. */
export type Moment = { readonly vortices: State; readonly tracers: Tracers };

/** One tracer in this many is moved to a vortex that a stroke adds. */
const DYE_STRIDE = 8;

const countTracers = ({ params, mostTracers }: Method): number => Math.min(params.tracers, mostTracers);

function placeTracer({ position, tint }: Tracers, index: number, tracer: number[] = []): void {
  tint[index] = tracer.pop() ?? 0;
  position.set(tracer, index * tracer.length);
}

export function seedTracers(method: Method, vortices: State): Tracers {
  const count = countTracers(method);
  const tracers = { position: new Float64Array(method.dimensions * count), tint: new Float64Array(count) };
  for (let k = 0; k < count; k++) placeTracer(tracers, k, method.seedTracer?.(vortices, k, false));
  return tracers;
}

export function dyeNewestVortex(method: Method, vortices: State, old: Tracers, steps: number): Tracers {
  const tracers = { position: old.position.slice(), tint: old.tint.slice() };
  for (let k = steps % DYE_STRIDE; k < old.tint.length; k += DYE_STRIDE)
    placeTracer(tracers, k, method.seedTracer?.(vortices, k, true));
  return tracers;
}

/** Returns the tracers that have passed the outlet to the inlet. */
export function recycleTracers(tracers: Tracers): Tracers {
  const [position, tint] = [tracers.position.slice(), tracers.tint.slice()];
  for (let k = 0; k < tint.length; k++) {
    if (position[2 * k] < OUTLET) continue;
    position[2 * k] -= OUTLET - INLET;
    [position[2 * k + 1], tint[k]] = findStreak(k);
  }
  return { position, tint };
}

export function loadTracers(method: Method, saved: SavedState): Tracers {
  const tint = savedArray(saved, 'tint', countTracers(method));
  if (!tint.every((value) => Number.isInteger(value) && value >= 0)) throw damaged('tint');
  return { position: savedArray(saved, 'position', method.dimensions * tint.length), tint };
}
