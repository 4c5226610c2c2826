import { refuse } from '../../errors.js';
import { checkInitial } from '../shared/check-initial.js';
import type { Settings } from '../shared/model.js';
import { checkStratification } from '../shared/stratification.js';
import type { QgParams } from './description.js';

/** Throws if settings that are each in range do not go together. */
export function check({ initial, resolution, method, params: given }: Settings): void {
  const params = given as QgParams;
  const { topography, equilibrium, dye } = params;
  checkStratification(params);
  checkInitial('initial', initial, resolution, params.layers);
  for (const [name, field] of Object.entries({ topography, equilibrium, dye }))
    checkInitial(`params.${name}`, field, resolution, params.layers);
  if (params.forcing > 0 && params.forcingWavenumber + params.forcingBandwidth > resolution / 3) {
    const allowed = `at most ${Math.floor(resolution / 3 - params.forcingBandwidth)} at resolution ${resolution}`;
    throw refuse('invalid-config', 'params.forcingWavenumber', params.forcingWavenumber, allowed);
  }
  if (params.relaxation > 0 && params.deformationRadius === Infinity && params.layers === 1) {
    throw refuse(
      'invalid-config',
      'params.relaxation',
      params.relaxation,
      '0 unless deformationRadius is finite',
    );
  }
  if (params.surface && method !== 'spectral') {
    throw refuse('invalid-config', 'params.surface', true, 'false unless method is "spectral"');
  }
}
