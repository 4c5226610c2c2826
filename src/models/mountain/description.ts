import type { ModelDescription } from '../shared/description.js';
import { choice, fixed, integer, number, param } from '../shared/params.js';
import { DIAGNOSTICS } from '../shared/quantities.js';
import { MOUNTAIN_ICON, RISING_ICON, SINKING_ICON } from '../shared/tools.js';
import { scenes } from './scenes.js';

export type MountainMethod = 'terrain-following' | 'mahrer' | 'shaved' | 'steps';

export type MountainParams = Readonly<{
  wind: number;
  shear: number;
  stability: number;
  temperature: number;
  ridge: 'bell' | 'gaussian';
  ridgeHeight: number;
  ridgeWidth: number;
  ridgePosition: number;
  terrain: readonly (readonly [x: number, y: number])[] | null;
  viscosity: number;
  width: number;
  height: number;
  sponge: number;
  sides: 'open' | 'periodic' | 'walls';
  levels: number;
  stretch: number;
  timeStep: number;
}>;

const unlessWalls = { unless: { sides: ['walls'] } };
const HEIGHT = { label: 'Height', unit: 'm' };

export const description: ModelDescription = {
  name: 'mountain',
  title: 'Air over mountains',
  methods: ['terrain-following', 'mahrer', 'shaved', 'steps'],
  methodLabels: {
    'terrain-following': 'Levels that follow the ground',
    mahrer: 'Levels with Mahrer’s gradient',
    shaved: 'Shaved cells',
    steps: 'Steps',
  },
  resolutions: [32, 64, 96, 128, 192, 256, 384, 512, 1024],
  defaults: { resolution: 128, initial: { kind: 'preset', name: 'undisturbed' }, pace: 120 },
  params: [
    {
      ...param('wind', 'Wind', 'm/s', 'The undisturbed wind at height 0.'),
      ...number(-60, 60, 10),
      slider: [0, 30, 1],
      ...unlessWalls,
    },
    {
      ...param('shear', 'Wind shear', '1/s', 'The growth of the wind with height.'),
      ...number(-0.02, 0.02, 0),
      slider: [0, 0.004, 0.0001],
      ...unlessWalls,
    },
    {
      ...param('stability', 'Stability', '1/s', 'The buoyancy frequency N.'),
      ...number(0, 0.025, 0.01),
      slider: [0, 0.02, 0.001],
    },
    {
      ...fixed('temperature', 'Temperature', 'K', 'At height 0, where the pressure is 1000 hPa.'),
      ...number(200, 350, 300),
    },
    {
      ...fixed('ridge', 'Ridge', '', 'The shape: 1 / (1 + s²) or 2^(-s²), at s half-widths from the crest.'),
      ...choice({ bell: 'Bell', gaussian: 'Gaussian' }),
    },
    {
      ...param('ridgeHeight', 'Ridge height', 'm', 'Changing the ridge or `terrain` erases what was drawn.'),
      ...number(0, 15000, 500),
      slider: [0, 1500, 50],
    },
    {
      ...param('ridgeWidth', 'Ridge width', 'm', 'The half-width at half the height.'),
      ...number(10, 1e6, 2500),
    },
    {
      ...param('ridgePosition', 'Ridge position', '', 'The crest, as a share of the width.'),
      ...number(0, 1, 0.5),
    },
    {
      ...param('terrain', 'Terrain', 'm', 'Points [x, height] from left to right, added to the ridge.'),
      type: 'points',
      min: 0,
      max: 2e6,
      length: [1, 10000],
      default: null,
    },
    {
      ...param('viscosity', 'Viscosity', 'm²/s', 'The diffusivity of momentum and heat.'),
      ...number(0, 1000, 0),
    },
    { ...fixed('width', 'Width', 'm', 'The width of the slice.'), ...number(1000, 2e6, 60000) },
    { ...fixed('height', 'Height', 'm', 'The height under the sponge.'), ...number(1000, 30000, 10000) },
    {
      ...fixed('sponge', 'Sponge', 'm', 'The depth of an unseen layer on top, which absorbs waves.'),
      ...number(0, 20000, 6000),
    },
    {
      ...fixed('sides', 'Sides', '', 'Open sides absorb disturbances in the outer tenths of the width.'),
      ...choice({ open: 'Open', periodic: 'Periodic', walls: 'Walls' }),
    },
    {
      ...fixed('levels', 'Levels', '', 'Layers of cells, with the sponge. Zero follows the resolution.'),
      ...integer(0, 256, 0),
    },
    {
      ...fixed('stretch', 'Stretch', '', 'The top layer is (1 + this) / (1 - this) times the lowest.'),
      ...number(0, 0.95, 0),
    },
    {
      ...param('timeStep', 'Time step', 's', 'A fixed outer step. Zero adapts it to the flow.'),
      ...number(0, 600, 0),
    },
  ],
  fields: [
    { name: 'w', label: 'Upward wind', unit: 'm/s', signed: true },
    { name: 'u', label: 'Horizontal wind', unit: 'm/s', signed: true },
    { name: 'warmth', label: 'Warmth', unit: 'K', signed: true },
    { name: 'theta', label: 'Potential temperature', unit: 'K', signed: false },
    { name: 'pressure', label: 'Excess pressure', unit: 'Pa', signed: true },
    { name: 'vorticity', label: 'Vorticity', unit: '1/s', signed: true },
  ],
  diagnostics: [
    { name: 'energy', label: 'Kinetic energy of the disturbance', unit: 'J/kg', costly: false },
    { name: 'updraught', label: 'Strongest updraught', unit: 'm/s', costly: false },
    { name: 'drag', label: 'Drag on the ground', unit: 'N/m', costly: false },
    DIAGNOSTICS.steps,
  ],
  profiles: [
    { name: 'momentumFlux', label: 'Momentum flux', x: HEIGHT, y: { label: 'Momentum flux', unit: 'N/m' } },
    { name: 'ground', label: 'Ground', x: { label: 'Distance', unit: 'm' }, y: HEIGHT },
  ],
  extent: { xMin: 0, xMax: 60000, yMin: 0, yMax: 10000 },
  timeUnit: 's',
  scale: 1e6,
  initials: {
    kinds: ['patches', 'grid', 'random'],
    presets: {
      undisturbed: 'The wind alone.',
      'cold-bubble': 'The density current of Straka et al. (1993), from x = 0.',
      channel: 'A band 0.01 K warm, which spreads as linear waves.',
    },
  },
  strokes: {
    ground: 'The share of the way, up to 1, that the ground near x moves towards y.',
    warming: 'The peak of a bubble, in K.',
  },
  overlays: ['contours', 'streamlines', 'trails'],
  captions: { distance: 'Distance (km)', height: 'Height (km)' },
  tools: [
    {
      name: 'mountain',
      label: 'Draw the mountain',
      action: 'paint',
      stroke: { ground: 1 },
      icon: MOUNTAIN_ICON,
    },
    { name: 'warm', label: 'Warm bubble', action: 'drop', stroke: { warming: 5 }, icon: RISING_ICON },
    { name: 'cold', label: 'Cold bubble', action: 'drop', stroke: { warming: -8 }, icon: SINKING_ICON },
  ],
  scenes,
};
