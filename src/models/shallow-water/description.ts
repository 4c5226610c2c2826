import type { Initial, ModelDescription, ParamDescription } from '../shared/description.js';
import { boolean, choice, field, fixed, number, param } from '../shared/params.js';
import { DIAGNOSTICS } from '../shared/quantities.js';
import { STIR_TOOL } from '../shared/tools.js';
import { scenes } from './scenes.js';

export type Edges = 'periodic' | 'wall' | 'open';

/** The values of the parameters below, by name. */
export type WaterParams = {
  geometry: 'plane' | 'sphere';
  length: number;
  aspect: number;
  xEdges: Edges;
  yEdges: Edges;
  depth: number;
  gravity: number;
  coriolis: number;
  beta: number;
  spin: number;
  tilt: number;
  topography: Initial | null;
  current: number;
  balanced: boolean;
  drag: number;
  roughness: number;
  viscosity: number;
  dissipationTime: number;
  stepper: 'rk4' | 'leapfrog' | 'forward-backward' | 'semi-implicit';
  asselin: number;
  polarFilter: boolean;
  timeStep: number;
  allowUnstable: boolean;
};

/** Labels for `grid-a` to `grid-e`, each of which ends in its grid's letter. */
const labelGrids = (prefix: string) =>
  Object.fromEntries([...'abcde'].map((letter) => [`grid-${letter}`, `${prefix} ${letter.toUpperCase()}`]));

const METHODS = {
  'arakawa-lamb': 'Arakawa-Lamb',
  'arakawa-hsu': 'Arakawa-Hsu',
  'thin-layer': 'Thin layer',
  sadourny: 'Sadourny',
  ...labelGrids('Linear, grid'),
  'all-grids': 'Linear, all grids',
};

const nonlinear = { methods: Object.keys(METHODS).slice(0, 4) };
const onPlane = { when: { geometry: ['plane'] } };
const onSphere = { when: { geometry: ['sphere'] } };
const edges = { ...choice({ periodic: 'Joined', wall: 'Walls', open: 'Open' }), ...onPlane };

const params: ParamDescription[] = [
  {
    ...fixed('geometry', 'Geometry', '', 'On the sphere, x and y are longitude and latitude in degrees.'),
    ...choice({ plane: 'Plane', sphere: 'Sphere' }),
  },
  {
    ...fixed('length', 'Length', 'm', 'The side along x, or the equator.'),
    ...number(0.1, 1e9, 2 * Math.PI),
  },
  { ...fixed('aspect', 'Aspect', '', 'The side along x over that along y.'), ...number(1, 4, 1), ...onPlane },
  { ...fixed('xEdges', 'East and west edges', '', 'The edges at the ends of x.'), ...edges },
  { ...fixed('yEdges', 'North and south edges', '', 'The edges at the ends of y.'), ...edges },
  { ...fixed('depth', 'Depth', 'm', 'At rest, without topography.'), ...number(0.001, 1e5, 1) },
  { ...fixed('gravity', 'Gravity', 'm/s²', 'Full or reduced.'), ...number(0.001, 1000, 1) },
  {
    ...param('coriolis', 'Coriolis frequency', '1/s', 'At y = 0, or at the north pole.'),
    ...number(-1000, 1000, 1),
  },
  {
    ...param('beta', 'Planetary gradient', '1/(m s)', 'The northward gradient of the Coriolis frequency.'),
    ...number(-1000, 1000, 0),
    ...onPlane,
  },
  {
    ...param('spin', 'Spin', '', 'A factor on both `coriolis` and `beta`.'),
    ...number(-10, 10, 1),
    slider: [0, 2, 0.05],
  },
  {
    ...fixed('tilt', 'Tilt', '°', 'The angle from the grid’s pole to the axis of rotation.'),
    ...number(-180, 180, 0),
    ...onSphere,
  },
  { ...param('topography', 'Topography', 'm', 'The height of the bottom.'), ...field, ...nonlinear },
  {
    ...fixed('current', 'Current', 'm/s', 'An eastward flow at the start, and beyond open edges.'),
    ...number(-1000, 1000, 0),
    ...nonlinear,
  },
  { ...fixed('balanced', 'Balanced start', '', 'Starts in geostrophic balance.'), ...boolean(false) },
  { ...param('drag', 'Drag', '1/s', 'The rate at which friction slows the flow.'), ...number(0, 100, 0) },
  {
    ...param('roughness', 'Roughness', '', 'The coefficient of a quadratic drag on the bottom.'),
    ...number(0, 1, 0),
    methods: ['thin-layer'],
  },
  {
    ...param('viscosity', 'Wave damping', '', 'Viscosity on divergence, in cells times the wave speed.'),
    ...number(0, 1, 0),
    slider: [0, 0.3, 0.01],
    ...nonlinear,
  },
  {
    ...param(
      'dissipationTime',
      'Dissipation time',
      '',
      'For potential enstrophy, in the times that a wave takes to cross a cell.',
    ),
    ...number(0, 20, 1),
    slider: [0, 10, 0.5],
    methods: ['arakawa-hsu', 'thin-layer'],
  },
  {
    ...param('stepper', 'Time stepping', '', 'The scheme in time.'),
    ...choice({
      rk4: 'Runge-Kutta',
      leapfrog: 'Leapfrog',
      'forward-backward': 'Forward-backward',
      'semi-implicit': 'Semi-implicit',
    }),
  },
  {
    ...param('asselin', 'Time filter', '', 'The Robert-Asselin coefficient.'),
    ...number(0, 0.4, 0.05),
    when: { stepper: ['leapfrog', 'semi-implicit'] },
  },
  {
    ...param('polarFilter', 'Polar filter', '', 'Slows short waves near the poles, for a longer step.'),
    ...boolean(true),
    ...onSphere,
  },
  { ...param('timeStep', 'Time step', 's', 'Zero adapts the step to the flow.'), ...number(0, 1e7, 0) },
  {
    ...param('allowUnstable', 'Allow instability', '', 'Accepts a `timeStep` that is too long.'),
    ...boolean(false),
    unless: { timeStep: [0] },
  },
];

const HEIGHT = { label: 'Surface height', unit: 'm' };
const EASTWARD = { label: 'Eastward velocity', unit: 'm/s' };
const paintGround = (ground: number, icon: string) =>
  ({ action: 'paint', stroke: { ground }, icon, ...nonlinear }) as const;

export const description: ModelDescription = {
  name: 'shallow-water',
  title: 'Rotating shallow water',
  methods: Object.keys(METHODS),
  methodLabels: METHODS,
  resolutions: [16, 32, 48, 64, 120, 128, 192, 240, 256, 512],
  defaults: { resolution: 128, initial: { kind: 'random' }, pace: 0.5 },
  params,
  fields: [
    { name: 'height', ...HEIGHT, signed: true, colormap: 'sea' },
    { name: 'pv', label: 'Potential vorticity', unit: '1/(m s)', signed: true },
    { name: 'vorticity', label: 'Vorticity', unit: '1/s', signed: true },
    { name: 'divergence', label: 'Divergence', unit: '1/s', signed: true },
    { name: 'u', ...EASTWARD, signed: true },
    { name: 'v', label: 'Northward velocity', unit: 'm/s', signed: true },
    { name: 'speed', label: 'Speed', unit: 'm/s', signed: false },
    { name: 'depth', label: 'Depth', unit: 'm', signed: false },
    { name: 'topography', label: 'Topography', unit: 'm', signed: true, ...nonlinear },
  ],
  diagnostics: [
    { name: 'mass', label: 'Mass, as the mean depth', unit: 'm', costly: false },
    { name: 'energy', label: 'Energy', unit: 'm³/s²', costly: false },
    { name: 'potentialEnstrophy', label: 'Potential enstrophy', unit: '1/(m s²)', costly: false },
    { name: 'leastDepth', label: 'Least depth', unit: 'm', costly: false },
    DIAGNOSTICS.steps,
  ],
  profiles: [
    { name: 'section', label: 'Surface along y = 0', x: { label: 'x', unit: 'm or °' }, y: HEIGHT },
    { name: 'zonalWind', label: 'Zonal-mean flow', x: { label: 'y', unit: 'm or °' }, y: EASTWARD },
  ],
  extent: { xMin: -Math.PI, xMax: Math.PI, yMin: -Math.PI, yMax: Math.PI },
  timeUnit: 's',
  scale: 1e6,
  initials: {
    kinds: ['random', 'patches', 'grid'],
    presets: {
      level: 'A level surface.',
      wave: 'One long crest that runs east, on the plane.',
      'rossby-haurwitz': 'Four planetary waves round the sphere.',
    },
  },
  strokes: {
    u: 'The eastward velocity given to the fluid.',
    v: 'The northward velocity given to the fluid.',
    height: 'The rise of the surface, as a share of the depth.',
    ground: 'The rise of the bottom, as a share of `depth`.',
  },
  overlays: ['contours', 'trails'],
  captions: { km: 'km', equator: 'Equator', ...labelGrids('Grid'), fine: 'A much finer grid' },
  tools: [
    {
      name: 'splash',
      label: 'Splash',
      action: 'drop',
      icon: 'M12 11.5v1M8.5 8.5a5 5 0 0 0 0 7M15.5 8.5a5 5 0 0 1 0 7M5.5 5.5a9 9 0 0 0 0 13M18.5 5.5a9 9 0 0 1 0 13',
      stroke: { height: 0.25 },
    },
    STIR_TOOL,
    { name: 'raise', label: 'Raise the ground', ...paintGround(0.25, 'M2 19 9 6l4 7 3-4 6 10z') },
    { name: 'dig', label: 'Dig', ...paintGround(-0.25, 'M2 8h4c3 0 2 10 6 10s3-10 6-10h4') },
  ],
  scenes,
};
