import { checkInitial, checkParam } from '../shared/check.js';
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
  const { forcing, forcingWavenumber, forcingBandwidth } = params;
  const isResolved = forcing === 0 || forcingWavenumber + forcingBandwidth <= resolution / 3;
  const allowed = `at most ${Math.floor(resolution / 3 - forcingBandwidth)} at resolution ${resolution}`;
  checkParam(isResolved, params, 'forcingWavenumber', allowed);
  const canRelax = params.deformationRadius < Infinity || params.layers > 1 || params.relaxation === 0;
  checkParam(canRelax, params, 'relaxation', '0 unless deformationRadius is finite');
  const suitsMethod = !params.surface || method === 'spectral';
  checkParam(suitsMethod, params, 'surface', 'false unless method is "spectral"');
}
