import { PeriodicSpace } from '../../kernels/periodic-space.js';
import type { ModelDefinition } from '../shared/model.js';
import { check } from './check.js';
import { QgModel } from './equations.js';
import { SingleLayer } from './solver/column.js';

export const definition: ModelDefinition = {
  backends: ['js', 'wasm', 'gpu'],
  check,
  create(settings, kernels) {
    const space = new PeriodicSpace(kernels, settings.resolution);
    return new QgModel(settings, space, new SingleLayer(space, settings));
  },
};
