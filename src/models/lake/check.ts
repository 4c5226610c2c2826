import { checkInitial, checkParam } from '../shared/check.js';
import type { Settings } from '../shared/model.js';
import type { LakeParams } from './description.js';
import { createBasin } from './grid.js';

export function check({ initial, resolution, params: given }: Settings): void {
  const params = given as LakeParams;
  checkInitial('initial', initial, resolution);
  checkParam(params.geometry !== 'sphere' || params.wind === 0, params, 'wind', '0 on the sphere');
  createBasin(params, resolution);
}
