import type { ModelDescription } from '../shared/description.js';
import { boolean, choice, fixed, integer, number, param } from '../shared/params.js';
import { DIAGNOSTICS, FIELDS, selectFields } from '../shared/quantities.js';
import { describeVortexTools } from '../shared/tools.js';
import { scenes } from './scenes.js';

/** The values of the parameters below, by name. */
export type VortexParams = {
  current: number;
  viscosity: number;
  diffusion: 'core-growth' | 'random-walk';
  inflow: boolean;
  shear: number;
  core: number;
  count: number;
  tracers: number;
  nodeBudget: number;
};

export const MOST_VORTICES = 40_000;

const PARTICLES = ['blobs', 'points'];
const PLANAR = [...PARTICLES, 'contours'];
const inPlaneOnly = <T>(item: T) => ({ ...item, methods: PLANAR });
const EASTWARD = { label: FIELDS.u.label, unit: FIELDS.u.unit };
const XY = { x: { label: 'x', unit: 'L' }, y: { label: 'y', unit: 'L' } };

export const description: ModelDescription = {
  name: 'vortices',
  title: 'Vortices in open space',
  methods: [...PLANAR, 'filaments'],
  methodLabels: {
    blobs: 'Gaussian blobs',
    points: 'Point vortices',
    contours: 'Contour dynamics',
    filaments: 'Filaments in 3-D',
  },
  resolutions: [16, 32, 64, 128, 256, 512],
  defaults: { resolution: 64, initial: { kind: 'random' }, pace: 0.4 },
  params: [
    { ...param('current', 'Current', 'L/T', 'A uniform flow along x.'), ...number(-100, 100, 0) },
    {
      ...param('viscosity', 'Viscosity', 'L²/T', 'The kinematic viscosity.'),
      ...number(0, 1, 0),
      slider: [0, 0.002, 0.0001],
      methods: [...PARTICLES, 'filaments'],
    },
    {
      ...param('diffusion', 'Viscosity acts by', '', 'Points always walk, and filaments always grow.'),
      ...choice({ 'core-growth': 'Core growth', 'random-walk': 'Random walk' }),
      methods: ['blobs'],
    },
    {
      ...fixed('inflow', 'Inflow', '', 'Feeds a mixing layer in from the left, on the current.'),
      ...boolean(false),
      methods: PARTICLES,
    },
    {
      ...param(
        'shear',
        'Shear',
        'L/T',
        'The speed of the upper stream of the inflow, less that of the lower.',
      ),
      ...number(-200, 200, 2),
      slider: [0, 3.5, 0.1],
      when: { inflow: [true] },
    },
    {
      ...fixed('core', 'Core radius', 'L', 'The core of a filament, or of a vortex in the inflow.'),
      ...number(0.005, 0.5, 0.15),
    },
    {
      ...fixed('count', 'Vortices', '', 'How many share the initial vorticity. Zero gives one to a patch.'),
      ...integer(0, MOST_VORTICES, 0),
      methods: PARTICLES,
    },
    {
      ...param('tracers', 'Tracers', '', 'Specks of dye or smoke. Changing it scatters them afresh.'),
      ...integer(0, 100_000, 0),
      methods: [...PARTICLES, 'filaments'],
    },
    {
      ...fixed('nodeBudget', 'Node budget', '', 'Past this many nodes, curves are coarsened.'),
      ...integer(200, 10_000, 1500),
      methods: ['contours', 'filaments'],
    },
  ],
  fields: [FIELDS.vorticity, ...selectFields('u', 'v', 'speed').map(inPlaneOnly)],
  diagnostics: [
    { name: 'energy', label: 'Energy', unit: 'L⁴/T²', costly: false },
    DIAGNOSTICS.circulation,
    { name: 'impulseX', label: 'Impulse along x', unit: 'L³/T', costly: false },
    { name: 'impulseY', label: 'Impulse along y', unit: 'L³/T', costly: false },
    { name: 'angularImpulse', label: 'Angular impulse', unit: 'L⁴/T', costly: false },
    { name: 'nodes', label: 'Vortices or nodes', unit: '', costly: false },
    DIAGNOSTICS.steps,
  ],
  profiles: [
    { name: 'positions', label: 'Positions of vortices or nodes', ...XY },
    { name: 'tracers', label: 'Tracer positions', ...XY },
    { name: 'zonalWind', label: 'Mean of u along x', x: XY.y, y: EASTWARD },
  ],
  extent: { xMin: -Math.PI, xMax: Math.PI, yMin: -Math.PI, yMax: Math.PI },
  initials: {
    kinds: ['random', 'patches', 'grid'],
    presets: { leapfrog: 'Two rings on one axis, or in the plane two pairs.' },
  },
  strokes: {
    vorticity: 'The peak of a vortex.',
    circulation: 'The circulation of a vortex or ring. It adds to that from `vorticity`.',
  },
  overlays: ['contours', 'streamlines', 'trails'],
  tools: [
    ...describeVortexTools(20).map(inPlaneOnly),
    { name: 'ring', label: 'Smoke ring', action: 'drop', stroke: { circulation: 4 }, methods: ['filaments'] },
  ],
  scenes,
};
