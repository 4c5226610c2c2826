import type { ModelDefinition } from '../shared/model.js';
import { check } from './check.js';
import { StratifiedModel } from './equations.js';
import { instantiateAssemblies } from './wasm/module.js';

export const definition: ModelDefinition = {
  backends: ['js', 'wasm'],
  check,
  create: async (settings, kernels, progress) =>
    new StratifiedModel(
      settings,
      kernels,
      progress,
      kernels.name === 'wasm' ? await instantiateAssemblies() : undefined,
    ),
};
