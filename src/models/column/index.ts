import { ArrayModel } from '../shared/array-model.js';
import { checkParam, checkTimeStep } from '../shared/check.js';
import type { ModelDefinition, Settings } from '../shared/model.js';
import type { ColumnParams } from './description.js';
import { ColumnEquations, innerSteps } from './equations.js';

/** In metres. */
const SHORTEST_WAVE = 5000;

function check({ method, params: given }: Settings): void {
  const params = given as ColumnParams;
  const { wavelength, harmonics, timeStep } = params;
  const allowed = `at least ${SHORTEST_WAVE * harmonics} with ${harmonics} harmonics`;
  checkParam(wavelength >= SHORTEST_WAVE * harmonics, params, 'wavelength', allowed);
  checkTimeStep(timeStep, innerSteps(method, params).longest);
}

export const definition: ModelDefinition = {
  backends: ['js'],
  check,
  create: (settings) => new ArrayModel(new ColumnEquations(settings)),
};
