import { refuse } from '../../errors.js';
import { ArrayModel } from '../shared/array-model.js';
import type { ModelDefinition, Settings } from '../shared/model.js';
import { checkTimeStep } from '../shared/slice.js';
import { HIGHEST_GROUND, type SigmaParams } from './description.js';
import { longestStep, SigmaEquations } from './equations.js';

function check({ resolution, params: given }: Settings): void {
  const params = given as SigmaParams;
  const { timeStep, terrain } = params;
  checkTimeStep(timeStep, longestStep(params, resolution));
  terrain?.forEach(([, height], k) => {
    if (height > HIGHEST_GROUND)
      throw refuse(
        'invalid-config',
        `params.terrain[${k}][1]`,
        height,
        `a height of at most ${HIGHEST_GROUND} m`,
      );
  });
}

export const definition: ModelDefinition = {
  backends: ['js'],
  check,
  create: (settings, _, saved) => new ArrayModel(new SigmaEquations(settings), saved),
};
