/* Cases with rotation, sources or shear, for every method. Each takes `createEngine` and returns rows. */
import { mean, relativeError, slope, sum } from '../support/measures.js';
import { gridOf, METHODS, modeAmplitude } from '../support/fields.js';
import { heldMemory } from '../support/memory.js';
import { atLeast, atMost, between, grewAtMost, percent, within } from './rows.js';

/** One plane wave is an exact solution at any amplitude. This is the error after one period, and half way. */
export async function rossbyError(createEngine, config, deformationRadius) {
  const [beta, kx, ky] = [5, 2, 1];
  const squared = kx * kx + ky * ky + deformationRadius ** -2;
  const frequency = (-beta * kx) / squared;
  const psi = (time) => (x, y) => 0.2 * Math.cos(kx * x + ky * y - frequency * time);
  const initial = gridOf(16, (x, y) => -squared * psi(0)(x, y));
  const engine = await createEngine({ ...config, initial, params: { beta, deformationRadius } });
  const errors = [];
  for (const periods of [0.3, 1]) {
    const time = (periods * 2 * Math.PI) / Math.abs(frequency);
    await engine.advanceTo(time);
    errors.push(
      relativeError((await engine.field('streamfunction')).data, gridOf(config.resolution, psi(time)).data),
    );
  }
  return Math.max(...errors);
}

export async function rossby(createEngine) {
  const rows = [];
  for (const method of METHODS) {
    for (const radius of [Infinity, 0.5]) {
      const name = `Rossby wave, \`${method}\` 128, deformation radius ${radius === Infinity ? '∞' : radius}: error in a period`;
      rows.push(
        atMost(
          name,
          '0',
          await rossbyError(createEngine, { method, resolution: 128 }, radius),
          0.02,
          percent,
        ),
      );
    }
  }
  return rows;
}

/** What the change in energy lacks of the gains and losses, over the gains. */
export async function budgetGap(createEngine, config, duration) {
  const params = { beta: 2, drag: 0.1, forcing: 0.02, forcingWavenumber: 5 };
  const engine = await createEngine({ ...config, params, initial: { kind: 'random', amplitude: 3 } });
  const interval = 0.025;
  const history = [];
  for (let k = 0; k <= duration / interval; k++) {
    await engine.advanceTo(k * interval);
    history.push(await engine.diagnostics(['forcingPower', 'dampingPower']));
  }
  const integral = (name) =>
    interval * (sum(history.map((entry) => entry[name])) - (history[0][name] + history.at(-1)[name]) / 2);
  const [gained, lost] = [integral('forcingPower'), integral('dampingPower')];
  return (history.at(-1).energy - history[0].energy - gained + lost) / gained;
}

export async function budget(createEngine) {
  const rows = [];
  for (const method of METHODS) {
    const gap = await budgetGap(createEngine, { method, resolution: 128 }, 10);
    rows.push(
      atMost(
        `Energy budget with drag and forcing, \`${method}\` 128 to t = 10: gap over input`,
        '0',
        gap,
        0.02,
        percent,
      ),
    );
  }
  return rows;
}

export const SHEAR_THICKNESS = 0.4446 / 3;

export async function shearGrowth(createEngine, config) {
  const d = SHEAR_THICKNESS;
  const layer = (x, y) => 1 / (2 * d * Math.cosh((y - 2e-4 * Math.cos(3 * x)) / d) ** 2);
  const engine = await createEngine({
    ...config,
    initial: gridOf(256, (x, y) => layer(x, y - Math.PI / 2) - layer(x, y + Math.PI / 2)),
  });
  // By t = 3.5 the growing mode has left the rest behind, and at t = 7 it is still linear.
  const times = [3.5, 4, 4.5, 5, 5.5, 6, 6.5, 7];
  const logs = [];
  for (const time of times) {
    await engine.advanceTo(time);
    logs.push(Math.log(modeAmplitude(await engine.field('v'), 3)));
  }
  return slope(times, logs);
}

export async function shear(createEngine) {
  const rows = [];
  for (const method of METHODS) {
    const resolution = method.endsWith('casl') || method === 'spectral' ? 128 : 256;
    const rate = await shearGrowth(createEngine, { method, resolution });
    rows.push(
      within(
        `Shear layers, \`${method}\` ${resolution}: growth rate times d`,
        0.0948,
        rate * SHEAR_THICKNESS,
        0.03,
      ),
    );
  }
  return rows;
}

/** Eastward jets: where the zonal wind climbs from under zero to over half of its peak. */
function countJets(wind) {
  const peak = Math.max(...wind);
  const signs = [...wind].flatMap((u) => (u > peak / 2 ? [1] : u < 0 ? [0] : []));
  return signs.filter((sign, j) => sign > signs.at(j - 1)).length;
}

export async function jets(createEngine) {
  const engine = await createEngine({ scene: 'jets' });
  const history = [];
  for (let time = 500; time <= 2000; time += 10) {
    await engine.advanceTo(time);
    const diagnostics = await engine.diagnostics();
    const { y: wind } = await engine.profile('zonalWind');
    const zonalShare = mean(wind.map((u) => u * u)) / 2 / diagnostics.energy;
    history.push({ ...diagnostics, zonalShare, jets: countJets(wind), memory: heldMemory() });
  }
  const of = (name, entries = history) => entries.map((entry) => entry[name]);
  const change = (name, measure) =>
    measure(of(name, history.slice(76))) / measure(of(name, history.slice(0, 76))) - 1;
  const most = (values) => Math.max(...values);
  return [
    atMost(
      '`jets`, t = 1250 to 2000 against 500 to 1250: change of mean energy',
      '0',
      change('energy', mean),
      0.15,
      percent,
    ),
    atMost('The same: change of mean enstrophy', '0', change('enstrophy', mean), 0.15, percent),
    grewAtMost('The same: growth of most nodes', change('nodes', most), 0.25),
    grewAtMost('The same: growth of most memory', change('memory', most), 0.1),
    atLeast(
      '`jets`, t = 500 to 2000: share of the energy in the zonal mean',
      '',
      mean(of('zonalShare')),
      0.5,
    ),
    between('The same: mean number of eastward jets', '', mean(of('jets')), 2, 6),
  ];
}
