import type { ModelDefinition } from '../shared/model.js';
import { check } from './check.js';
import { VortexModel } from './equations.js';
import { jsSums } from './solver/sums.js';
import { createWasmSums } from './wasm/wasm-sums.js';

export const definition: ModelDefinition = {
  backends: ['js', 'wasm'],
  check,
  create: async (settings, kernels) =>
    new VortexModel(settings, kernels.name === 'wasm' ? await createWasmSums() : jsSums),
};
