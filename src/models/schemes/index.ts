import { ArrayModel } from '../shared/array-model.js';
import type { ModelDefinition } from '../shared/model.js';
import { CurveEquations, PoissonEquations } from './equations.js';

export const definition: ModelDefinition = {
  backends: ['js'],
  // Every setting goes with every other: instability and aliasing are the subject.
  check: () => undefined,
  create: (settings) =>
    settings.method === 'poisson'
      ? new ArrayModel(new PoissonEquations(settings))
      : new ArrayModel(new CurveEquations(settings)),
};
