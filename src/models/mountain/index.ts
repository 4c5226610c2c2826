import type { ModelDefinition } from '../shared/model.js';
import { check } from './check.js';
import { MountainModel } from './equations.js';

export const definition: ModelDefinition = {
  backends: ['js'],
  check,
  create: (settings) => new MountainModel(settings),
};
