import { ArrayModel } from '../shared/array-model.js';
import { checkInitial, checkParam } from '../shared/check.js';
import type { ModelDefinition, Settings } from '../shared/model.js';
import { basinOf } from './basin.js';
import type { LakeParams } from './description.js';
import { Flow } from './flow.js';

function check({ initial, resolution, params: given }: Settings): void {
  const params = given as LakeParams;
  checkInitial('initial', initial, resolution);
  checkParam(params.geometry !== 'sphere' || params.wind === 0, params, 'wind', '0 on the sphere');
  basinOf(params, resolution);
}

export const definition: ModelDefinition = {
  backends: ['js'],
  check,
  create: (settings) => new ArrayModel(new Flow(settings)),
};
