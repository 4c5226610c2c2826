import { ArrayModel } from '../shared/array-model.js';
import type { Model, ModelDefinition, Settings } from '../shared/model.js';
import { damaged, savedArray, type SavedState } from '../shared/saved-state.js';
import { check, faultOf } from './check.js';
import { MountainEquations } from './equations.js';

function create(settings: Settings, saved?: SavedState): Model {
  if (saved && faultOf(savedArray(saved, 'ground', settings.resolution + 1), settings))
    throw damaged('ground');
  return new ArrayModel(new MountainEquations(settings));
}

export const definition: ModelDefinition = {
  backends: ['js'],
  check,
  create: (settings) => create(settings),
};
