import { legacy } from '../shared/legacy.js';
import { EddyscopeError } from '../../errors.js';
import { findPolygonDefect, signedArea } from '../../numerics/polygon.js';
import { checkValue } from '../shared/check.js';
import type { ModelDefinition, Settings } from '../shared/model.js';
import { basinFor } from './basin.js';
import type { StratifiedParams } from './description.js';
import { StratifiedModel } from './stratified-model.js';
import { fluxesOf } from './throughflow.js';

const SMALLEST_AREA = 1e-6;

function check({ params: given }: Settings): void {
  const params = given as StratifiedParams;
  const { polygon, corners } = params;
  const isTiny = Math.abs(signedArea(polygon)) < SMALLEST_AREA;
  const flaw = findPolygonDefect(polygon) ?? (isTiny && `is degenerate: its area is under ${SMALLEST_AREA}`);
  if (flaw) throw new EddyscopeError('invalid-config', `params.polygon ${flaw}.`);
  corners?.forEach((corner, k) => {
    const isNew = corner in polygon && corners.indexOf(corner) === k;
    const allowed = `a point of the polygon, from 0 to ${polygon.length - 1}, that is not a corner already`;
    checkValue(isNew, `params.corners[${k}]`, corner, allowed);
  });
  fluxesOf(params);
}

export const definition: ModelDefinition = legacy({
  backends: ['js'],
  check,
  create: (settings, _kernels, saved, progress) =>
    new StratifiedModel(
      settings,
      basinFor(settings.params as StratifiedParams, settings.resolution, progress),
      saved,
    ),
});
