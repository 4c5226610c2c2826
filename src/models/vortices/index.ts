import { refuse } from '../../errors.js';
import type { ModelDefinition, Settings } from '../shared/model.js';
import type { VortexParams } from './description.js';
import { MOST_RINGS } from './filaments.js';
import { patchesOf } from './initial.js';
import { VortexModel } from './vortex-model.js';

const MOST_OUTLINES = 100;

function check(settings: Settings): void {
  const { method, initial } = settings;
  const { inflow, current, shear, viscosity, core } = settings.params as VortexParams;
  const demand = (holds: boolean, key: string, value: unknown, allowed: string): void => {
    if (!holds) throw refuse('invalid-config', key, value, allowed);
  };
  if (method === 'blobs' || method === 'points') {
    const isDownstream = current > 0 && Math.abs(shear) <= 2 * current;
    demand(
      !inflow || isDownstream,
      'params.current',
      current,
      'positive, and at least half the shear, with inflow',
    );
    return;
  }
  const here = `with method "${method}"`;
  demand(!inflow, 'params.inflow', inflow, `false ${here}`);
  demand(initial.kind !== 'grid', 'initial.kind', initial.kind, `"patches", "random" or "preset" ${here}`);
  demand(method !== 'contours' || viscosity === 0, 'params.viscosity', viscosity, `0 ${here}`);
  const patches = patchesOf(settings);
  const most = method === 'contours' ? MOST_OUTLINES : MOST_RINGS;
  demand(
    patches.length <= most,
    'The number of patches in initial',
    patches.length,
    `at most ${most} ${here}`,
  );
  for (const { radius } of method === 'filaments' ? patches : [])
    demand(
      radius >= 2 * core,
      'The radius of a ring in initial',
      radius,
      `at least twice params.core, ${core}`,
    );
}

export const definition: ModelDefinition = {
  backends: ['js'],
  check,
  create: (settings, _kernels, saved) => new VortexModel(settings, saved),
};
