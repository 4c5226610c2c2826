/* The hydrostatic slice. Each case takes `createEngine` and returns rows. */
import { sum } from '../support/measures.js';
import { atMost, measured, within } from './rows.js';
import { importSource } from '../support/source.js';

export const SCHEMES = ['burridge-haseler', 'corby', 'janjic'];
export const GRIDS = ['lorenz', 'charney-phillips'];

const [GAS_CONSTANT, KAPPA, GRAVITY] = [287, 287 / 1005, 9.80665];
const HOUR = 3600;

/** Mesinger and Janjić, Table 1, in m²/s². So many layers stand for its limit; the level σ = 0.9 is in all. */
export const TABLE_LAYERS = [5, 15, 25, 10_005];
export const TABLE = [
  { scheme: 'corby', inversion: 0, errors: [151.2, -48.7, 29.0, 0] },
  { scheme: 'corby', inversion: 20, errors: [-159.6, -159.6, -159.6, -159.6] },
  { scheme: 'burridge-haseler', inversion: 0, errors: [0, 0, 0, 0] },
  { scheme: 'burridge-haseler', inversion: 20, errors: [0, -142.1, -153.3, -159.6] },
];

/** The acceleration of still air at σ = 0.9, times the spacing, between columns that stand at 1000 and 800 hPa. */
export function falseForce(
  { Atmosphere, allocateState, Dynamics },
  scheme,
  inversion,
  layers,
  analysis = 'geopotential',
) {
  const sounding = { inversion, inversionTop: 80_000, inversionDepth: 20_000, analysis };
  const params = { ...sounding, layers, coordinate: 'sigma', grid: 'lorenz', width: 300_000 };
  const meanTemperature = (283.15 - inversion + 273.15) / 2;
  const air = new Atmosphere(scheme, params, [
    0,
    (GAS_CONSTANT * meanTemperature * Math.log(1.25)) / GRAVITY,
  ]);
  const rate = allocateState(2, layers);
  new Dynamics(air).tendency(rate, air.rest, 0);
  return rate.u[air.rows + (layers / 5 - 1) / 2] * air.spacing;
}

async function table() {
  const model = {
    ...(await importSource('src/models/sigma/domain/atmosphere.ts')),
    ...(await importSource('src/models/sigma/state.ts')),
    ...(await importSource('src/models/sigma/solver/dynamics.ts')),
  };
  return TABLE.flatMap(({ scheme, inversion, errors }) =>
    errors.map((expected, k) => {
      const ours = falseForce(model, scheme, inversion, TABLE_LAYERS[k]);
      const air = inversion ? 'inversion' : 'no inversion';
      return {
        name: `Mesinger and Janjić, Table 1, \`${scheme}\`, ${air}, Δσ = 1/${TABLE_LAYERS[k]} (m²/s²)`,
        expected: String(expected),
        target: '± 0.2',
        ours: String(Number(ours.toFixed(2))),
        ok: Math.abs(ours - expected) <= 0.2,
      };
    }),
  );
}

/** The strongest wind at the end of any half hour. */
export async function strongestWind(createEngine, config, duration) {
  const engine = await createEngine({ model: 'sigma', ...config });
  let most = 0;
  for (let time = HOUR / 2; time <= duration; time += HOUR / 2) {
    await engine.advanceTo(time);
    most = Math.max(most, (await engine.diagnostics()).peakWind);
  }
  return most;
}

async function rest(createEngine) {
  const rows = [];
  for (const method of SCHEMES) {
    for (const grid of GRIDS) {
      const windWith = (coordinate) =>
        strongestWind(createEngine, { method, params: { grid, coordinate } }, 24 * HOUR);
      const name = (coordinate) =>
        `Still air, \`${method}\`, \`${grid}\`, \`${coordinate}\`: strongest wind in a day (m/s)`;
      rows.push(measured(name('sigma'), '0', await windWith('sigma')));
      rows.push(atMost(name('step'), '0', await windWith('step'), 1e-9));
    }
  }
  return rows;
}

/** What total energy changes by without damping, over the kinetic energy that a warm patch has released. */
export async function energyDrift(createEngine, config, params) {
  const engine = await createEngine({ model: 'sigma', ...config, params: { ...params, damping: 0 } });
  await engine.stir({ x: 100_000, y: 3000, radius: 60_000, warming: 4 });
  const before = await engine.diagnostics();
  await engine.advanceTo(HOUR / 2);
  const after = await engine.diagnostics();
  return Math.abs(after.totalEnergy - before.totalEnergy) / after.energy;
}

async function energy(createEngine) {
  const drifts = [];
  for (const method of SCHEMES)
    for (const grid of GRIDS)
      drifts.push(await energyDrift(createEngine, { method }, { grid, coordinate: 'both', timeStep: 4 }));
  const name =
    'Hydrostatic slice without damping, worst scheme and grid: change of total energy over kinetic energy';
  return [atMost(name, '0', Math.max(...drifts), 1e-3)];
}

/**
 * The speed of the Lamb wave over the sea, by shooting. With s = ln p, ω'' - ω' + R (κT - T') ω / c² = 0. It is a power of
 * p above the tropopause, and c² ω' = RT ω at the ground.
 */
function lambSpeed() {
  const [surface, coldest, lapse, steps] = [283.15, 216.65, 10 / Math.log(1.25), 20_000];
  const step = (surface - coldest) / lapse / steps;
  let speed = 320;
  for (let round = 0; round < 30; round++) {
    const stiffness = GAS_CONSTANT / speed ** 2;
    let ratio = 0.5 + Math.sqrt(0.25 - stiffness * KAPPA * coldest);
    for (let k = 0.5; k < steps; k++)
      ratio += step * (ratio - ratio ** 2 - stiffness * (KAPPA * (coldest + lapse * k * step) - lapse));
    speed = Math.sqrt((GAS_CONSTANT * surface) / ratio);
  }
  return speed;
}

/** The same from the time that the air takes to slosh from wall to wall, twice. */
async function sloshingSpeed(createEngine, config, grid) {
  const params = {
    grid,
    width: 100_000,
    mountainHeight: 0,
    inversion: 0,
    coriolis: 0,
    damping: 0,
    layers: 40,
  };
  const engine = await createEngine({ model: 'sigma', ...config, params });
  await engine.stir({ x: 50_000, y: 0, radius: 1e6, u: 0.01 });
  const crossings = [];
  for (let time = 5, last = 0; crossings.length < 2; time += 5) {
    if (time > 3600) throw new Error('The air has not sloshed twice in an hour.');
    await engine.advanceTo(time);
    const { x, y } = await engine.profile('surfacePressure');
    const tilt = sum(y.map((pressure, i) => pressure * Math.cos((Math.PI * x[i]) / params.width)));
    if (tilt * last < 0) crossings.push(time - (5 * tilt) / (tilt - last));
    last = tilt;
  }
  return (2 * params.width) / crossings[1];
}

async function lamb(createEngine) {
  const rows = [];
  for (const grid of GRIDS)
    rows.push(
      within(
        `Lamb wave, \`${grid}\`: speed (m/s)`,
        lambSpeed(),
        await sloshingSpeed(createEngine, {}, grid),
        0.01,
      ),
    );
  return rows;
}

export const cases = { table, rest, energy, lamb };
