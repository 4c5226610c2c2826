import type { Polygon } from '../../numerics/polygon.js';
import type { ModelDescription, ParamDescription } from '../shared/description.js';
import { boolean, choice, fixed, integer, number, param } from '../shared/params.js';
import { DIAGNOSTICS, FIELDS, selectFields } from '../shared/quantities.js';
import { describeVortexTools, STIR_TOOL } from '../shared/tools.js';
import { scenes } from './scenes.js';

type NumberName = 'beta' | 'wind' | 'gyres' | 'drag' | 'hyperviscosity' | 'courant';
export type LakeParams = Record<NumberName, number> & {
  geometry: 'lake' | 'sphere';
  outline: Polygon;
  curved: boolean;
};

const IN_A_LAKE = { when: { geometry: ['lake'] } };

const params: ParamDescription[] = [
  {
    ...fixed('geometry', 'Geometry', '', 'A lake inside the outline, or a geodesic sphere of radius 1.'),
    ...choice({ lake: 'Lake', sphere: 'Sphere' }),
  },
  {
    ...fixed(
      'outline',
      'Outline',
      'L',
      'Points along the shore, either way round. It must not cross itself.',
    ),
    ...IN_A_LAKE,
    type: 'points',
    min: -1000,
    max: 1000,
    length: [3, 1000],
    default: [[0, 0], [1, 0], [1, 1], [0, 1]], // prettier-ignore
  },
  {
    ...fixed('curved', 'Curved shore', '', 'Joins the points by a smooth curve, and not by straight sides.'),
    ...IN_A_LAKE,
    ...boolean(false),
  },
  {
    ...param(
      'beta',
      'Planetary gradient',
      '1/(L T)',
      'The northward gradient of the Coriolis frequency; on the sphere, at the equator.',
    ),
    ...number(-1000, 1000, 0),
    slider: [0, 100, 1],
  },
  {
    ...param(
      'wind',
      'Wind',
      'L/T²',
      'The peak wind stress, over the density and the depth. It blows westward in the south.',
    ),
    ...IN_A_LAKE,
    ...number(-100, 100, 0),
    slider: [-0.2, 0.2, 0.005],
  },
  {
    ...param('gyres', 'Gyres', '', 'How often the wind reverses from south to north.'),
    ...IN_A_LAKE,
    ...integer(1, 8, 1),
    slider: [1, 4, 1],
  },
  {
    ...param('drag', 'Bottom drag', '1/T', 'The rate at which friction removes vorticity.'),
    ...number(0, 100, 0),
    slider: [0, 1, 0.01],
  },
  {
    ...param(
      'hyperviscosity',
      'Hyperviscosity',
      '',
      'The damping of the shortest wave, over the peak vorticity. It falls off as the fourth power of the wavenumber.',
    ),
    ...number(0, 20, 0),
    slider: [0, 3, 0.1],
  },
  {
    ...param('courant', 'Courant number', '', 'The time step, times the fastest rate of change.'),
    ...number(0.05, 2.5, 2.5),
  },
];

export const description: ModelDescription = {
  name: 'lake',
  title: 'Barotropic flow on triangles',
  methods: ['salmon-talley'],
  methodLabels: { 'salmon-talley': 'Salmon–Talley' },
  resolutions: [16, 32, 64, 96, 128, 144, 192, 256],
  defaults: { resolution: 64, initial: { kind: 'random' }, pace: 0.6 },
  params,
  fields: [
    ...selectFields('vorticity', 'streamfunction', 'u', 'v'),
    { ...FIELDS.speed, colormap: 'sea' },
    FIELDS.totalPv,
  ],
  diagnostics: [
    DIAGNOSTICS.energy,
    DIAGNOSTICS.enstrophy,
    { name: 'potentialEnstrophy', label: 'Potential enstrophy', unit: '1/T²', costly: false },
    DIAGNOSTICS.circulation,
    { name: 'nodes', label: 'Mesh nodes', unit: '', costly: false },
    DIAGNOSTICS.steps,
  ],
  profiles: [
    {
      name: 'section',
      label: 'Current across the middle',
      x: { label: 'x', unit: 'L' },
      y: { label: 'Northward velocity', unit: 'L/T' },
    },
  ],
  extent: { xMin: 0, xMax: 1, yMin: 0, yMax: 1 },
  scale: 200,
  initials: { kinds: ['random', 'patches', 'grid'] },
  strokes: {
    u: 'The eastward velocity given to the fluid.',
    v: 'The northward velocity given to the fluid.',
    vorticity: 'The peak of a vortex.',
  },
  overlays: ['contours', 'streamlines', 'trails'],
  tools: [
    STIR_TOOL,
    ...describeVortexTools(12),
    { name: 'shore', label: 'Draw a shore', action: 'trace', param: 'outline', stroke: {}, ...IN_A_LAKE },
  ],
  scenes,
};
