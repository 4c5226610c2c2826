import type { ModelDefinition } from '../shared/model.js';
import { check } from './check.js';
import { StratifiedModel } from './equations.js';

export const definition: ModelDefinition = {
  backends: ['js', 'wasm'],
  check,
  create: (settings, kernels, progress) => new StratifiedModel(settings, kernels, progress),
};
