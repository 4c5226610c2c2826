import { describe, expect, it, vi } from 'vitest';
import { createEngine, models } from '../../src/engine/index.js';
import { jsWaves } from '../../src/kernels/waves/js-waves.js';
import { DiscreteSystem } from '../../src/models/shallow-water/solver/discrete-system.js';
import { gridOf, METHODS } from '../support/fields.js';
import { relativeError } from '../support/measures.js';
import { frameOf, startRun } from '../support/run.js';
import { boreSpeedError, obliqueBoreError } from '../validation/shallow-water-bore.js';
import { budgets, randomWater } from '../validation/shallow-water-budgets.js';

const { PI, cos, sin, exp, hypot, sqrt } = Math;

const LEVEL = { kind: 'preset', name: 'level' };
const EMPTY = { kind: 'patches', patches: [] };
const STEPPERS = ['rk4', 'leapfrog', 'forward-backward', 'semi-implicit'];
// prettier-ignore
const SQUARE = [[0, 0], [1, 0], [1, 1], [0, 1]];

const random = (amplitude) => ({ kind: 'random', amplitude, peakWavenumber: 2 });
const patches = (...list) => ({
  kind: 'patches',
  patches: list.map(([x, y, radius, value]) => ({ x, y, radius, value })),
});

/** Values at the middles of cells that fill the unit square. */
function cells(side, valueAt) {
  const data = Array.from({ length: side * side }, (_, k) =>
    valueAt(((k % side) + 0.5) / side, (Math.floor(k / side) + 0.5) / side),
  );
  return { kind: 'grid', width: side, height: side, data };
}

/** A run that can also be sampled at a point, which an engine cannot. */
async function open(config) {
  const run = await startRun(config);
  const readers = ['sample', 'field', 'profile', 'diagnostics'].map((name) => [
    name,
    (...args) => run.now()[name](...args),
  ]);
  return Object.assign(run, Object.fromEntries(readers));
}

async function runTo(config, time) {
  const engine = await open(config);
  await engine.advanceTo(time);
  return engine;
}

const stepsTo = async (config, time) => (await (await runTo(config, time)).diagnostics()).steps;
const at = (name, x, y) => (engine) => engine.sample(x, y, name);

/** The projection of a field on the first one that is read, which leaves out any other waves. */
function likenessOf(name) {
  let first;
  return async (engine) => {
    const { data } = await engine.field(name);
    first ??= data;
    return data.reduce((sum, value, k) => sum + value * first[k], 0);
  };
}

const water = (params, rest) => ({ model: 'shallow-water', resolution: 16, params, initial: LEVEL, ...rest });
const SEA = { length: 2e6, depth: 50, gravity: 0.02, coriolis: 1e-4 };

/** The first zero of J1, and J1(z) / z. */
const BESSEL_ZERO = 3.8317;
function besselRatio(z) {
  let [sum, term] = [0, 0.5];
  for (let k = 1; k < 20; term *= (-z * z) / (4 * k * (k + 1)), k++) sum += term;
  return sum;
}

/** Isothermal air at 250 K, in which an internal wave with nodes a `depth` apart has this speed. */
const SCALE_HEIGHT = (287 * 250) / 9.80665;
const COLUMN_TOP = SCALE_HEIGHT * Math.log(1000);
const ISOTHERMAL_N = 9.80665 / sqrt(1005 * 250);
const internalSpeed = (depth) => ISOTHERMAL_N / hypot(PI / depth, 0.5 / SCALE_HEIGHT);

/**
 * Each signal goes as cos(frequency t), or as the sine if `startsAtZero`. It is checked in the last of its `periods`, to
 * a share `within` of its amplitude. That is 2%, unless the small grid itself shifts the frequency by more.
 */
const WAVES = [
  ...METHODS.map((method) => ({
    name: `a Rossby wave, by ${method}`,
    config: {
      model: 'qg',
      method,
      resolution: 64,
      params: { beta: 1e-5 },
      initial: gridOf(16, (x) => 1e-8 * cos(x)),
    },
    frequency: 1e-5,
    signal: at('streamfunction', 0, 0),
    periods: 1,
  })),
  ...STEPPERS.map((stepper) => ({
    name: `an inertial oscillation, by ${stepper}`,
    config: water({ ...SEA, current: 0.1, stepper }),
    frequency: 1e-4,
    signal: at('u', 0, 0),
    periods: stepper === 'rk4' ? 5 : 2,
  })),
  {
    name: 'an inertial oscillation whose rotation is set later',
    config: water({ ...SEA, current: 0.1, spin: 0 }, { method: 'thin-layer' }),
    prepare: (engine) => engine.set({ spin: 1 }),
    frequency: 1e-4,
    signal: at('u', 0, 0),
  },
  {
    name: 'an inertial oscillation at 30° on the globe',
    config: water({ ...SEA, length: 4e7, depth: 1, geometry: 'sphere', current: 1e-4 }, { resolution: 64 }),
    frequency: 0.5e-4,
    signal: at('u', 0, 30),
    periods: 0.5,
    within: 0.05,
  },
  {
    name: 'the gravest Rossby wave on the sphere',
    config: {
      model: 'lake',
      resolution: 32,
      params: { geometry: 'sphere', beta: 1e-5 },
      initial: cells(32, (x, y) => 1e-9 * cos(2 * PI * x) * sin(PI * y)),
    },
    frequency: 0.5e-5,
    signal: at('streamfunction', 0, 0),
    periods: 1,
    within: 0.05,
  },
  {
    name: 'the gravest Rossby wave',
    config: {
      model: 'tank',
      resolution: 32,
      params: { gamma: 1e-5 },
      initial: cells(
        32,
        (x, y) => 1e-5 * (2 * x - 1) * besselRatio(BESSEL_ZERO * hypot(2 * x - 1, 2 * y - 1)),
      ),
    },
    frequency: 2e-5 / BESSEL_ZERO ** 2,
    signal: at('v', 0, 0),
    periods: 1,
    within: 0.1,
  },
  {
    name: 'the gravest internal wave',
    config: {
      model: 'stratified',
      resolution: 32,
      params: { polygon: SQUARE },
      initial: cells(64, (x, y) => 1e-10 * (y + 0.03 * cos(PI * x) * sin(PI * y))),
    },
    frequency: 1e-5 / Math.SQRT2,
    signal: at('streamfunction', 0.5, 0.5),
    startsAtZero: true,
    periods: 1,
    within: 0.1,
  },
  {
    name: 'the orbit of a pair',
    config: { model: 'vortices', method: 'points', initial: patches([1, 0, 0.2, 1e-5], [-1, 0, 0.2, 1e-5]) },
    frequency: (1e-5 * 0.2 ** 2) / 4,
    signal: async (engine) => (await engine.profile('positions')).x[0],
    periods: 1,
  },
  {
    name: 'an inertial oscillation',
    config: {
      model: 'sigma',
      resolution: 16,
      params: { width: 2e7, coriolis: 1e-3, damping: 0, mountainHeight: 0, inversion: 0, layers: 10 },
    },
    // Opposite pushes at two heights leave out the Lamb wave.
    prepare: async (engine) => {
      await engine.stir({ x: 1e7, y: 2000, radius: 1.5e6, u: 0.1 });
      await engine.stir({ x: 1e7, y: 4000, radius: 1.5e6, u: -0.12 });
    },
    frequency: 1e-3,
    signal: at('u', 1e7, 2000),
  },
  ...['hydrostatic', 'compressible'].map((method) => ({
    name: `an inertia-gravity wave, ${method}`,
    config: {
      model: 'column',
      method,
      resolution: 40,
      params: { wavelength: 1e7, coriolis: 1e-3, span: 1e7, grid: 'charney-phillips' },
      initial: cells(64, (x, y) => cos(2 * PI * x) * sin(6 * PI * y)),
    },
    frequency: hypot(1e-3, (internalSpeed(COLUMN_TOP / 6) * 2 * PI) / 1e7),
    signal: likenessOf('u'),
    startsAtZero: true,
  })),
  {
    name: 'the gravest internal wave',
    config: {
      model: 'mountain',
      resolution: 32,
      params: {
        width: 8000,
        height: 2000,
        levels: 16,
        sponge: 0,
        sides: 'periodic',
        wind: 0,
        ridgeHeight: 0,
      },
      initial: cells(32, (x, y) => 0.001 * cos(2 * PI * x) * sin(PI * y)),
    },
    frequency: 0.01 / hypot(1, 2),
    signal: at('warmth', 4000, 1000),
    periods: 1,
    within: 0.05,
  },
  {
    name: 'a sine that is carried round',
    config: {
      model: 'schemes',
      resolution: 128,
      params: { scheme: 'leapfrog' },
      initial: { kind: 'preset', name: 'sine' },
    },
    frequency: 2 * PI,
    signal: at('solution', 0.25, 0),
  },
];

/** Each gives a config in which all rates are `s` times faster, and a time for s = 1. */
const SCALINGS = [
  ...METHODS.map((method) => [
    `turbulence, by ${method}`,
    0.5,
    (s) => ({ model: 'qg', method, resolution: 16, initial: random(10 * s) }),
  ]),
  [
    'forcing from rest',
    4,
    (s) => ({
      model: 'qg',
      resolution: 16,
      params: { forcing: s ** 3, forcingWavenumber: 3, forcingTime: 0.5 / s },
      initial: EMPTY,
    }),
    2 ** -7,
  ],
  [
    'two layers with shear, beta and drag',
    1,
    (s) => ({
      model: 'qg',
      resolution: 16,
      params: { layers: 2, shear: s, beta: s, drag: 50 * s },
      initial: random(s),
    }),
  ],
  ...STEPPERS.map((stepper) => [
    `adjustment, by ${stepper}`,
    0.3,
    (s) => water({ gravity: 100 * s * s, coriolis: s, drag: s, stepper }, { initial: random(0.1) }),
    2 ** -8,
  ]),
  [
    'wind from rest',
    5,
    (s) => ({
      model: 'lake',
      resolution: 16,
      params: { beta: 10 * s, wind: 0.1 * s * s, drag: s },
      initial: EMPTY,
    }),
  ],
  ['a patch', 1, (s) => ({ model: 'tank', resolution: 32, initial: patches([0.3, 0, 0.3, 10 * s]) })],
  [
    'a lock exchange',
    1,
    (s) => ({
      model: 'stratified',
      resolution: 32,
      params: { polygon: SQUARE, levels: 2 },
      initial: cells(2, (x) => x * s * s),
    }),
  ],
  ...['blobs', 'points', 'contours', 'filaments'].map((method) => [
    `a pair, by ${method}`,
    0.5,
    (s) => ({
      model: 'vortices',
      method,
      resolution: 16,
      initial: patches([1, 0, 0.5, 10 * s], [-1, 0, 0.5, 10 * s]),
    }),
  ]),
  // The speed of sound is fixed, so these three are scaled by their width.
  [
    'still air',
    1000,
    (s) => ({
      model: 'sigma',
      resolution: 16,
      params: { width: 1e6 / s, coriolis: 1e-3 * s, mountainHeight: 0 },
    }),
    2 ** -4,
  ],
  [
    'a zigzag',
    1000,
    (s) => ({
      model: 'column',
      resolution: 10,
      params: { wavelength: 1e5 / s, coriolis: 1e-4 * s, span: 1e4 / s },
    }),
    2 ** -6,
  ],
  [
    'a steady wind',
    300,
    (s) => ({
      model: 'mountain',
      resolution: 32,
      params: { width: 3e4 / s, stability: 0.01 * s, levels: 8, ridgeHeight: 0 },
    }),
    2 ** -6,
  ],
  // In `schemes`, `courant` sets the step directly, for a speed of 1.
  [
    "Burgers' equation",
    0.11,
    (s) => ({
      model: 'schemes',
      method: 'burgers',
      resolution: 32,
      params: { courant: 0.25 / s },
      initial: random(s),
    }),
    2 ** -3,
  ],
];

describe('the default step', () => {
  it('is tested in every model', () => {
    const names = new Set(models.map(({ name }) => name));
    expect(new Set(WAVES.map(({ config }) => config.model))).toEqual(names);
    expect(new Set(SCALINGS.map(([, , configAt]) => configAt(1).model))).toEqual(names);
  });

  it.each(WAVES.map((wave) => [wave.config.model, wave.name, wave]))(
    'of %s follows %s',
    async (_, __, { config, prepare, frequency, signal, startsAtZero, periods = 5, within = 0.02 }) => {
      const engine = await open(config);
      await prepare?.(engine);
      const signalAt = async (turns) => {
        await engine.advanceTo((2 * PI * turns) / frequency);
        return signal(engine);
      };
      const crest = startsAtZero ? 0.25 : 0;
      const amplitude = await signalAt(crest);
      for (const turns of [periods - 0.25, periods]) {
        const error = (await signalAt(crest + turns)) / amplitude - cos(2 * PI * turns);
        expect(Math.abs(error)).toBeLessThan(within);
      }
    },
  );

  it.each(SCALINGS.map((scaling) => [scaling[2](1).model, ...scaling]))(
    'of %s scales with time: %s',
    async (_, __, time, configAt, slow = 2 ** -20) => {
      const steps = await stepsTo(configAt(1), time);
      expect(steps).toBeGreaterThan(3);
      expect(await stepsTo(configAt(slow), time / slow)).toBe(steps);
    },
  );
});

describe('a fluid at rest', () => {
  it.each([
    ...METHODS.map((method) => ['qg', method, { params: { dye: random(1), tracers: 5 } }]),
    ['qg', 'hypercasl', { initial: gridOf(16, () => 1e-5) }],
    ['tank', 'casl', { resolution: 32 }],
    ['lake', 'salmon-talley', { params: { drag: 1 } }],
    ['stratified', 'conformal', { resolution: 32, params: { polygon: SQUARE } }],
    ...['blobs', 'contours', 'filaments'].map((method) => ['vortices', method, {}]),
  ])('takes no steps in %s by %s, is drawn, and can be stirred', async (model, method, config) => {
    const run = await startRun({ model, method, resolution: 16, initial: EMPTY, ...config });
    await run.advanceTo(1e6);
    await frameOf(run);
    const { steps, energy } = await run.now().diagnostics();
    expect(steps).toBe(0);
    expect(Math.abs(energy)).toBeLessThan(1e-15);
    await run.stir({ x: 0.4, y: 0.4, radius: 0.4, vorticity: 10 });
    expect(run.model.stepSize).toBeLessThan(0.5);
    await run.advanceTo(1e6 + 0.2);
    expect(Math.abs((await run.now().diagnostics()).energy)).toBeGreaterThan(1e-6);
  });

  it.each([
    ['forcing with a long memory', { forcing: 100, forcingWavenumber: 3, forcingTime: 100 }, 2],
    ['slow relaxation', { relaxation: 0.01, deformationRadius: 0.3, equilibrium: random(20) }, 3],
    ['a slow current over high ground', { current: 0.01, topography: random(5) }, 3],
  ])('is spun up in qg by %s as with short steps', async (_, params, time) => {
    const flowWith = async (timeStep) => {
      const initial = params.topography ? gridOf(16, (x) => 0.01 * cos(x)) : EMPTY;
      const config = {
        model: 'qg',
        method: 'spectral',
        resolution: 16,
        params: { ...params, timeStep },
        initial,
      };
      return (await (await runTo(config, time)).field('streamfunction')).data;
    };
    expect(relativeError(await flowWith(0), await flowWith(0.02))).toBeLessThan(0.02);
  });
});

describe('stiff damping', () => {
  it.each(STEPPERS)('leaves the step of shallow water alone, with %s', async (stepper) => {
    const ridge = (drag) => ({ scene: 'ridge', resolution: 32, params: { drag, stepper } });
    expect(await stepsTo(ridge(100), 1e4)).toBeLessThanOrEqual(await stepsTo(ridge(0), 1e4));
  });

  it.each(STEPPERS)('lets a slope spread at the diffusivity g H / drag, with %s', async (stepper) => {
    const initial = cells(32, (x) => 0.01 * cos(2 * PI * x));
    const engine = await open(
      water({ drag: 100, coriolis: 0, aspect: 4, stepper }, { resolution: 32, initial }),
    );
    const before = await engine.sample(0, 0, 'height');
    await engine.advanceTo(20);
    expect((await engine.sample(0, 0, 'height')) / before).toBeCloseTo(exp(-0.2), 2);
  });

  it.each([
    ['shallow-water', water({ drag: 100, coriolis: 0, current: 0.1 }), 'u', 100],
    [
      'lake',
      { model: 'lake', resolution: 16, params: { drag: 100 }, initial: random(1e-4) },
      'vorticity',
      100,
    ],
    ...METHODS.map((method) => [
      `qg by ${method}`,
      {
        model: 'qg',
        method,
        resolution: 16,
        params: { drag: 100, relaxation: 50, deformationRadius: 1 },
        initial: gridOf(16, (x) => 0.01 * cos(x)),
      },
      'streamfunction',
      (100 + 50) / 2,
    ]),
  ])('is exact in %s, within a step', async (_, config, field, rate) => {
    const engine = await open(config);
    const before = await engine.sample(0.4, 0.4, field);
    await engine.advanceTo(3 / rate);
    expect((await engine.sample(0.4, 0.4, field)) / before).toBeCloseTo(exp(-3), 3);
    expect((await engine.diagnostics()).steps).toBe(0);
  });

  it('spins down two layers at the rate of the bottom one', async () => {
    // Layers half a unit thick stretch each other by 4, so a wave of k = 1 has -ψ2 = (4 q1 + 5 q2) / 9.
    const params = { layers: 2, drag: 45 };
    const engine = await runTo(
      { model: 'qg', resolution: 16, params, initial: gridOf(16, (x) => 0.01 * cos(x)) },
      0.06,
    );
    const pv = (await engine.field('pv', { layer: 2 })).data[0] / (await engine.field('pv')).data[0];
    expect(pv).toBeCloseTo(-0.8 + 1.8 * exp((-90 * 0.06 * 5) / 9), 3);
    expect((await engine.diagnostics()).steps).toBe(0);
  });
});

describe('a balanced start', () => {
  it.each([
    ...['arakawa-lamb', 'arakawa-hsu', 'thin-layer', 'sadourny'].map((method) => [method, {}]),
    ...STEPPERS.slice(1).map((stepper) => ['arakawa-lamb', { stepper }]),
    ...[{ xEdges: 'open' }, { yEdges: 'wall' }, { yEdges: 'open' }, { spin: -2 }].map((params) => [
      'arakawa-lamb',
      params,
    ]),
  ])('holds a current with %s and %j', async (method, params) => {
    const engine = await runTo(
      water({ coriolis: 1, current: 0.2, balanced: true, ...params }, { method }),
      PI,
    );
    const [u, v] = [await engine.sample(0, 0, 'u'), await engine.sample(0, 0, 'v')];
    expect(hypot(u - 0.2, v)).toBeLessThan(0.002);
  });

  it('holds the crest of the preset `wave`', async () => {
    const initial = { kind: 'preset', name: 'wave' };
    const engine = await open(
      water({ coriolis: 10, balanced: true, aspect: 4 }, { resolution: 128, initial }),
    );
    const before = (await engine.field('height')).data;
    await engine.advanceTo(0.3);
    expect(relativeError((await engine.field('height')).data, before)).toBeLessThan(0.05);
  });
});

describe('a violent run', () => {
  it.each(['js', 'wasm'])('keeps the water of the beach in a current of -200, on %s', async (backend) => {
    const engine = await open({ scene: 'beach', resolution: 32, backend, params: { current: -200 } });
    const { mass } = await engine.diagnostics();
    await engine.advanceTo(1);
    expect((await engine.diagnostics()).mass / mass).toBeCloseTo(1, 5);
  });

  it.each([
    [
      'loses its water',
      { scene: 'beach', resolution: 32, params: { current: -200, timeStep: 2, allowUnstable: true } },
    ],
    [
      'has a dye that is not finite',
      {
        model: 'qg',
        method: 'spectral',
        resolution: 16,
        params: { current: 10, timeStep: 1, dye: random(1) },
        initial: EMPTY,
      },
    ],
  ])('is a blow-up if it %s', async (_, config) => {
    await expect(runTo(config, 40)).rejects.toMatchObject({ code: 'blow-up' });
  });

  it('loses energy, but no mass, in bores', () => {
    const { mass, energy } = budgets(
      randomWater({ DiscreteSystem, kernels: jsWaves }, 'thin-layer', { bores: true }),
    );
    expect(Math.abs(mass)).toBeLessThan(1e-13);
    expect(energy).toBeLessThan(-1e-6);
  });

  it.each([
    [1.5, 'wasm'],
    [5, 'wasm'],
    [5, 'js'],
    [20, 'wasm'],
  ])("gives a bore of ratio %d Stoker's speed, on %s", async (ratio, backend) => {
    const error = await boreSpeedError(createEngine, ratio, { resolution: 64, backend });
    expect(Math.abs(error)).toBeLessThan(0.02);
  });

  it("gives a bore along the diagonal Stoker's speed", async () => {
    expect(Math.abs(await obliqueBoreError(createEngine, 10, 64))).toBeLessThan(0.02);
  });
});

describe('WebAssembly', () => {
  const config = { resolution: 16, backend: 'wasm' };

  it('is started without the promises on which Node can deadlock', async () => {
    const spies = ['compile', 'instantiate'].map((name) => vi.spyOn(WebAssembly, name));
    await createEngine(config);
    const calls = spies.flatMap((spy) => spy.mock.calls);
    vi.restoreAllMocks();
    expect(calls).toEqual([]);
  });

  it('is started with them where a main thread refuses the constructor', async () => {
    const refusal = vi.spyOn(WebAssembly, 'Instance').mockImplementation(function () {
      throw new RangeError('Too large for the main thread');
    });
    await expect(createEngine(config).finally(() => refusal.mockRestore())).resolves.toBeDefined();
  });
});
