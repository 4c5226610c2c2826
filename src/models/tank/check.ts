import { oneOf } from '../../errors.js';
import { checkInitial, checkParam } from '../shared/check.js';
import type { Settings } from '../shared/model.js';
import { checkStratification } from '../shared/stratification.js';
import type { TankParams } from './description.js';

/** The limit on layers × resolution². A run of this size takes some 200 MB. */
const LARGEST_GRID = 2 ** 22;

const FINE_FACTORS = [8, 16, 32, 64];

export function check({ initial, resolution, params: given }: Settings): void {
  const params = given as TankParams;
  const most = LARGEST_GRID / resolution ** 2;
  checkParam(params.layers <= most, params, 'layers', `at most ${most} at resolution ${resolution}`);
  checkParam(FINE_FACTORS.includes(params.fineFactor), params, 'fineFactor', oneOf(FINE_FACTORS));
  checkStratification(params);
  checkInitial('initial', initial, resolution, params.layers);
}
