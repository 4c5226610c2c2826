import { checkTimeStep, checkValue } from '../shared/check.js';
import type { Settings } from '../shared/model.js';
import { HIGHEST_GROUND, type SigmaParams } from './description.js';
import { longestStep } from './equations.js';

export function check({ resolution, params: given }: Settings): void {
  const params = given as SigmaParams;
  const { timeStep, terrain } = params;
  checkTimeStep(timeStep, longestStep(params, resolution));
  const allowed = `a height of at most ${HIGHEST_GROUND} m`;
  terrain?.forEach(([, y], k) => checkValue(y <= HIGHEST_GROUND, `params.terrain[${k}][1]`, y, allowed));
}
