import type { DisplayList } from '../../display/display-list.js';
import { maxAbs } from '../../numerics/arrays.js';
import type { MeshField } from '../../numerics/fields/scalar-field.js';
import type { DrawRequest } from '../shared/model.js';
import type { Fields, Survey } from './survey.js';

/** The colour map ends at the peak, or at so many times the root mean square if that is less. */
const BRIGHTEST = 7;

export function draw(survey: Survey, fields: Fields, { field: name, overlays }: DrawRequest): DisplayList {
  const { basin, mesh, geometry } = survey;
  const build = (name: string): MeshField & { values: Float64Array } => ({
    kind: 'mesh',
    geometry,
    values: survey.valuesOf(fields, name).slice(),
  });
  const field = build(name);
  return {
    marks: [...basin.under, { kind: 'field', field }, ...basin.over],
    range: Math.min(maxAbs(field.values), BRIGHTEST * Math.sqrt(mesh.mean(field.values, field.values))),
    streamfunction: overlays.includes('streamlines') ? build('streamfunction') : undefined,
    velocity: overlays.includes('trails')
      ? [{ u: build('u'), v: build('v'), scale: 1 / basin.unit }]
      : undefined,
  };
}
