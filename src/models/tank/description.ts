import type { ModelDescription, ParamDescription } from '../shared/description.js';
import { describeLayers } from '../shared/layer-params.js';
import { choice, fixed, integer, number, param } from '../shared/params.js';
import { FIELDS, selectDiagnostics, selectFields } from '../shared/quantities.js';
import type { Stratification } from '../shared/stratification.js';
import { describeVortexTools, STIR_TOOL } from '../shared/tools.js';
import { scenes } from './scenes.js';

/** The values of the parameters below, by name. */
export type TankParams = Required<Stratification> & {
  gamma: number;
  radialGrid: 'uniform' | 'quadratic';
  levels: number;
  fineFactor: number;
  nodeBudget: number;
};

const params: ParamDescription[] = [
  {
    ...param('gamma', 'Polar curvature', '1/(L² T)', 'The Coriolis frequency falls by γr² from the axis.'),
    ...number(-1000, 1000, 0),
    slider: [0, 30, 1],
  },
  ...describeLayers(),
  {
    ...fixed(
      'radialGrid',
      'Radial grid',
      '',
      'Rings evenly spaced in r, or in √r, which crowds them at the axis.',
    ),
    ...choice({ uniform: 'Uniform', quadratic: 'Crowded at the axis' }),
  },
  {
    ...fixed(
      'levels',
      'Contour intervals',
      '',
      'The number of equal steps in the range of PV of each layer.',
    ),
    ...integer(2, 200, 40),
  },
  {
    ...fixed(
      'fineFactor',
      'Contour detail',
      '',
      'The grid interval over the surgery scale: 8, 16, 32 or 64.',
    ),
    ...integer(8, 64, 16),
  },
  {
    ...fixed('nodeBudget', 'Node budget', '', 'The layers share it. Past it the surgery scale coarsens.'),
    ...integer(5000, 8_000_000, 2_000_000),
  },
];

export const description: ModelDescription = {
  name: 'tank',
  title: 'Vortices in a round tank',
  methods: ['casl'],
  methodLabels: { casl: 'CASL' },
  resolutions: [32, 64, 128, 256, 512, 1024],
  defaults: { resolution: 128, initial: { kind: 'random' }, pace: 0.5 },
  params,
  fields: [
    ...selectFields('pv', 'vorticity', 'streamfunction'),
    { name: 'u', label: 'Velocity along x', unit: 'L/T', signed: true },
    { name: 'v', label: 'Velocity along y', unit: 'L/T', signed: true },
    FIELDS.speed,
    FIELDS.totalPv,
  ],
  diagnostics: [
    ...selectDiagnostics('energy', 'enstrophy', 'circulation'),
    { name: 'angularMomentum', label: 'Angular momentum', unit: 'L⁴/T', costly: false },
    ...selectDiagnostics('nodes', 'coarsening', 'steps'),
  ],
  profiles: [
    {
      name: 'swirl',
      label: 'Mean flow round the axis',
      x: { label: 'Radius', unit: 'L' },
      y: { label: 'Anticlockwise velocity', unit: 'L/T' },
    },
  ],
  extent: { xMin: -1, xMax: 1, yMin: -1, yMax: 1 },
  initials: {
    kinds: ['random', 'patches', 'grid'],
    presets: {
      'half-discs': 'PV of 2π where x < 0, and -2π where x > 0.',
      dipole: 'Two smooth vortices of opposite sign, side by side.',
      columns: 'Fifty columns of radius 0.05 and PV ±4π at random places, slightly bent.',
    },
  },
  strokes: {
    u: 'The velocity along x given to the fluid.',
    v: 'The velocity along y given to the fluid.',
    vorticity: 'The peak of a vortex.',
  },
  overlays: ['contours', 'streamlines', 'trails'],
  tools: [STIR_TOOL, ...describeVortexTools(12)],
  scenes,
};
