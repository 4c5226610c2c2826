import type { ModelDescription, ParamDescription } from '../shared/description.js';
import { choice, fixed, integer, number, param } from '../shared/params.js';
import { DIAGNOSTICS } from '../shared/quantities.js';
import { describeWarmingTools } from '../shared/tools.js';
import { scenes } from './scenes.js';

export type Grid = 'lorenz' | 'charney-phillips';

/** The values of the parameters below, by name. */
export type ColumnParams = {
  grid: Grid | 'both';
  top: 'lid' | 'radiating';
  view: 'slice' | 'history';
  wavelength: number;
  harmonics: number;
  span: number;
  coriolis: number;
  heating: number;
  offCentring: number;
  divergenceDamping: number;
  timeStep: number;
};

/** The height of 1 hPa in air at 250 K, in metres: RT ln(1000) / g. */
export const TOP = ((287 * 250) / 9.80665) * Math.log(1000);

const GRIDS = { lorenz: 'Lorenz grid', 'charney-phillips': 'Charney–Phillips grid' };

const params: ParamDescription[] = [
  {
    ...param('grid', 'Vertical grid', '', 'The one that is shown. Both always run.'),
    ...choice({ ...GRIDS, both: 'Side by side' }),
  },
  {
    ...param('top', 'Top', '', 'A lid reflects waves, and a radiating top lets them out.'),
    ...choice({ lid: 'Lid', radiating: 'Open sky' }),
  },
  {
    ...param('view', 'View', '', 'The history is of the temperature in the middle of the slice.'),
    ...choice({ slice: 'Slice', history: 'Height against time' }),
  },
  {
    ...param('wavelength', 'Wavelength', 'm', 'The longest wave, and so the width of a slice.'),
    ...number(5000, 1e7, 100_000),
  },
  {
    ...fixed(
      'harmonics',
      'Harmonics',
      '',
      'The number of wavelengths: the whole, a half, a third and so on.',
    ),
    ...integer(1, 32, 1),
  },
  { ...fixed('span', 'Span', 's', 'The time that the history shows.'), ...number(3600, 1e7, 172_800) },
  { ...param('coriolis', 'Rotation', '1/s', 'The Coriolis parameter.'), ...number(-1e-3, 1e-3, 1e-4) },
  {
    ...param(
      'heating',
      'Heating',
      'K',
      'What the fourth temperature relaxes to in a day. Zero turns that off.',
    ),
    ...number(-100, 100, 0),
    slider: [0, 10, 1],
  },
  {
    ...param('offCentring', 'Off-centring', '', 'Damps sound that runs up and down.'),
    ...number(0.1, 1, 0.4),
    methods: ['compressible'],
  },
  {
    ...param('divergenceDamping', 'Divergence damping', '', 'Damps sound that runs sideways.'),
    ...number(0, 0.5, 0.1),
    methods: ['compressible'],
  },
  {
    ...param('timeStep', 'Time step', 's', 'The longest inner step. Zero suits it to the shortest wave.'),
    ...number(0, 3600, 0),
  },
];

const IN_SLICE = { signed: true, unless: { view: ['history'] } };
const AMPLITUDE = { x: { label: 'Height', unit: 'm' }, y: { label: 'Potential temperature', unit: 'K' } };
const STRIPES = 'M4 6h16M4 10h16M4 14h16M4 18h16';

export const description: ModelDescription = {
  name: 'column',
  title: 'Linear waves on two vertical grids',
  methods: ['hydrostatic', 'compressible'],
  methodLabels: { hydrostatic: 'Hydrostatic', compressible: 'Compressible' },
  resolutions: [10, 20, 40, 80, 160],
  defaults: { resolution: 40, initial: { kind: 'preset', name: 'zigzag' }, pace: 3600 },
  params,
  fields: [
    { name: 'warming', label: 'Warming, scaled by density', unit: 'K', signed: true },
    { name: 'theta', label: 'Potential temperature', unit: 'K', signed: true },
    { name: 'u', label: 'Eastward velocity', unit: 'm/s', ...IN_SLICE },
    { name: 'v', label: 'Northward velocity', unit: 'm/s', ...IN_SLICE },
    { name: 'w', label: 'Upward velocity', unit: 'm/s', ...IN_SLICE },
    { name: 'pressure', label: 'Pressure', unit: 'Pa', ...IN_SLICE },
  ],
  diagnostics: [
    { name: 'energy', label: 'Energy', unit: 'J/m²', costly: false },
    { name: 'radiated', label: 'Energy lost through the top', unit: 'J/m²', costly: false },
    { name: 'lorenzZigzag', label: 'Zigzag on the Lorenz grid', unit: 'K', costly: false },
    { name: 'charneyPhillipsZigzag', label: 'Zigzag on the Charney–Phillips grid', unit: 'K', costly: false },
    DIAGNOSTICS.steps,
  ],
  profiles: [
    { name: 'lorenz', label: GRIDS.lorenz, ...AMPLITUDE },
    { name: 'charneyPhillips', label: GRIDS['charney-phillips'], ...AMPLITUDE },
  ],
  extent: { xMin: 0, xMax: 100_000, yMin: 0, yMax: TOP },
  timeUnit: 's',
  scale: 1e6,
  initials: {
    kinds: ['random', 'patches', 'grid'],
    presets: {
      zigzag: 'The longest wave, with 0.5 K and -0.5 K at the second and third temperatures.',
      patch: 'The same two temperatures, twice as strong, in a narrow patch.',
      rest: 'Still air.',
    },
  },
  strokes: {
    warming: 'The peak of the field `warming`.',
    stripes: 'The same, with a sign that changes from each temperature to the next.',
  },
  overlays: ['contours'],
  captions: { distance: 'Distance (km)', height: 'Height (km)', time: 'Time (hours)', now: 'Now', ...GRIDS },
  tools: [
    { name: 'stripes', label: 'Paint stripes', action: 'paint', stroke: { stripes: 0.5 }, icon: STRIPES },
    ...describeWarmingTools(0.5),
  ],
  scenes,
};
