import { refuse } from '../../errors.js';
import { waveKernelsOf } from '../../kernels/waves/index.js';
import { checkInitial } from '../shared/check-initial.js';
import type { ModelDefinition, Settings } from '../shared/model.js';
import { Comparison } from './comparison.js';
import type { WaterParams } from './description.js';
import { LINEAR_GRIDS } from './grids.js';
import { leaps } from './stepper.js';
import { WaterModel } from './water-model.js';

/** The comparison holds a grid that is four times finer. */
const FINEST_COMPARISON = 128;

function check({ method, resolution, initial, params: given }: Settings): void {
  const params = given as WaterParams;
  const { stepper, topography } = params;
  const isSphere = params.geometry === 'sphere';
  const demand = (holds: boolean, name: keyof WaterParams, allowed: string): void => {
    if (!holds) throw refuse('invalid-config', `params.${name}`, params[name], allowed);
  };
  const withMethod = `with the method "${method}"`;

  if (method in LINEAR_GRIDS || method === 'all-grids') {
    demand(!isSphere, 'geometry', `"plane" ${withMethod}`);
    demand(topography === null, 'topography', `null ${withMethod}, whose bottom is flat`);
    demand(params.current === 0, 'current', `0 ${withMethod}, whose waves are about a state of rest`);
    demand(stepper !== 'semi-implicit' || method === 'grid-c', 'stepper', `explicit ${withMethod}`);
  }
  if (method === 'thin-layer' || method === 'all-grids')
    demand(!leaps(stepper), 'stepper', `"rk4" or "forward-backward" ${withMethod}`);
  if (method === 'thin-layer')
    demand(
      !isSphere || !params.polarFilter,
      'polarFilter',
      `false ${withMethod}, since it would wet dry ground`,
    );
  if (method === 'all-grids' && resolution > FINEST_COMPARISON)
    throw refuse('invalid-config', 'resolution', resolution, `at most ${FINEST_COMPARISON} ${withMethod}`);
  if (!isSphere)
    demand(params.beta === 0 || params.yEdges !== 'periodic', 'yEdges', '"wall" or "open" unless beta is 0');

  const preset = initial.kind === 'preset' ? initial.name : undefined;
  if (preset === 'wave') demand(!isSphere, 'geometry', '"plane" for the preset "wave"');
  if (preset === 'rossby-haurwitz') {
    demand(isSphere, 'geometry', '"sphere" for the preset "rossby-haurwitz"');
    demand(params.tilt === 0, 'tilt', '0 for the preset "rossby-haurwitz"');
  }
  checkInitial('initial', initial, resolution);
  checkInitial('params.topography', topography, resolution);
}

export const definition: ModelDefinition = {
  backends: ['js', 'wasm'],
  check,
  create: (settings, kernels, saved) =>
    new (settings.method === 'all-grids' ? Comparison : WaterModel)(settings, waveKernelsOf(kernels), saved),
};
