import { legacy } from '../shared/legacy.js';
import { waveKernelsOf } from '../../kernels/waves/index.js';
import { checkInitial, checkParam, checkValue } from '../shared/check.js';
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
  const withMethod = `with the method "${method}"`;

  if (method in LINEAR_GRIDS || method === 'all-grids') {
    checkParam(!isSphere, params, 'geometry', `"plane" ${withMethod}`);
    checkParam(topography === null, params, 'topography', `null ${withMethod}, whose bottom is flat`);
    const still = `0 ${withMethod}, whose waves are about a state of rest`;
    checkParam(params.current === 0, params, 'current', still);
    const canStep = stepper !== 'semi-implicit' || method === 'grid-c';
    checkParam(canStep, params, 'stepper', `explicit ${withMethod}`);
  }
  if (method === 'thin-layer' || method === 'all-grids')
    checkParam(!leaps(stepper), params, 'stepper', `"rk4" or "forward-backward" ${withMethod}`);
  const isFiltered = isSphere && params.polarFilter;
  if (method === 'thin-layer')
    checkParam(!isFiltered, params, 'polarFilter', `false ${withMethod}, since it would wet dry ground`);
  const finest = method === 'all-grids' ? FINEST_COMPARISON : Infinity;
  checkValue(resolution <= finest, 'resolution', resolution, `at most ${finest} ${withMethod}`);
  const allowsBeta = isSphere || params.yEdges !== 'periodic';
  checkParam(allowsBeta || params.beta === 0, params, 'yEdges', '"wall" or "open" unless beta is 0');

  const preset = initial.kind === 'preset' ? initial.name : undefined;
  if (preset === 'wave') checkParam(!isSphere, params, 'geometry', '"plane" for the preset "wave"');
  if (preset === 'rossby-haurwitz') {
    checkParam(isSphere, params, 'geometry', '"sphere" for the preset "rossby-haurwitz"');
    checkParam(params.tilt === 0, params, 'tilt', '0 for the preset "rossby-haurwitz"');
  }
  checkInitial('initial', initial, resolution);
  checkInitial('params.topography', topography, resolution);
}

export const definition: ModelDefinition = legacy({
  backends: ['js', 'wasm'],
  check,
  create: (settings, kernels, saved) =>
    new (settings.method === 'all-grids' ? Comparison : WaterModel)(settings, waveKernelsOf(kernels), saved),
});
