import type { Initial, Patch, SceneDescription } from '../shared/description.js';

/** The PV that turns a circular patch once in unit time. */
const ONE_TURN = 4 * Math.PI;

/** Dritschel and Ambaum (1997), section 3a: each vortex covers 5% of the domain. */
const FOUR_VORTICES = [
  [0.24091, -0.05168, ONE_TURN],
  [1.71815, -3.05818, ONE_TURN],
  [-0.7769, -2.25197, -ONE_TURN],
  [-2.35313, 0.07133, -ONE_TURN],
].map(([x, y, value]) => ({ x, y, value, radius: 0.792665 }));

/** A field as `grid` data. */
function sampleGrid(width: number, height: number, f: (x: number, y: number) => number): Initial {
  const at = (index: number, count: number): number => 2 * Math.PI * (index / count - 0.5);
  const data = Array.from({ length: width * height }, (_, k) =>
    f(at(k % width, width), at(Math.floor(k / width), height)),
  );
  return { kind: 'grid', width, height, data };
}

/** A vortex whose PV falls off as a parabola, in terraces. */
function terraceVortex(x: number, radius: number, terraces: number): Patch[] {
  return Array.from({ length: terraces }, (_, k) => ({
    x,
    y: 0,
    radius: radius * Math.sqrt(1 - (k + 0.5) / terraces),
    value: ONE_TURN / terraces,
  }));
}

/** The profile U = tanh(y/d)/2 grows fastest at kd = 0.4446 (Koshioka 1988), which makes four billows here. */
const SHEAR_THICKNESS = 0.4446 / 4;

/** Two opposite shear layers, rippled at their fastest wavelength and, more weakly, at longer ones that pair them. */
function shearLayers(x: number, y: number): number {
  const layer = (centre: number, phase: number): number => {
    const ripple =
      0.01 * Math.cos(4 * x + phase) + 0.004 * Math.sin(2 * x + 3 * phase) + 0.002 * Math.cos(x - phase);
    return 1 / (2 * SHEAR_THICKNESS * Math.cosh((y - centre - ripple) / SHEAR_THICKNESS) ** 2);
  };
  return layer(Math.PI / 2, 0) - layer(-Math.PI / 2, 0.7);
}

const SEAMOUNT = sampleGrid(64, 64, (x, y) => 9 * Math.exp(-((x + 1) ** 2 + y ** 2) / 0.45));

/** Columns of alternate sign, scattered evenly but in no pattern by the powers of the plastic number. */
const COLUMNS = Array.from({ length: 8 }, (_, k) => ({
  x: 2 * Math.PI * (((0.3 + k * 0.7549) % 1) - 0.5),
  y: 2 * Math.PI * (((0.1 + k * 0.5698) % 1) - 0.5),
  radius: 0.33,
  value: k % 2 ? -ONE_TURN : ONE_TURN,
}));

/** The vortex lies over the south pole, so its PV is negative. It has a sharp edge, and a stronger core. */
const POLAR_VORTEX = [
  [1.25, 2],
  [0.9, 1],
  [0.5, 1],
].map(([radius, steps]) => ({ x: 0, y: 0, radius, value: (-steps * ONE_TURN) / 4 }));

export const scenes: SceneDescription[] = [
  {
    name: 'turbulence',
    title: 'Turbulence',
    description:
      'Random swirls pull each other into ever finer threads. Out of the tangle, vortices of the same colour find each other and merge, until only a few are left.',
    model: 'qg',
    duration: 60,
    pace: 0.7,
    config: { resolution: 64, params: { levels: 32 }, initial: { kind: 'random', peakWavenumber: 4 } },
  },
  {
    name: 'merger',
    title: 'Vortex merger',
    description:
      'Two vortices that spin the same way are just close enough to merge. They wind round each other and fling out spiral arms, which carry off the spin that the new core cannot hold.',
    model: 'qg',
    duration: 12,
    pace: 0.5,
    config: {
      resolution: 128,
      initial: { kind: 'patches', patches: [-1.08, 1.08].flatMap((x) => terraceVortex(x, 1, 12)) },
    },
  },
  {
    name: 'four-vortices',
    title: 'Four vortices',
    description:
      'Two vortices spin each way. Partners merge across the edges, which join up, and tear threads from each other that stay sharp however thin they get.',
    model: 'qg',
    duration: 7,
    pace: 0.3,
    config: { resolution: 256, initial: { kind: 'patches', patches: FOUR_VORTICES } },
  },
  {
    name: 'jets',
    title: 'Jets on a planet',
    description:
      'Small storms stir a spinning planet at random. They mix the air in bands, and fast winds blow eastward along the sharp edges between them, as on Jupiter. The dots ride the wind.',
    model: 'qg',
    duration: 150,
    endless: true,
    pace: 1.5,
    field: 'totalPv',
    config: {
      resolution: 64,
      params: {
        beta: 11,
        drag: 0.002,
        forcing: 0.002,
        forcingWavenumber: 6,
        forcingTime: 0.5,
        levels: 60,
        tracers: 500,
      },
      initial: { kind: 'random', peakWavenumber: 6, amplitude: 20 },
    },
  },
  {
    name: 'rossby-wave',
    title: 'Rossby waves',
    description:
      'On a spinning planet, air that is pushed north or south swings back, and the ripple runs west: these are the waves that steer our weather. The dots show that the air itself mostly stays behind.',
    model: 'qg',
    duration: 24,
    pace: 0.7,
    field: 'totalPv',
    config: {
      resolution: 128,
      params: { beta: 5, levels: 24, tracers: 300 },
      initial: sampleGrid(16, 16, (x, y) => 2.6 * Math.cos(3 * x) * Math.cos(y) + 0.5 * Math.cos(2 * x - y)),
    },
  },
  {
    name: 'seamount',
    title: 'Over a seamount',
    description:
      'A current meets a mountain under the sea. Water that is squeezed over the summit spins one way and stays there; water that is swept off stretches, spins the other way and is torn downstream.',
    model: 'qg',
    duration: 30,
    pace: 0.8,
    field: 'vorticity',
    config: { resolution: 128, params: { current: 0.6, topography: SEAMOUNT }, initial: SEAMOUNT },
  },
  {
    name: 'shear-layer',
    title: 'Shear layers',
    description:
      'Streams slide past each other in opposite directions. The slightest ripple between them grows and rolls up into billows, which then swallow each other in pairs.',
    model: 'qg',
    duration: 32,
    pace: 1,
    config: { resolution: 128, params: { levels: 24 }, initial: sampleGrid(32, 192, shearLayers) },
  },
  {
    name: 'polar-vortex',
    title: 'The polar vortex',
    description:
      'A column of cold air spins over Antarctica in winter, leaning a little. The lean travels up as a wave, which grows as the air thins, like the crack of a whip, until it tears the top of the vortex away.',
    model: 'qg',
    duration: 15,
    pace: 0.4,
    layer: 'all',
    config: {
      method: 'casl',
      resolution: 64,
      params: { layers: 20, depth: 4.5, density: [1, Math.exp(10)], slant: 0.07, levels: 4, residual: false },
      initial: { kind: 'patches', patches: POLAR_VORTEX },
    },
  },
  {
    name: 'vortex-columns',
    title: 'Vortex columns',
    description:
      'Tall vortices stand in a deep, layered ocean. They bend, twist round each other and snap, until what is left are domes that cling to the surface and the floor.',
    model: 'qg',
    duration: 42,
    pace: 0.7,
    layer: 'all',
    config: {
      method: 'casl',
      resolution: 64,
      params: { layers: 16, depth: 3.2, slant: 0.05, levels: 4, residual: false },
      initial: { kind: 'patches', patches: COLUMNS },
    },
  },
  {
    name: 'storms',
    title: 'Storms',
    description:
      'The wind aloft blows faster than the wind below, as it does between the tropics and the pole. Ripples feed on the difference, grow into waves and curl up into storms. Orange is polar air and blue is tropical air, seen aloft.',
    model: 'qg',
    duration: 38,
    pace: 0.9,
    field: 'totalPv',
    config: {
      resolution: 64,
      params: { layers: 2, depth: 0.5, shear: 1, beta: 1.5, drag: 0.2, levels: 20 },
      initial: { kind: 'random', peakWavenumber: 3, amplitude: 1.5 },
    },
  },
];
