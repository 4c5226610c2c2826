import { EddyscopeError } from '../../errors.js';
import { findPolygonDefect, signedArea } from '../../numerics/polygon.js';
import { checkValue } from '../shared/check.js';
import type { Settings } from '../shared/model.js';
import type { StratifiedParams } from './description.js';
import { computeFluxes } from './solver/throughflow.js';

const SMALLEST_AREA = 1e-6;

export function check({ params: given }: Settings): void {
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
  computeFluxes(params);
}
