import { ArrayModel } from '../shared/array-model.js';
import type { ModelDefinition } from '../shared/model.js';
import { CurveRace } from './curve-race.js';
import { PoissonRace } from './poisson-race.js';

export const definition: ModelDefinition = {
  backends: ['js'],
  // Every setting goes with every other: instability and aliasing are the subject.
  check: () => undefined,
  create: (settings) =>
    settings.method === 'poisson'
      ? new ArrayModel(new PoissonRace(settings))
      : new ArrayModel(new CurveRace(settings)),
};
