import { checkParam, checkTimeStep } from '../shared/check.js';
import type { Settings } from '../shared/model.js';
import type { ColumnParams } from './description.js';
import { findInnerSteps } from './equations.js';

/** The shortest wavelength of any harmonic, in metres. */
const SHORTEST_WAVE = 5000;

export function check({ method, params: given }: Settings): void {
  const params = given as ColumnParams;
  const { wavelength, harmonics, timeStep } = params;
  const allowed = `at least ${SHORTEST_WAVE * harmonics} with ${harmonics} harmonics`;
  checkParam(wavelength >= SHORTEST_WAVE * harmonics, params, 'wavelength', allowed);
  checkTimeStep(timeStep, findInnerSteps(method, params).longest);
}
