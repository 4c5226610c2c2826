import type { Initial, ModelDescription, ParamDescription } from '../shared/description.js';
import { describeLayers } from '../shared/layer-params.js';
import { boolean, field, fixed, integer, number, param } from '../shared/params.js';
import { selectDiagnostics, selectFields } from '../shared/quantities.js';
import type { Stratification } from '../shared/stratification.js';
import { describeVortexTools, STIR_TOOL } from '../shared/tools.js';
import { scenes } from './scenes.js';

const JACOBIANS = ['j1', 'j2', 'j3', 'j4', 'j5', 'j6', 'j7', 'family', 'fourth-order', 'isotropic'] as const;

/** The values of the parameters below, by name. */
export type QgParams = Required<Stratification> & {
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
  shear: number;
  slant: number;
};

const CONTOUR_METHODS = ['hypercasl', 'casl'];

const LAYERED = { unless: { layers: [1] } };

const params: ParamDescription[] = [
  {
    ...param('beta', 'Planetary gradient', '1/(L T)', 'The northward gradient of the Coriolis frequency.'),
    ...number(-1000, 1000, 0),
    slider: [0, 20, 0.5],
  },
  {
    ...param(
      'deformationRadius',
      'Deformation radius',
      'L',
      'The distance beyond which a vortex is not felt.',
    ),
    ...number(0.01, Infinity, Infinity),
    slider: [0.2, 4, 0.1],
  },
  {
    ...param('current', 'Current', 'L/T', 'A uniform eastward flow that carries everything along.'),
    ...number(-100, 100, 0),
    slider: [-2, 2, 0.1],
  },
  { ...param('topography', 'Topography', '1/T', 'The height of the bottom b, as the PV f b / H.'), ...field },
  {
    ...param('drag', 'Ekman drag', '1/T', 'The rate at which friction removes vorticity.'),
    ...number(0, 100, 0),
    slider: [0, 0.5, 0.002],
  },
  {
    ...param(
      'relaxation',
      'Thermal relaxation',
      '1/T',
      'The rate of return to the equilibrium. One layer needs a finite deformation radius for it.',
    ),
    ...number(0, 100, 0),
  },
  {
    ...param(
      'equilibrium',
      'Equilibrium',
      'L²/T',
      'The streamfunction that thermal relaxation restores; rest if none is given.',
    ),
    ...field,
  },
  {
    ...param(
      'forcing',
      'Forcing',
      'L²/T³',
      'The energy that random forcing puts in per unit time, if its memory is short.',
    ),
    ...number(0, 100, 0),
    slider: [0, 0.1, 0.001],
  },
  {
    ...param(
      'forcingWavenumber',
      'Forcing wavenumber',
      '1/L',
      'The middle of the forced band, which must end under a third of the resolution.',
    ),
    ...number(1, 170, 8),
  },
  {
    ...param('forcingBandwidth', 'Forcing bandwidth', '1/L', 'How far the band reaches on either side.'),
    ...number(0.5, 20, 1),
  },
  {
    ...param(
      'forcingTime',
      'Forcing memory',
      'T',
      'The time in which one random pattern fades into the next.',
    ),
    ...number(0.01, 100, 0.25),
  },
  {
    ...param('dye', 'Dye', '', 'A passive dye, carried by the same method as PV. Setting it lays it afresh.'),
    ...field,
  },
  {
    ...param('tracers', 'Tracers', '', 'The number of passive particles. Changing it scatters them afresh.'),
    ...integer(0, 100_000, 0),
    slider: [0, 3000, 100],
  },
  {
    ...fixed(
      'levels',
      'Contour intervals',
      '',
      'The number of equal steps into which contours divide the range of PV.',
    ),
    ...integer(2, 200, 40),
    methods: CONTOUR_METHODS,
  },
  {
    ...fixed('nodeBudget', 'Node budget', '', 'Past this many contour nodes the surgery scale coarsens.'),
    ...integer(5000, 8_000_000, 2_000_000),
    methods: CONTOUR_METHODS,
  },
  {
    ...param(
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
    ...fixed(
      'surface',
      'Surface dynamics',
      '',
      'Surface quasi-geostrophy: `pv` is then the surface buoyancy.',
    ),
    ...boolean(false),
    methods: ['spectral'],
  },
  {
    ...param('jacobian', 'Jacobian', '', 'The finite-difference form of advection.'),
    type: 'choice',
    choices: JACOBIANS,
    default: 'j7',
    methods: ['arakawa'],
  },
  {
    ...param(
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
    ...param(
      'timeStep',
      'Time step',
      'T',
      'A fixed step, which may be unstable. Zero adapts the step to the flow.',
    ),
    ...number(0, 100, 0),
  },
  {
    ...fixed(
      'residual',
      'Residual',
      '',
      'Whether a residual makes up for surgery. If not, contours run alone, and faster, until something adds to the PV.',
    ),
    ...boolean(true),
    methods: CONTOUR_METHODS,
  },
  ...describeLayers(LAYERED),
  {
    ...param('shear', 'Wind shear', '1/T', 'How fast the current grows with height.'),
    ...number(-100, 100, 0),
    slider: [0, 3, 0.1],
    ...LAYERED,
  },
  {
    ...fixed('slant', 'Slant', '', 'How far east the initial state is moved for each unit of height.'),
    ...number(-10, 10, 0),
    ...LAYERED,
  },
];

type Axis = [label: string, unit: string];

const axis = ([label, unit]: Axis) => ({ label, unit });
const profile = (name: string, label: string, x: Axis, y: Axis) => ({ name, label, x: axis(x), y: axis(y) });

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
    ...selectFields('pv', 'vorticity', 'streamfunction', 'u', 'v', 'speed', 'totalPv'),
    { name: 'dye', label: 'Dye', unit: '', signed: true },
  ],
  diagnostics: [
    ...selectDiagnostics('energy', 'enstrophy', 'circulation', 'nodes', 'coarsening', 'steps'),
    { name: 'palinstrophy', label: 'Palinstrophy', unit: '1/(L² T²)', costly: true },
    { name: 'diffusivity', label: 'Effective diffusivity', unit: 'L²/T', costly: true },
    { name: 'areaError', label: 'Area error', unit: '', costly: true },
    { name: 'forcingPower', label: 'Energy gained from forcing', unit: 'L²/T³', costly: true },
    { name: 'dampingPower', label: 'Energy lost to drag and relaxation', unit: 'L²/T³', costly: true },
    { name: 'vortices', label: 'Vortices', unit: '', costly: true },
  ],
  profiles: [
    profile('energySpectrum', 'Energy spectrum', ['Wavenumber', '1/L'], ['Energy', 'L³/T²']),
    profile('enstrophySpectrum', 'Enstrophy spectrum', ['Wavenumber', '1/L'], ['Enstrophy', 'L/T²']),
    profile('zonalWind', 'Zonal-mean wind', ['y', 'L'], ['Eastward velocity', 'L/T']),
    profile('vortexCensus', 'Vortex census', ['Area', 'L²'], ['Vortices', '']),
    profile('tracers', 'Tracer positions', ['x', 'L'], ['y', 'L']),
    profile('layerEnstrophy', 'Enstrophy of each layer', ['Height', 'L'], ['Enstrophy', '1/T²']),
    profile('verticalModes', 'Vertical modes', ['Mode', ''], ['Inverse deformation radius', '1/L']),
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
    { ...STIR_TOOL, stroke: { radius: 0.3 } },
    ...describeVortexTools(12, { radius: 0.3 }),
    { name: 'dye', label: 'Paint dye', action: 'paint', stroke: { radius: 0.2, dye: 1 }, field: 'dye' },
  ],
  scenes,
};
