import type { ModelDescription, ParamDescription } from '../shared/description.js';
import { boolean, choice, number, param } from '../shared/params.js';
import { DIAGNOSTICS } from '../shared/quantities.js';
import { scenes } from './scenes.js';

/** The schemes of advection that race each other. */
export const RIVALS = {
  upstream: 'Upstream',
  leapfrog: 'Leapfrog',
  matsuno: 'Matsuno',
  'lax-wendroff': 'Lax–Wendroff',
  'fourth-order': 'Fourth order',
  compact: 'Compact',
};

export const STEPPER_LABELS = {
  leapfrog: 'Leapfrog',
  euler: 'Euler',
  backward: 'Backward',
  trapezoidal: 'Trapezoidal',
  matsuno: 'Matsuno',
  heun: 'Heun',
  'adams-bashforth': 'Adams–Bashforth',
  'square-conserving': 'Square-conserving',
};

export const FORMS = {
  conserving: 'Energy-conserving',
  flux: 'Flux form',
  advective: 'Advective form',
  upstream: 'Upstream',
};

export const OUTFLOWS = { upstream: 'Upstream', averaged: 'Averaged in time', copied: 'Copied' };

export const SOLVERS = {
  jacobi: 'Jacobi',
  'gauss-seidel': 'Gauss–Seidel',
  'over-relaxation': 'Over-relaxation',
  fourier: 'Direct (Fourier)',
};

export type Stepper = keyof typeof STEPPER_LABELS;

export type SchemesParams = Record<'courant' | 'relaxation', number> &
  Record<'scheme' | 'form' | 'outflow' | 'solver', string> &
  Record<'race' | 'restart', boolean> & { stepper: Stepper };

const CURVES = { methods: ['advection', 'burgers', 'outflow'] };
const POISSON = { methods: ['poisson'] };

const params: ParamDescription[] = [
  {
    ...param('courant', 'Courant number', '', 'The grid intervals that a speed of 1 covers in a step.'),
    ...number(0.001, 3, 0.5),
    ...CURVES,
    slider: [0.05, 1.3, 0.01],
  },
  {
    ...param('scheme', 'Scheme', '', 'The scheme of advection.'),
    ...choice({ ...RIVALS, ...STEPPER_LABELS }),
    methods: ['advection'],
  },
  { ...param('form', 'Form', '', 'The differences for u ∂u/∂x.'), ...choice(FORMS), methods: ['burgers'] },
  {
    ...param('stepper', 'Time scheme', '', 'The time scheme of every form.'),
    ...choice(STEPPER_LABELS),
    default: 'square-conserving',
    methods: ['burgers'],
  },
  {
    ...param('outflow', 'Outflow condition', '', 'How the last point is found.'),
    ...choice(OUTFLOWS),
    methods: ['outflow'],
  },
  { ...param('solver', 'Solver', '', 'The solver of Poisson’s equation.'), ...choice(SOLVERS), ...POISSON },
  {
    ...param('relaxation', 'Over-relaxation', '', 'The factor of over-relaxation. Zero takes the best.'),
    ...number(0, 2, 0),
    ...POISSON,
    slider: [1, 1.99, 0.01],
  },
  { ...param('race', 'Race', '', 'Shows the chosen scheme among its rivals.'), ...boolean(false) },
  {
    ...param(
      'restart',
      'Restart after a blow-up',
      '',
      'Shows a blow-up and begins again, in place of an error.',
    ),
    ...boolean(false),
    ...CURVES,
  },
];

const FIELDS = [
  { name: 'solution', label: 'Solution', unit: '', signed: true },
  { name: 'exact', label: 'Exact answer', unit: '', signed: true },
  { name: 'error', label: 'Error', unit: '', signed: true },
];

const describeSourceTool = (name: string, label: string, source: number, icon: string) =>
  ({ name, label, action: 'drop', stroke: { source }, icon, ...POISSON }) as const;

export const description: ModelDescription = {
  name: 'schemes',
  title: 'A laboratory of schemes',
  methods: ['advection', 'burgers', 'outflow', 'poisson'],
  methodLabels: {
    advection: 'Advection',
    burgers: 'Burgers’ equation',
    outflow: 'Outflow',
    poisson: 'Poisson’s equation',
  },
  resolutions: [10, 16, 32, 64, 128, 256],
  defaults: { resolution: 128, initial: { kind: 'preset', name: 'shapes' }, pace: 0.1 },
  params,
  fields: FIELDS,
  diagnostics: [
    { name: 'energy', label: 'Half the mean square', unit: '', costly: false },
    { name: 'error', label: 'Root-mean-square error', unit: '', costly: false },
    { name: 'residual', label: 'Residual of Poisson’s equation', unit: '', costly: false },
    DIAGNOSTICS.steps,
  ],
  profiles: FIELDS.map(({ name, label, unit }) => ({
    name,
    label,
    x: { label: 'x', unit: 'L' },
    y: { label, unit },
  })),
  extent: { xMin: 0, xMax: 1, yMin: 0, yMax: 1 },
  // The y of a stroke is a height on the graphs, which are as tall as their values.
  scale: 1e5,
  initials: {
    kinds: ['random', 'patches', 'grid'],
    presets: { shapes: 'A hill and a box.', sine: 'sin 2πx.', spike: '1 at the point just past the middle.' },
  },
  strokes: { source: 'The peak of a source in Poisson’s equation.' },
  overlays: [],
  captions: {
    ...RIVALS,
    ...STEPPER_LABELS,
    ...FORMS,
    ...OUTFLOWS,
    ...SOLVERS,
    exact: 'Grey: the exact answer',
    courant: 'Courant number {courant}',
    energy: 'energy {share}%',
    blown: 'blown up',
    distance: 'Distance',
    sweeps: 'Sweeps',
    residual: 'Residual, as a power of ten',
  },
  tools: [
    {
      name: 'draw',
      label: 'Draw a shape',
      action: 'paint',
      stroke: {},
      icon: 'M3 15c3-12 6-12 9-3s6 9 9-3',
      ...CURVES,
    },
    describeSourceTool('hill', 'Raise a hill', -100, 'M3 18c6 0 5-12 9-12s3 12 9 12'),
    describeSourceTool('hollow', 'Sink a hollow', 100, 'M3 6c6 0 5 12 9 12s3-12 9-12'),
  ],
  scenes,
};
