import type { DisplayList } from '../../display/display-list.js';
import { maxAbs } from '../../numerics/arrays.js';
import type { DrawRequest } from '../shared/model.js';
import type { BuoyancyLevels } from './initial.js';
import type { View } from './view.js';

/** The colours of vorticity saturate at this share of its peak, which is confined to a few cells. */
const SATURATION = 0.6;

export function draw(
  view: View,
  { lowest, jump, levels }: BuoyancyLevels,
  { field: name, overlays }: DrawRequest,
): DisplayList {
  const { basin } = view;
  const { frame, ground, domain } = basin;
  const { extent, clip } = domain;
  const build = (name: string) => view.source(name).scalar;
  const field = build(name);
  const flow = overlays.includes('trails') ? view.computeVelocity() : undefined;
  return {
    marks: [
      { kind: 'fill', curves: ground, colour: 'ground' },
      { kind: 'field', field, clip },
      { kind: 'axis', along: 'x', at: frame.yMin, ends: [extent.xMin, extent.xMax], caption: 'distance' },
      { kind: 'axis', along: 'y', at: frame.xMin, ends: [extent.yMin, extent.yMax], caption: 'height' },
    ],
    range:
      field.kind === 'mapped'
        ? maxAbs(field.data) * (name === 'vorticity' ? SATURATION : 1)
        : [lowest, lowest + levels * jump],
    streamfunction: overlays.includes('streamlines') ? build('streamfunction') : undefined,
    velocity: flow && [{ u: basin.toField(flow.u), v: basin.toField(flow.v), clip }],
  };
}
