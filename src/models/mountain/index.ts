import type { ModelDefinition } from '../shared/model.js';
import { check } from './check.js';
import { MountainModel } from './equations.js';
import { instantiate } from './wasm/module.js';

export const definition: ModelDefinition = {
  backends: ['js', 'wasm'],
  check,
  create: async (settings, kernels) =>
    new MountainModel(settings, kernels.name === 'wasm' ? await instantiate() : undefined),
};
