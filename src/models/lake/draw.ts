import type { DisplayList } from '../../display/display-list.js';
import { maxAbs } from '../../numerics/arrays.js';
import type { DrawRequest } from '../shared/model.js';
import type { MeshFields, NodeValues } from './output.js';

/** The colour map ends at the peak, or at so many times the root mean square if that is less. */
const RANGE_OVER_RMS = 7;

export function draw(fields: MeshFields, state: NodeValues, request: DrawRequest): DisplayList {
  const { basin, mesh, geometry } = fields;
  const build = (name: string) =>
    ({ kind: 'mesh', geometry, values: fields.compute(state, name).slice() }) as const;
  const field = build(request.field);
  return {
    marks: [...basin.under, { kind: 'field', field }, ...basin.over],
    range: Math.min(maxAbs(field.values), RANGE_OVER_RMS * Math.sqrt(mesh.mean(field.values, field.values))),
    streamfunction: request.overlays.includes('streamlines') ? build('streamfunction') : undefined,
    velocity: request.overlays.includes('trails')
      ? [{ u: build('u'), v: build('v'), scale: 1 / basin.unit }]
      : undefined,
  };
}
