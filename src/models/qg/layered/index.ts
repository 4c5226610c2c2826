import { PeriodicSpace } from '../../../kernels/periodic-space.js';
import type { ModelDefinition } from '../../shared/model.js';
import { check } from './check.js';
import { LayeredModel } from './layered-model.js';

export const definition: ModelDefinition = {
  backends: ['js', 'wasm', 'gpu'],
  check,
  create: (settings, kernels) => new LayeredModel(settings, new PeriodicSpace(kernels, settings.resolution)),
};
