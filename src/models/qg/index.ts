import { legacy } from '../shared/legacy.js';
import { PeriodicSpace } from '../../kernels/periodic-space.js';
import type { ModelDefinition } from '../shared/model.js';
import { check } from './check.js';
import { SingleLayer } from './column.js';
import { QgModel } from './qg-model.js';

export const definition: ModelDefinition = legacy({
  backends: ['js', 'wasm', 'gpu'],
  check,
  create(settings, kernels, saved) {
    const space = new PeriodicSpace(kernels, settings.resolution);
    return new QgModel(settings, space, new SingleLayer(space, settings)).open(saved);
  },
});
