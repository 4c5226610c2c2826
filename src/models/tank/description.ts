import type { ModelDescription, ParamDescription } from '../shared/description.js';
import { about, choice, integer, number } from '../shared/params.js';
import { scenes } from './scenes.js';

/** The values of the parameters below, by name. */
export type TankParams = {
  gamma: number;
  layers: number;
  depth: number;
  thicknesses: number[] | null;
  density: number[] | null;
  buoyancyFrequency: number[] | null;
  modes: number;
  radialGrid: 'uniform' | 'quadratic';
  levels: number;
  fineFactor: number;
  nodeBudget: number;
};

const MOST_LAYERS = 100;

/** Positive numbers from the top down. */
const downwards = (min: number, max: number) =>
  ({ type: 'numbers', min, max, length: [1, MOST_LAYERS + 1], default: null, live: false }) as const;

const params: ParamDescription[] = [
  {
    ...about('gamma', 'Polar curvature', '1/(L² T)', 'The Coriolis frequency falls by γr² from the axis.'),
    ...number(-1000, 1000, 0),
    slider: [0, 30, 1],
  },
  { ...about('layers', 'Layers', '', 'The number of layers.'), ...integer(1, MOST_LAYERS, 1), live: false },
  {
    ...about('depth', 'Depth', 'L', 'Of all the layers together.'),
    ...number(0.05, 100, 1),
    live: false,
  },
  {
    ...about('thicknesses', 'Thicknesses', '', 'Of the layers from the top, in proportion. Equal if none.'),
    ...downwards(0.001, 10_000),
  },
  {
    ...about(
      'density',
      'Density',
      '',
      'At evenly spaced heights from the top to the bottom. Uniform if none.',
    ),
    ...downwards(1e-6, 1e6),
  },
  {
    ...about('buoyancyFrequency', 'Buoyancy frequency', '', 'N / f, given like the density. 1 if none.'),
    ...downwards(0.01, 1000),
  },
  {
    ...about('modes', 'Vertical modes', '', 'How many to keep, from the gravest. Zero keeps all.'),
    ...integer(0, MOST_LAYERS, 0),
    live: false,
  },
  {
    ...about(
      'radialGrid',
      'Radial grid',
      '',
      'Rings evenly spaced in r, or in √r, which crowds them at the axis.',
    ),
    ...choice({ uniform: 'Uniform', quadratic: 'Crowded at the axis' }),
    live: false,
  },
  {
    ...about(
      'levels',
      'Contour intervals',
      '',
      'The number of equal steps in the range of PV of each layer.',
    ),
    ...integer(2, 200, 40),
    live: false,
  },
  {
    ...about(
      'fineFactor',
      'Contour detail',
      '',
      'The grid interval over the surgery scale: 8, 16, 32 or 64.',
    ),
    ...integer(8, 64, 16),
    live: false,
  },
  {
    ...about('nodeBudget', 'Node budget', '', 'The layers share it. Past it the surgery scale coarsens.'),
    ...integer(5000, 8_000_000, 2_000_000),
    live: false,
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
    { name: 'pv', label: 'Potential vorticity', unit: '1/T', signed: true },
    { name: 'vorticity', label: 'Vorticity', unit: '1/T', signed: true },
    { name: 'streamfunction', label: 'Streamfunction', unit: 'L²/T', signed: true },
    { name: 'u', label: 'Velocity along x', unit: 'L/T', signed: true },
    { name: 'v', label: 'Velocity along y', unit: 'L/T', signed: true },
    { name: 'speed', label: 'Speed', unit: 'L/T', signed: false },
    { name: 'totalPv', label: 'Total potential vorticity', unit: '1/T', signed: true },
  ],
  diagnostics: [
    { name: 'energy', label: 'Energy', unit: 'L²/T²', costly: false },
    { name: 'enstrophy', label: 'Enstrophy', unit: '1/T²', costly: false },
    { name: 'circulation', label: 'Circulation', unit: 'L²/T', costly: false },
    { name: 'angularMomentum', label: 'Angular momentum', unit: 'L⁴/T', costly: false },
    { name: 'nodes', label: 'Contour nodes', unit: '', costly: false },
    { name: 'coarsening', label: 'Coarsening of the surgery scale', unit: '', costly: false },
    { name: 'steps', label: 'Steps taken', unit: '', costly: false },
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
  tools: [
    { name: 'stir', label: 'Stir', action: 'push', stroke: {} },
    { name: 'vortex', label: 'Anticlockwise vortex', action: 'drop', stroke: { vorticity: 12 } },
    { name: 'antivortex', label: 'Clockwise vortex', action: 'drop', stroke: { vorticity: -12 } },
  ],
  scenes,
};
