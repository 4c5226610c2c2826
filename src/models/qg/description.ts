import type { Initial, ModelDescription, ParamDescription } from '../shared/description.js';
import { about, boolean, field, integer, number } from '../shared/params.js';
import { scenes } from './scenes.js';

const JACOBIANS = ['j1', 'j2', 'j3', 'j4', 'j5', 'j6', 'j7', 'family', 'fourth-order', 'isotropic'] as const;

/** The values of the parameters below, by name. */
export type QgParams = {
  beta: number;
  deformationRadius: number;
  current: number;
  topography: Initial | null;
  drag: number;
  relaxation: number;
  equilibrium: Initial | null;
  forcing: number;
  forcingWavenumber: number;
  forcingBandwidth: number;
  forcingTime: number;
  dye: Initial | null;
  tracers: number;
  levels: number;
  nodeBudget: number;
  hyperviscosity: number;
  surface: boolean;
  jacobian: (typeof JACOBIANS)[number];
  jacobianParameter: number;
  timeStep: number;
  residual: boolean;
  layers: number;
  depth: number;
  thicknesses: readonly number[] | null;
  density: readonly number[] | null;
  buoyancyFrequency: readonly number[] | null;
  modes: number;
  shear: number;
  slant: number;
};

const CONTOUR_METHODS = ['hypercasl', 'casl'];

const MOST_LAYERS = 100;

const LAYERED = { unless: { layers: [1] } };

/** Positive numbers from the top down. */
const downwards = (min: number, max: number) =>
  ({
    type: 'numbers',
    min,
    max,
    length: [1, MOST_LAYERS + 1],
    default: null,
    live: false,
    ...LAYERED,
  }) as const;

const params: ParamDescription[] = [
  {
    ...about('beta', 'Planetary gradient', '1/(L T)', 'The northward gradient of the Coriolis frequency.'),
    ...number(-1000, 1000, 0),
    slider: [0, 20, 0.5],
  },
  {
    ...about(
      'deformationRadius',
      'Deformation radius',
      'L',
      'The distance beyond which a vortex is not felt.',
    ),
    ...number(0.01, Infinity, Infinity),
    slider: [0.2, 4, 0.1],
  },
  {
    ...about('current', 'Current', 'L/T', 'A uniform eastward flow that carries everything along.'),
    ...number(-100, 100, 0),
    slider: [-2, 2, 0.1],
  },
  { ...about('topography', 'Topography', '1/T', 'The height of the bottom b, as the PV f b / H.'), ...field },
  {
    ...about('drag', 'Ekman drag', '1/T', 'The rate at which friction removes vorticity.'),
    ...number(0, 100, 0),
    slider: [0, 0.5, 0.002],
  },
  {
    ...about(
      'relaxation',
      'Thermal relaxation',
      '1/T',
      'The rate of return to the equilibrium. One layer needs a finite deformation radius for it.',
    ),
    ...number(0, 100, 0),
  },
  {
    ...about(
      'equilibrium',
      'Equilibrium',
      'L²/T',
      'The streamfunction that thermal relaxation restores; rest if none is given.',
    ),
    ...field,
  },
  {
    ...about(
      'forcing',
      'Forcing',
      'L²/T³',
      'The energy that random forcing puts in per unit time, if its memory is short.',
    ),
    ...number(0, 100, 0),
    slider: [0, 0.1, 0.001],
  },
  {
    ...about(
      'forcingWavenumber',
      'Forcing wavenumber',
      '1/L',
      'The middle of the forced band, which must end under a third of the resolution.',
    ),
    ...number(1, 170, 8),
  },
  {
    ...about('forcingBandwidth', 'Forcing bandwidth', '1/L', 'How far the band reaches on either side.'),
    ...number(0.5, 20, 1),
  },
  {
    ...about(
      'forcingTime',
      'Forcing memory',
      'T',
      'The time in which one random pattern fades into the next.',
    ),
    ...number(0.01, 100, 0.25),
  },
  {
    ...about('dye', 'Dye', '', 'A passive dye, carried by the same method as PV. Setting it lays it afresh.'),
    ...field,
  },
  {
    ...about('tracers', 'Tracers', '', 'The number of passive particles. Changing it scatters them afresh.'),
    ...integer(0, 100_000, 0),
    slider: [0, 3000, 100],
  },
  {
    ...about(
      'levels',
      'Contour intervals',
      '',
      'The number of equal steps into which contours divide the range of PV.',
    ),
    ...integer(2, 200, 40),
    live: false,
    methods: CONTOUR_METHODS,
  },
  {
    ...about('nodeBudget', 'Node budget', '', 'Past this many contour nodes the surgery scale coarsens.'),
    ...integer(5000, 8_000_000, 2_000_000),
    live: false,
    methods: CONTOUR_METHODS,
  },
  {
    ...about(
      'hyperviscosity',
      'Hyperviscosity',
      '',
      'The damping of the shortest wave, over the peak vorticity. It falls off as the eighth power of the wavenumber.',
    ),
    ...number(0, 20, 2),
    slider: [0, 8, 0.25],
    methods: ['spectral', 'casl'],
  },
  {
    ...about(
      'surface',
      'Surface dynamics',
      '',
      'Surface quasi-geostrophy: `pv` is then the surface buoyancy.',
    ),
    type: 'boolean',
    default: false,
    live: false,
    methods: ['spectral'],
  },
  {
    ...about('jacobian', 'Jacobian', '', 'The finite-difference form of advection.'),
    type: 'choice',
    choices: JACOBIANS,
    default: 'j7',
    methods: ['arakawa'],
  },
  {
    ...about(
      'jacobianParameter',
      'Jacobian parameter',
      '',
      'Picks a member of the Jacobian `family`. Zero gives `j7`.',
    ),
    ...number(-4, 4, 0),
    slider: [-2, 2, 0.25],
    methods: ['arakawa'],
  },
  {
    ...about(
      'timeStep',
      'Time step',
      'T',
      'A fixed step, which may be unstable. Zero adapts the step to the flow.',
    ),
    ...number(0, 100, 0),
  },
  {
    ...about(
      'residual',
      'Residual',
      '',
      'Whether a residual makes up for surgery. If not, contours run alone, and faster, until something adds to the PV.',
    ),
    ...boolean(true),
    live: false,
    methods: CONTOUR_METHODS,
  },
  {
    ...about('layers', 'Layers', '', 'The number of layers.'),
    ...integer(1, MOST_LAYERS, 1),
    live: false,
  },
  {
    ...about('depth', 'Depth', 'L', 'Of all the layers together.'),
    ...number(0.05, 100, 1),
    live: false,
    ...LAYERED,
  },
  {
    ...about(
      'thicknesses',
      'Thicknesses',
      '',
      'Of each layer from the top, in proportion. Equal if none are given.',
    ),
    ...downwards(0.001, 10_000),
  },
  {
    ...about(
      'density',
      'Density',
      '',
      'At evenly spaced heights from the top to the bottom. Uniform if none is given.',
    ),
    ...downwards(1e-6, 1e6),
  },
  {
    ...about(
      'buoyancyFrequency',
      'Buoyancy frequency',
      '',
      'N / f at evenly spaced heights from the top to the bottom. It is 1 if none is given.',
    ),
    ...downwards(0.01, 1000),
  },
  {
    ...about('modes', 'Vertical modes', '', 'How many make up the flow. Zero keeps all.'),
    ...integer(0, MOST_LAYERS, 0),
    live: false,
    ...LAYERED,
  },
  {
    ...about('shear', 'Wind shear', '1/T', 'How fast the current grows with height.'),
    ...number(-100, 100, 0),
    slider: [0, 3, 0.1],
    ...LAYERED,
  },
  {
    ...about('slant', 'Slant', '', 'How far east the initial state is moved for each unit of height.'),
    ...number(-10, 10, 0),
    live: false,
    ...LAYERED,
  },
];

const WAVENUMBER = { label: 'Wavenumber', unit: '1/L' };

export const description: ModelDescription & Required<Pick<ModelDescription, 'flow'>> = {
  name: 'qg',
  title: 'Quasi-geostrophic flow on a periodic square',
  methods: ['hypercasl', 'casl', 'spectral', 'vic', 'arakawa'],
  methodLabels: {
    hypercasl: 'HyperCASL',
    casl: 'CASL',
    spectral: 'Spectral',
    vic: 'Vortex-in-cell',
    arakawa: 'Arakawa',
  },
  resolutions: [16, 32, 64, 128, 256, 512],
  defaults: { resolution: 64, initial: { kind: 'random' }, pace: 0.6 },
  params,
  fields: [
    { name: 'pv', label: 'Potential vorticity', unit: '1/T', signed: true },
    { name: 'vorticity', label: 'Vorticity', unit: '1/T', signed: true },
    { name: 'streamfunction', label: 'Streamfunction', unit: 'L²/T', signed: true },
    { name: 'u', label: 'Eastward velocity', unit: 'L/T', signed: true },
    { name: 'v', label: 'Northward velocity', unit: 'L/T', signed: true },
    { name: 'speed', label: 'Speed', unit: 'L/T', signed: false },
    { name: 'totalPv', label: 'Total potential vorticity', unit: '1/T', signed: true },
    { name: 'dye', label: 'Dye', unit: '', signed: true },
  ],
  diagnostics: [
    { name: 'energy', label: 'Energy', unit: 'L²/T²', costly: false },
    { name: 'enstrophy', label: 'Enstrophy', unit: '1/T²', costly: false },
    { name: 'circulation', label: 'Circulation', unit: 'L²/T', costly: false },
    { name: 'nodes', label: 'Contour nodes', unit: '', costly: false },
    { name: 'coarsening', label: 'Coarsening of the surgery scale', unit: '', costly: false },
    { name: 'steps', label: 'Steps taken', unit: '', costly: false },
    { name: 'palinstrophy', label: 'Palinstrophy', unit: '1/(L² T²)', costly: true },
    { name: 'diffusivity', label: 'Effective diffusivity', unit: 'L²/T', costly: true },
    { name: 'areaError', label: 'Area error', unit: '', costly: true },
    { name: 'forcingPower', label: 'Energy gained from forcing', unit: 'L²/T³', costly: true },
    { name: 'dampingPower', label: 'Energy lost to drag and relaxation', unit: 'L²/T³', costly: true },
    { name: 'vortices', label: 'Vortices', unit: '', costly: true },
  ],
  profiles: [
    {
      name: 'energySpectrum',
      label: 'Energy spectrum',
      x: WAVENUMBER,
      y: { label: 'Energy', unit: 'L³/T²' },
    },
    {
      name: 'enstrophySpectrum',
      label: 'Enstrophy spectrum',
      x: WAVENUMBER,
      y: { label: 'Enstrophy', unit: 'L/T²' },
    },
    {
      name: 'zonalWind',
      label: 'Zonal-mean wind',
      x: { label: 'y', unit: 'L' },
      y: { label: 'Eastward velocity', unit: 'L/T' },
    },
    {
      name: 'vortexCensus',
      label: 'Vortex census',
      x: { label: 'Area', unit: 'L²' },
      y: { label: 'Vortices', unit: '' },
    },
    {
      name: 'tracers',
      label: 'Tracer positions',
      x: { label: 'x', unit: 'L' },
      y: { label: 'y', unit: 'L' },
    },
    {
      name: 'layerEnstrophy',
      label: 'Enstrophy of each layer',
      x: { label: 'Height', unit: 'L' },
      y: { label: 'Enstrophy', unit: '1/T²' },
    },
    {
      name: 'verticalModes',
      label: 'Vertical modes',
      x: { label: 'Mode', unit: '' },
      y: { label: 'Inverse deformation radius', unit: '1/L' },
    },
  ],
  extent: { xMin: -Math.PI, xMax: Math.PI, yMin: -Math.PI, yMax: Math.PI },
  initials: { kinds: ['random', 'patches', 'grid'] },
  strokes: {
    u: 'The eastward velocity given to the fluid.',
    v: 'The northward velocity given to the fluid.',
    vorticity: 'The peak of a vortex.',
    dye: 'The peak of dye.',
  },
  overlays: ['contours', 'streamlines', 'trails'],
  flow: { streamfunction: 'streamfunction', u: 'u', v: 'v' },
  tools: [
    { name: 'stir', label: 'Stir', action: 'push', stroke: { radius: 0.3 } },
    { name: 'vortex', label: 'Anticlockwise vortex', action: 'drop', stroke: { radius: 0.3, vorticity: 12 } },
    {
      name: 'antivortex',
      label: 'Clockwise vortex',
      action: 'drop',
      stroke: { radius: 0.3, vorticity: -12 },
    },
    { name: 'dye', label: 'Paint dye', action: 'paint', stroke: { radius: 0.2, dye: 1 }, field: 'dye' },
  ],
  scenes,
};
