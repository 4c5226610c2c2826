import type { Polygon } from '../../numerics/polygon.js';
import type { ModelDescription, ToolDescription } from '../shared/description.js';
import { boolean, fixed, integer, number, param } from '../shared/params.js';
import { DIAGNOSTICS, FIELDS, selectDiagnostics } from '../shared/quantities.js';
import { STIR_TOOL } from '../shared/tools.js';
import { scenes, TANK } from './scenes.js';

export type StratifiedParams = {
  polygon: Polygon;
  corners: readonly number[] | null;
  outflow: readonly number[] | null;
  outlet: number;
  throughflow: number;
  levels: number;
  nodeBudget: number;
  stretch: boolean;
};

const MOST_POINTS = 128;
const BUOYANCY = { label: 'Buoyancy', unit: 'L/T²' };

const describePourTool = (name: string, pour: number, icon: string): ToolDescription => ({
  name,
  label: `Pour ${name} water`,
  action: 'paint',
  stroke: { pour },
  icon,
});

export const description: ModelDescription = {
  name: 'stratified',
  title: 'Stratified flow in a basin',
  methods: ['conformal'],
  methodLabels: { conformal: 'Contours on a conformal map' },
  resolutions: [32, 64, 128, 256, 512, 1024],
  defaults: { resolution: 128, initial: { kind: 'preset', name: 'lock' }, pace: 0.3 },
  params: [
    {
      ...fixed(
        'polygon',
        'Basin',
        'L',
        'The basin’s outline, either way round, with y upwards. Side k runs from point k to the next.',
      ),
      type: 'points',
      min: -1000,
      max: 1000,
      length: [4, MOST_POINTS],
      default: TANK,
    },
    {
      ...fixed(
        'corners',
        'Corners',
        '',
        'The four points, counted from 0, that map to the corners of the rectangle. By default, the outermost.',
      ),
      type: 'numbers',
      min: 0,
      max: MOST_POINTS - 1,
      length: [4, 4],
      default: null,
    },
    {
      ...param(
        'outflow',
        'Outflow',
        'L/T',
        'For each side, the speed at which water leaves through it, or a surface moves outwards. Inflow is negative.',
      ),
      type: 'numbers',
      min: -100,
      max: 100,
      length: [4, MOST_POINTS],
      default: null,
    },
    {
      ...param('outlet', 'Outlet', '', 'The side whose outflow keeps the volume constant, or -1 for none.'),
      ...integer(-1, MOST_POINTS - 1, -1),
    },
    {
      ...param('throughflow', 'Current', '', 'A factor on every outflow.'),
      ...number(-10, 10, 1),
      slider: [-2, 2, 0.1],
      unless: { outlet: [-1] },
    },
    {
      ...fixed(
        'levels',
        'Contour intervals',
        '',
        'The number of equal steps into which contours divide the initial range of buoyancy.',
      ),
      ...integer(1, 200, 16),
    },
    {
      ...fixed('nodeBudget', 'Node budget', '', 'Past this many contour nodes the surgery scale coarsens.'),
      ...integer(5000, 4_000_000, 500_000),
    },
    {
      ...fixed(
        'stretch',
        'Stretch',
        '',
        'Fills the picture with the basin, on different scales along x and y.',
      ),
      ...boolean(false),
    },
  ],
  fields: [
    { name: 'buoyancy', ...BUOYANCY, signed: false, colormap: 'sea' },
    FIELDS.vorticity,
    FIELDS.streamfunction,
    { name: 'u', label: 'Horizontal velocity', unit: 'L/T', signed: true },
    { name: 'v', label: 'Upward velocity', unit: 'L/T', signed: true },
    FIELDS.speed,
  ],
  diagnostics: [
    DIAGNOSTICS.energy,
    { name: 'kinetic', label: 'Kinetic energy', unit: 'L²/T²', costly: false },
    { name: 'potential', label: 'Potential energy', unit: 'L²/T²', costly: false },
    { name: 'buoyancy', label: 'Mean buoyancy', unit: 'L/T²', costly: false },
    { name: 'variance', label: 'Variance of buoyancy', unit: 'L²/T⁴', costly: false },
    ...selectDiagnostics('enstrophy', 'circulation', 'nodes', 'coarsening', 'steps'),
  ],
  profiles: [
    {
      name: 'stratification',
      label: 'Mean buoyancy at each height',
      x: { label: 'y', unit: 'L' },
      y: BUOYANCY,
    },
    { name: 'depthMean', label: 'Mean buoyancy over the depth', x: { label: 'x', unit: 'L' }, y: BUOYANCY },
  ],
  extent: { xMin: 0, xMax: 3, yMin: 0, yMax: 1 },
  initials: {
    kinds: ['random', 'patches', 'grid'],
    presets: {
      lock: 'Buoyancy 0 in the left half and 1 in the right, at rest.',
      'dam-break': 'Buoyancy 0 in the right quarter and 1 elsewhere, at rest.',
      'solitary-wave':
        'A light layer on weakly stratified water, with a trough at the left that travels right.',
    },
  },
  strokes: {
    u: 'The horizontal velocity given to the fluid.',
    v: 'The upward velocity given to the fluid.',
    vorticity: 'The peak of a vortex.',
    pour: 'Replaces a disc of water, by the heaviest at -1, the lightest at 1, or any between but 0.',
  },
  overlays: ['contours', 'streamlines', 'trails'],
  captions: { distance: 'Distance', height: 'Height' },
  tools: [
    describePourTool('heavy', -1, 'M12 4v15m-6-6 6 6 6-6'),
    describePourTool('light', 1, 'M12 20V5m-6 6 6-6 6 6'),
    STIR_TOOL,
  ],
  scenes,
};
