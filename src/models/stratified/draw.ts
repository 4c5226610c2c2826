import type { DisplayList } from '../../display/display-list.js';
import type { Layout } from '../../display/layout.js';
import { maxAbs } from '../../numerics/arrays.js';
import type { DrawRequest } from '../shared/model.js';
import type { StratifiedParams } from './description.js';
import { buildField, type Solution } from './output.js';
import type { Basin } from './solver/basin.js';
import type { BuoyancyLevels } from './state.js';
import { findDefaultRadius } from './stroke.js';

/** The colours of vorticity saturate at this share of its peak, which is confined to a few cells. */
const SATURATION = 0.6;

export function createLayout(basin: Basin, { jump }: BuoyancyLevels, params: StratifiedParams): Layout {
  const radius = findDefaultRadius(basin);
  const touch = { radius, speed: Math.sqrt(jump * params.levels * radius) };
  return { kind: 'plane', extent: basin.frame, axes: true, stretch: params.stretch, touch };
}

export function draw(solution: Solution, { field: name, overlays }: DrawRequest): DisplayList {
  const { state, basin, throughflow, levels } = solution;
  const { frame, ground } = basin;
  const { extent, clip } = basin.domain;
  const field = buildField(solution, name);
  const flow = overlays.includes('trails') ? basin.computeVelocity(state.psi, throughflow) : undefined;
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
        : [levels.lowest, levels.lowest + levels.count * levels.jump],
    streamfunction: overlays.includes('streamlines') ? basin.toField(state.psi) : undefined,
    velocity: flow && [{ u: basin.toField(flow.u), v: basin.toField(flow.v), clip }],
  };
}
