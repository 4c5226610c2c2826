/* The cases of the model `shallow-water`. */
import { modeAmplitude } from '../support/fields.js';
import { importSource } from '../support/source.js';
import { atLeast, atMost, between, figure, measured, percent, within } from './rows.js';
import { boreSpeedError, obliqueBoreError } from './shallow-water-bore.js';
import { budgets, CLAIMS, randomWater } from './shallow-water-budgets.js';
import {
  adjustmentError,
  damBreakError,
  floodBeach,
  frequencyError,
  isStable,
  peak,
  reflection,
  restingSpeed,
  survives,
} from './shallow-water-plane.js';
import { sumNegativeDepths } from './shallow-water-shore.js';
import { DAY, heightChange, likeness, zonalFlowError } from './shallow-water-sphere.js';

const model = 'shallow-water';
const NONLINEAR = ['arakawa-lamb', 'arakawa-hsu', 'thin-layer', 'sadourny'];
const GRIDS = ['grid-a', 'grid-b', 'grid-c', 'grid-d', 'grid-e'];
const ROUND_OFF = 1e-13;

const holds = (name, expected, ok) => ({ name, expected, target: 'yes', ours: ok ? 'yes' : 'no', ok });

async function tendencies() {
  const { DiscreteSystem } = await importSource('src/models/shallow-water/solver/discrete-system.ts');
  const { jsWaves: kernels } = await importSource('src/kernels/waves/js-waves.ts');
  return CLAIMS.flatMap(([method, setting, params, energy, enstrophy]) => {
    const rates = budgets(randomWater({ DiscreteSystem, kernels }, method, params));
    const kept = [
      ...(params.solenoidal ? [] : [['mass', rates.mass]]),
      ...(energy ? [['energy', rates.energy]] : []),
      ...(enstrophy === 'keeps' ? [['potential enstrophy', rates.enstrophy]] : []),
    ];
    const name = `Random fields, \`${method}\`, ${setting}`;
    const names = kept.map(([what]) => what).join(', ');
    const loss = `${name}: loss of potential enstrophy, over its terms`;
    return [
      atMost(
        `${name}: change of ${names}, over its terms`,
        '0',
        peak(kept.map(([, rate]) => rate)),
        ROUND_OFF,
      ),
      ...(enstrophy === 'loses' ? [atLeast(loss, '> 0', -rates.enstrophy, 1e-6)] : []),
    ];
  });
}

async function dissipation(createEngine) {
  const rows = [];
  for (const method of ['arakawa-lamb', 'arakawa-hsu']) {
    const engine = await createEngine({
      model,
      method,
      resolution: 64,
      backend: 'js',
      params: { coriolis: 4, balanced: true, timeStep: 0.02, dissipationTime: 10 },
      initial: { kind: 'random', amplitude: 0.25 },
    });
    const start = await engine.diagnostics();
    await engine.advanceTo(30);
    const end = await engine.diagnostics();
    // A lake at rest has f² / 2h, which no flow can lose.
    const excess = ({ potentialEnstrophy, mass }) => potentialEnstrophy - 8 / mass;
    const [name, loss] = [`Turbulence, \`${method}\` 64, to t = 30`, 1 - excess(end) / excess(start)];
    rows.push(
      atMost(`${name}: change of energy`, '0', end.energy / start.energy - 1, 1e-3, percent),
      method === 'arakawa-hsu'
        ? atLeast(`${name}: share of potential enstrophy lost`, '> 0', loss, 0.1)
        : atMost(`${name}: potential enstrophy lost`, '0', loss, 1e-3, percent),
    );
  }
  return rows;
}

async function beach(createEngine) {
  const rows = [];
  for (const [backend, resolution, limit] of [
    ['wasm', 192, 1e-6],
    ['js', 128, 1e-12],
  ]) {
    const { drift, flooded } = await floodBeach(createEngine, { backend, resolution }, 240, 80);
    const negative = await sumNegativeDepths({ backend, resolution }, 240);
    const name = `\`beach\`, ${resolution} on \`${backend}\``;
    rows.push(
      atMost(
        `${name}: negative depths before any repair, summed over all steps, over the mass`,
        '0',
        negative,
        ROUND_OFF,
      ),
      atMost(`${name}: change of mass`, '0', drift, limit),
      measured(`${name}: land that the wave floods`, '', flooded, percent),
    );
  }
  const speeds = [];
  for (const method of NONLINEAR) {
    speeds.push(await restingSpeed(createEngine, method));
    speeds.push(
      await restingSpeed(createEngine, method, { geometry: 'sphere', polarFilter: method !== 'thin-layer' }),
    );
  }
  return [
    ...rows,
    atMost('Lake at rest over noise, four schemes, plane and sphere: speed', '0', peak(speeds), 0),
    atMost(
      "Dam break on dry ground, 256: mean error in depth against Ritter's",
      '0',
      await damBreakError(createEngine, 256),
      0.01,
      percent,
    ),
  ];
}

async function bores(createEngine) {
  const rows = [];
  for (const [resolution, ratios] of [
    [64, [1.1, 2, 5, 20]],
    [256, [1.1, 2, 5, 20, 100]],
  ]) {
    const errors = [];
    for (const ratio of ratios) errors.push(await boreSpeedError(createEngine, ratio, { resolution }));
    const name = `Bores, ${resolution}, depth ratios 1.1 to ${ratios.at(-1)}: worst error against Stoker's speed`;
    rows.push(atMost(name, '0', peak(errors), 0.02, percent));
  }
  const errors = [];
  for (const ratio of [2, 5, 20]) errors.push(await obliqueBoreError(createEngine, ratio, 128));
  return [
    ...rows,
    atMost('Bores along the diagonal, 128, depth ratios 2 to 20: the same', '0', peak(errors), 0.02, percent),
  ];
}

async function inertia(createEngine) {
  const rows = [];
  for (const stepper of ['rk4', 'leapfrog', 'forward-backward', 'semi-implicit']) {
    const engine = await createEngine({
      model,
      resolution: 64,
      params: { length: 2e6, depth: 50, gravity: 0.02, coriolis: 1e-4, current: 0.1, stepper },
      initial: { kind: 'preset', name: 'level' },
    });
    await engine.advanceTo((10 * Math.PI) / 1e-4);
    const [u, v] = [(await engine.field('u')).data[0], (await engine.field('v')).data[0]];
    const name = `Five inertial periods, \`${stepper}\` at its default step: error in the velocity`;
    rows.push(atMost(name, '0', Math.hypot(u - 0.1, v) / 0.1, 0.02, percent));
  }
  return rows;
}

async function dispersion(createEngine) {
  const waves = [
    [2, 0],
    [8, 0],
    [12, 0],
    [18, 0],
    [22, 0],
    [0, 15],
    [6, 6],
    [16, 9],
    [20, 20],
  ];
  const rows = [];
  for (const method of GRIDS) {
    const errors = [];
    for (const wave of waves) errors.push(await frequencyError(createEngine, method, wave));
    rows.push(
      atMost(`Frequencies of nine waves, \`${method}\` 48: worst error`, '0', peak(errors), 0.01, percent),
    );
  }
  return rows;
}

async function adjustment(createEngine) {
  const rows = [];
  for (const method of [...NONLINEAR, ...GRIDS]) {
    const error = await adjustmentError(createEngine, { method, resolution: 128 }, 50);
    rows.push(
      atMost(`Adjustment, \`${method}\` 128: error in the balanced height`, '0', error, 0.02, percent),
    );
  }
  return rows;
}

async function stability(createEngine) {
  const rows = [];
  // Mesinger and Arakawa (1976), chapter IV, with the cell of a C grid as the unit.
  for (const [name, params, theory] of [
    ['leapfrog', { stepper: 'leapfrog', asselin: 0 }, Math.sqrt(1 / 8)],
    ['leapfrog with a filter of 0.1', { stepper: 'leapfrog', asselin: 0.1 }, Math.sqrt(0.9 / 1.1 / 8)],
    ['forward-backward', { stepper: 'forward-backward' }, Math.SQRT1_2],
    ['RK4', { stepper: 'rk4' }, 1],
  ]) {
    let [low, high] = [0.1, 2];
    while (high - low > 1e-3 * low) {
      const middle = (low + high) / 2;
      if (await isStable(createEngine, 'arakawa-lamb', params, middle)) low = middle;
      else high = middle;
    }
    rows.push(within(`Largest stable Courant number, ${name}`, theory, low, 0.01));
  }
  const stepper = 'semi-implicit';
  const calm = await isStable(createEngine, 'arakawa-lamb', { stepper, asselin: 0 }, 5);
  rows.push(holds('Semi-implicit, noise, at 5 times the limit of RK4: stable', '', calm));
  for (const [name, config, days, long, short] of [
    ['`ridge` 120', { scene: 'ridge', method: 'arakawa-lamb', resolution: 120 }, 5, 400, 80],
    ['`planetary-waves`', { scene: 'planetary-waves' }, 10, 1400, 320],
  ]) {
    const lasts = async (params) =>
      survives(await createEngine({ ...config, params: { viscosity: 0, ...params } }), days * DAY);
    rows.push(
      holds(
        `Semi-implicit, ${name}: lasts ${days} days at ${long} s, while leapfrog blows up at ${short} s`,
        '',
        (await lasts({ stepper, timeStep: long })) &&
          !(await lasts({ stepper: 'leapfrog', timeStep: short, allowUnstable: true })),
      ),
    );
  }
  return rows;
}

async function openEdges(createEngine) {
  const rows = [];
  const steps = { rk4: 0.9, leapfrog: 0.28, 'forward-backward': 0.63, 'semi-implicit': 1.45 };
  for (const [stepper, timeStep] of Object.entries(steps)) {
    const echoes = [];
    for (const radius of [4, 12]) echoes.push(await reflection(createEngine, { stepper, timeStep, radius }));
    rows.push(
      atMost(
        `Open edge, \`${stepper}\`: echo of a pulse that meets it squarely`,
        '0',
        peak(echoes),
        0.05,
        percent,
      ),
    );
  }
  const ring = await reflection(createEngine, { timeStep: 0.9, radius: 5, round: true });
  return [
    ...rows,
    measured('Open edges: echo of a ring, from the corners', '17% at 45° for a long wave', ring, percent),
  ];
}

async function zonalFlow(createEngine) {
  const rows = [];
  for (const method of ['arakawa-lamb', 'sadourny']) {
    for (const tilt of [0, 45, 90]) {
      const errors = [];
      for (const resolution of [32, 64, 128])
        errors.push(await zonalFlowError(createEngine, { method, resolution }, tilt, 5));
      const name = `Steady zonal flow, \`${method}\`, tilt ${tilt}°: order from 32 to 128 (error over 5 days at 128: ${figure(errors[2])})`;
      rows.push(between(name, '2', Math.log2(errors[0] / errors[2]) / 2, 1.8, 2.3));
    }
  }
  return rows;
}

/** Burridge's run: Sadourny's scheme and leapfrog, with steps of 240 s under the filter. */
async function rossbyHaurwitz(createEngine) {
  const run = (params, method = 'sadourny', resolution = 128) =>
    createEngine({
      scene: 'planetary-waves',
      resolution,
      method,
      params: { stepper: 'leapfrog', asselin: 0.01, viscosity: 0, ...params },
    });
  const dayTen = async (engine) => {
    await engine.advanceTo(10 * DAY);
    return engine.field('height');
  };
  const start = await (await run({})).field('height');
  const filtered = await dayTen(await run({ timeStep: 240 }));
  const control = await dayTen(await run({ polarFilter: false, stepper: 'rk4' }));
  const usual = await dayTen(await run({ stepper: 'rk4' }, 'arakawa-lamb'));
  const tenth = await run({ polarFilter: false, timeStep: 24, allowUnstable: true });
  const name = 'Rossby-Haurwitz wave, 128';
  const changeRow = (title, field, first) =>
    measured(
      `${title}: change of shape in 10 days`,
      '0 without divergence',
      likeness(field, first).difference,
      percent,
    );
  const finer = await run({ stepper: 'rk4' }, 'arakawa-lamb', 256);
  const finerStart = await finer.field('height');
  const shapeRows = (how, field) => [
    changeRow(`${name}, ${how}`, field, start),
    atLeast(
      `${name}, ${how}: correlation of day 10 with the start`,
      '1',
      likeness(field, start).correlation,
      0.98,
    ),
    between(
      `${name}, ${how}: wave 4 on day 10 over the start`,
      '1',
      modeAmplitude(field, 4) / modeAmplitude(start, 4),
      0.85,
      1.15,
    ),
  ];
  const { turn } = likeness(filtered, start);
  return [
    ...shapeRows('`sadourny`, leapfrog at 240 s', filtered),
    ...shapeRows('`arakawa-lamb`, RK4', usual),
    changeRow('Rossby-Haurwitz wave, 256, `arakawa-lamb`, RK4', await dayTen(finer), finerStart),
    measured(`${name}: degrees east in a day`, '12.2 without divergence', (90 + turn) / 10, (value) =>
      figure(value, 3),
    ),
    atMost(
      `${name}: filtered against unfiltered on day 10`,
      'very little',
      heightChange(filtered, control),
      0.02,
      percent,
    ),
    holds(
      `${name}: without the filter, even a tenth of that step blows up`,
      '',
      !(await survives(tenth, DAY)),
    ),
  ];
}

export const cases = {
  tendencies,
  dissipation,
  beach,
  bores,
  inertia,
  dispersion,
  adjustment,
  stability,
  openEdges,
  zonalFlow,
  rossbyHaurwitz,
};
