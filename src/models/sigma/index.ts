import { ArrayModel } from '../shared/array-model.js';
import type { ModelDefinition } from '../shared/model.js';
import { check } from './check.js';
import { SigmaEquations } from './equations.js';

export const definition: ModelDefinition = {
  backends: ['js'],
  check,
  create: (settings) => new ArrayModel(new SigmaEquations(settings)),
};
