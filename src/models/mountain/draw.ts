import { extent } from '../../numerics/arrays.js';
import { curvesThrough } from '../../numerics/geometry.js';
import type { DisplayList, Mark } from '../../display/display-list.js';
import type { Layout } from '../../display/layout.js';
import type { DrawRequest } from '../shared/model.js';
import type { MountainParams } from './description.js';
import type { Fields } from './output.js';
import type { Flow } from './state.js';

/** The depth of the rock below height 0, as a share of the height. */
const BEDROCK = 0.03;

/** A slice that is flatter than this is stretched to fill the picture. */
const FLATTEST = 3;

const ISENTROPES = 18;

/** The least interval between isentropes, in K. Nearly neutral air has no layers to show. */
const CLOSEST_ISENTROPES = 0.1;

/** The least magnitude at the ends of the colour map, so that still air is not coloured by rounding. */
const FAINTEST: Record<string, number> = { w: 1e-3, u: 1e-3, warmth: 1e-3, pressure: 0.01, vorticity: 1e-6 };

/** Under isentropes the colour map reaches this far past the values, since lines are lost on its brightest colours. */
const HEADROOM = 1.3;

export const touchRadius = ({ width, height }: MountainParams): number => Math.sqrt(width * height) / 20;

export function createLayout(params: MountainParams): Layout {
  const { width, height } = params;
  return {
    kind: 'plane',
    extent: { xMin: 0, xMax: width, yMin: -BEDROCK * height, yMax: height },
    axes: true,
    stretch: width > FLATTEST * height,
    touch: { radius: touchRadius(params), speed: 10 },
  };
}

/** The rock, with strata that lie as the levels of the method do: flat, or bent with the ground. */
function drawGround({ surface, mesh }: Fields): Mark[] {
  const { grid, params, bent } = mesh;
  const bottom = -BEDROCK * params.height;
  const peak = Math.max(...mesh.ground);
  const strata = Array.from({ length: Math.floor(grid.rowAt(peak)) }, (_, k) => {
    const level = grid.level(k + 1);
    return surface.map(([x, y]) =>
      [x, bent ? y - level : y >= level ? level : NaN].map((v) => (v < 0 ? NaN : v)),
    );
  });
  const rock = curvesThrough([[0, bottom], [params.width, bottom], ...surface.toReversed()]);
  return [
    { kind: 'fill', curves: rock, colour: 'ground' },
    { kind: 'line', curves: curvesThrough(...strata), colour: 'faint', opacity: 0.3 },
    { kind: 'line', curves: curvesThrough(surface), colour: 'faint', width: 1.2 },
  ];
}

function drawIsentropes(fields: Fields, flow: Flow): Mark[] {
  const { air, params } = fields.mesh;
  const interval = (air.theta(params.height) - air.theta(0)) / ISENTROPES;
  if (interval < CLOSEST_ISENTROPES) return [];
  const offset = air.theta(0) + interval / 2;
  const field = fields.buildField(flow, 'theta');
  return [{ kind: 'isolines', field, interval, offset, colour: 'ink', opacity: 0.7 }];
}

const kilometreAxis = (end: number) => ({ kind: 'axis', ends: [0, end], values: [0, end / 1000] }) as const;

function chooseRange(field: string, values: ArrayLike<number>, headroom: number): DisplayList['range'] {
  const { min: low, max: high } = extent(values);
  if (field === 'theta') return [Math.floor(low), Math.floor(high) + 1];
  return Math.max(headroom * -low, headroom * high, FAINTEST[field]);
}

export function draw(fields: Fields, flow: Flow, { field: name, overlays }: DrawRequest): DisplayList {
  const { width, height } = fields.mesh.params;
  const build = (name: string) => fields.buildField(flow, name);
  const lines = drawIsentropes(fields, flow);
  return {
    marks: [
      { kind: 'field', field: build(name) },
      ...lines,
      ...drawGround(fields),
      { ...kilometreAxis(width), along: 'x', at: -BEDROCK * height, caption: 'distance' },
      { ...kilometreAxis(height), along: 'y', at: 0, caption: 'height' },
    ],
    range: chooseRange(name, fields.values(flow, name), lines.length > 0 ? HEADROOM : 1),
    streamfunction: overlays.includes('streamlines') ? build('streamfunction') : undefined,
    velocity: overlays.includes('trails')
      ? [{ u: build('u'), v: build('w'), clip: fields.domain.clip }]
      : undefined,
  };
}
