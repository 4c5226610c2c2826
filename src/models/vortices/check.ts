import { checkParam, checkValue } from '../shared/check.js';
import type { Settings } from '../shared/model.js';
import type { VortexParams } from './description.js';
import { listPatches } from './initial.js';
import { MOST_RINGS } from './methods/filaments.js';

const MOST_PATCHES = 100;

export function check(settings: Settings): void {
  const { method, initial } = settings;
  const params = settings.params as VortexParams;
  const { inflow, current, shear, viscosity, core } = params;
  if (method === 'blobs' || method === 'points') {
    const isCarried = !inflow || (current > 0 && Math.abs(shear) <= 2 * current);
    checkParam(isCarried, params, 'current', 'positive, and at least half the shear, with inflow');
    return;
  }
  const here = `with method "${method}"`;
  checkParam(!inflow, params, 'inflow', `false ${here}`);
  const kinds = `"patches", "random" or "preset" ${here}`;
  checkValue(initial.kind !== 'grid', 'initial.kind', initial.kind, kinds);
  checkParam(method !== 'contours' || viscosity === 0, params, 'viscosity', `0 ${here}`);
  const patches = listPatches(settings);
  const [count, most] = [patches.length, method === 'contours' ? MOST_PATCHES : MOST_RINGS];
  checkValue(count <= most, 'The number of patches in initial', count, `at most ${most} ${here}`);
  const wider = `at least twice params.core, ${core}`;
  for (const { radius } of method === 'filaments' ? patches : [])
    checkValue(radius >= 2 * core, 'The radius of a ring in initial', radius, wider);
}
