import { ArrayModel } from '../shared/array-model.js';
import type { ModelDefinition } from '../shared/model.js';
import { check } from './check.js';
import { LakeEquations } from './equations.js';
import { instantiate } from './wasm/wasm-operators.js';

export const definition: ModelDefinition = {
  backends: ['js', 'wasm'],
  check,
  create: async (settings, kernels) =>
    new ArrayModel(new LakeEquations(settings, kernels.name === 'wasm' ? await instantiate() : undefined)),
};
