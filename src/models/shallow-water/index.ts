import { waveKernelsOf } from '../../kernels/waves/index.js';
import type { ModelDefinition } from '../shared/model.js';
import { check } from './check.js';
import { ShallowWaterModel } from './equations.js';
import { GridComparison } from './methods/comparison.js';

export const definition: ModelDefinition = {
  backends: ['js', 'wasm'],
  check,
  async create(settings, kernels) {
    const Chosen = settings.method === 'all-grids' ? GridComparison : ShallowWaterModel;
    return new Chosen(settings, await waveKernelsOf(kernels));
  },
};
