import type { ModelDescription } from '../shared/description.js';
import { choice, fixed, integer, number, param } from '../shared/params.js';
import { DIAGNOSTICS } from '../shared/quantities.js';
import { describeWarmingTools, MOUNTAIN_ICON } from '../shared/tools.js';
import { scenes } from './scenes.js';

export type Scheme = 'corby' | 'burridge-haseler' | 'janjic';

/** The values of the parameters below, by name. */
export type SigmaParams = {
  coordinate: 'sigma' | 'step' | 'both';
  grid: 'lorenz' | 'charney-phillips';
  layers: number;
  mountainHeight: number;
  mountainWidth: number;
  terrain: readonly (readonly number[])[] | null;
  inversion: number;
  inversionTop: number;
  inversionDepth: number;
  analysis: 'geopotential' | 'temperature';
  width: number;
  coriolis: number;
  damping: number;
  timeStep: number;
};

export const MOST_LAYERS = 64;
export const HIGHEST_GROUND = 7000;

/** The height at which fields and pictures end, in metres. The air itself goes on to zero pressure. */
export const CEILING = 8000;

const HEIGHT = { label: 'Height', unit: 'm' };
const DISTANCE = { label: 'Distance', unit: 'm' };

export const description: ModelDescription = {
  name: 'sigma',
  title: 'A hydrostatic slice over a mountain',
  methods: ['burridge-haseler', 'corby', 'janjic'],
  methodLabels: { 'burridge-haseler': 'Burridge–Haseler', corby: 'Corby', janjic: 'Janjić' },
  resolutions: [16, 32, 64, 128, 256, 512],
  defaults: { resolution: 64, initial: { kind: 'preset', name: 'rest' }, pace: 900 },
  params: [
    {
      ...param('coordinate', 'Coordinate', '', 'With `both`, a wall parts two copies of the experiment.'),
      ...choice({ sigma: 'Sloping layers', step: 'Step mountain', both: 'Side by side' }),
    },
    {
      ...param('grid', 'Vertical grid', '', 'Temperature is in the layers, or at their interfaces.'),
      ...choice({ lorenz: 'Lorenz', 'charney-phillips': 'Charney–Phillips' }),
    },
    {
      ...param('layers', 'Layers', '', 'The number of layers, of equal mass.'),
      ...integer(4, MOST_LAYERS, 25),
      slider: [5, 60, 1],
    },
    {
      ...param('mountainHeight', 'Mountain height', 'm', 'The summit of a Gaussian ridge.'),
      ...number(0, HIGHEST_GROUND, 3000),
      slider: [0, 6000, 100],
    },
    {
      ...param('mountainWidth', 'Mountain width', 'm', 'The width of the ridge at half its height.'),
      ...number(1000, 1e7, 60_000),
      slider: [20_000, 200_000, 5000],
    },
    {
      ...param('terrain', 'Terrain', 'm', 'Points [x, height], which replace the ridge between their ends.'),
      type: 'points',
      min: -1e8,
      max: 1e8,
      length: [2, 4096],
      default: null,
    },
    {
      ...param('inversion', 'Cold pool', 'K', 'How much colder the air is below the inversion.'),
      ...number(0, 30, 10),
      slider: [0, 20, 1],
    },
    {
      ...param('inversionTop', 'Inversion top', 'Pa', 'The pressure at which the cooling begins.'),
      ...number(40_000, 100_000, 80_000),
    },
    {
      ...param('inversionDepth', 'Inversion depth', 'Pa', 'The rise in pressure over which it is complete.'),
      ...number(1000, 50_000, 5000),
    },
    {
      ...param('analysis', 'Start from', '', 'What is exact at the start. The scheme gives the other.'),
      ...choice({ geopotential: 'Exact heights', temperature: 'Exact temperatures' }),
    },
    { ...fixed('width', 'Width', 'm', 'From wall to wall.'), ...number(1e5, 2e7, 600_000) },
    { ...param('coriolis', 'Rotation', '1/s', 'The Coriolis parameter.'), ...number(-1e-3, 1e-3, 1e-4) },
    {
      ...param(
        'damping',
        'Damping',
        '',
        'A factor on sponges, smoothing and convection. Zero conserves energy.',
      ),
      ...number(0, 2, 1),
    },
    {
      ...param('timeStep', 'Time step', 's', 'A fixed step. Zero adapts the step to the flow.'),
      ...number(0, 3600, 0),
    },
  ],
  fields: [
    { name: 'u', label: 'Eastward velocity', unit: 'm/s', signed: true },
    { name: 'v', label: 'Northward velocity', unit: 'm/s', signed: true },
    { name: 'w', label: 'Upward velocity', unit: 'm/s', signed: true },
    { name: 'warming', label: 'Warming', unit: 'K', signed: true },
    { name: 'theta', label: 'Potential temperature', unit: 'K', signed: false },
    { name: 'force', label: 'Pressure-gradient force', unit: 'm/s²', signed: true },
  ],
  diagnostics: [
    { name: 'energy', label: 'Kinetic energy', unit: 'J/kg', costly: false },
    { name: 'totalEnergy', label: 'Total energy', unit: 'J/kg', costly: false },
    { name: 'mass', label: 'Mass', unit: 'kg/m', costly: false },
    { name: 'peakWind', label: 'Strongest wind', unit: 'm/s', costly: false },
    { name: 'steepness', label: 'Steepness of the layers', unit: '', costly: false },
    DIAGNOSTICS.steps,
  ],
  profiles: [
    { name: 'sounding', label: 'Temperature at rest', x: HEIGHT, y: { label: 'Temperature', unit: 'K' } },
    { name: 'surfacePressure', label: 'Surface pressure', x: DISTANCE, y: { label: 'Pressure', unit: 'Pa' } },
  ],
  extent: { xMin: 0, xMax: 600_000, yMin: 0, yMax: CEILING },
  timeUnit: 's',
  scale: 1e6,
  initials: { kinds: ['random', 'patches', 'grid'], presets: { rest: 'Still air, in hydrostatic balance.' } },
  strokes: { warming: 'The peak of warming, in kelvin.', u: 'The eastward wind given to the air.' },
  overlays: ['contours', 'streamlines', 'trails'],
  captions: {
    distance: 'Distance (km)',
    height: 'Height (km)',
    sigma: 'Sloping layers',
    step: 'Step mountain',
    cold: 'Cold air',
    wind: 'Wind up to {speed} m/s',
  },
  tools: [
    {
      name: 'terrain',
      label: 'Draw the mountain',
      action: 'trace',
      stroke: {},
      param: 'terrain',
      icon: MOUNTAIN_ICON,
    },
    ...describeWarmingTools(2),
  ],
  scenes,
};
