/* Linear waves on the two vertical grids. Each case takes `createEngine` and returns rows. */
import { mean } from '../support/measures.js';
import { atLeast, atMost, measured, percent, within } from './rows.js';

export const METHODS = ['hydrostatic', 'compressible'];
export const GRIDS = ['lorenz', 'charney-phillips'];

const HOUR = 3600;

/** The air of Herzog and Gassmann (2005), at 250 K. */
const SCALE_HEIGHT = (287 * 250) / 9.80665;
const TOP = SCALE_HEIGHT * Math.log(1000);
const BUOYANCY_FREQUENCY = 9.80665 / Math.sqrt(1005 * 250);
const SOUND_SPEED = Math.sqrt((1005 / 718) * 287 * 250);

/** Arakawa and Konor (1996), section 4a: what is left of the zigzag on each grid, as a mean over the second day. */
export async function meanZigzags(createEngine, method, params) {
  const engine = await createEngine({ model: 'column', method, params });
  const history = [];
  for (let time = 24 * HOUR; time < 48 * HOUR; time += HOUR / 10) {
    await engine.advanceTo(time);
    history.push(await engine.diagnostics());
  }
  return ['lorenzZigzag', 'charneyPhillipsZigzag'].map((name) =>
    Math.abs(mean(history.map((each) => each[name]))),
  );
}

async function zigzag(createEngine) {
  const rows = [];
  for (const method of METHODS) {
    for (const top of ['lid', 'radiating']) {
      const [lorenz, other] = await meanZigzags(createEngine, method, { top });
      const name = `Zigzag of 0.5 K, 100 km, \`${method}\`, \`${top}\`, mean of 24 to 48 h`;
      rows.push(
        measured(`${name}: Lorenz grid (K)`, 'stays', lorenz),
        atLeast(`${name}: Lorenz over Charney–Phillips`, 'disperses', lorenz / other, 10),
      );
    }
  }
  return rows;
}

/** The shares of the zigzag's energy that are still there after a time, and that have crossed the top. */
export async function energyShares(createEngine, config, duration) {
  const engine = await createEngine({ model: 'column', ...config });
  const before = await engine.diagnostics();
  await engine.advanceTo(duration);
  const { energy, radiated } = await engine.diagnostics();
  return { left: energy / before.energy, radiated: radiated / before.energy };
}

async function radiation(createEngine) {
  const rows = [];
  for (const method of METHODS) {
    const timeStep = method === 'compressible' ? 1 : 0;
    const sharesWith = (grid, top) =>
      energyShares(createEngine, { method, params: { grid, top, timeStep } }, 96 * HOUR);
    const step = timeStep ? `, with a step of ${timeStep} s` : '';
    const name = (grid) => `Zigzag, \`${method}\`, \`${grid}\`${step}, after 96 h`;
    const [lorenz, open] = await Promise.all(GRIDS.map((grid) => sharesWith(grid, 'radiating')));
    const closed = await sharesWith(GRIDS[1], 'lid');
    rows.push(
      measured(`${name(GRIDS[0])}: energy lost through a radiating top`, '', lorenz.radiated, percent),
      atLeast(`${name(GRIDS[1])}: share of energy lost through a radiating top`, 'most', open.radiated, 0.5),
      atMost(
        `${name(GRIDS[1])}: energy neither left nor radiated`,
        '0',
        1 - open.left - open.radiated,
        0.05,
        percent,
      ),
      atMost(`${name(GRIDS[1])}: energy lost under a lid`, '0', 1 - closed.left, 0.05, percent),
    );
  }
  return rows;
}

const HALF_WAVES = 5;

/** The gravity wave's root of the dispersion relation without rotation, and its hydrostatic limit. */
export function exactFrequency(method, wavelength) {
  const k = (2 * Math.PI) / wavelength;
  const vertical = ((HALF_WAVES * Math.PI) / TOP) ** 2 + 1 / (2 * SCALE_HEIGHT) ** 2;
  if (method === 'hydrostatic') return (BUOYANCY_FREQUENCY * k) / Math.sqrt(vertical);
  const half = (SOUND_SPEED ** 2 * (k * k + vertical)) / 2;
  return Math.sqrt(half - Math.sqrt(half ** 2 - (SOUND_SPEED * BUOYANCY_FREQUENCY * k) ** 2));
}

/** The frequency of a standing wave, from the first time at which its temperature vanishes. */
export async function measuredFrequency(createEngine, method, grid, wavelength) {
  const shape = (height) => Math.sin((HALF_WAVES * Math.PI * height) / TOP);
  const [width, height] = [16, 400];
  const data = Array.from(
    { length: width * height },
    (_, at) =>
      shape(((Math.floor(at / width) + 0.5) * TOP) / height) *
      Math.cos((2 * Math.PI * ((at % width) + 0.5)) / width),
  );
  const engine = await createEngine({
    model: 'column',
    method,
    resolution: 80,
    params: { grid, wavelength, coriolis: 0, timeStep: wavelength / 20_000 },
    initial: { kind: 'grid', width, height, data },
  });
  const interval = wavelength / 5000;
  const period = (2 * Math.PI) / exactFrequency(method, wavelength);
  for (let time = 0, last = 0; time < period; time += interval) {
    await engine.advanceTo(time);
    const field = await engine.field('warming');
    const share = mean(
      Array.from(
        { length: field.height },
        (_, j) => field.data[j * field.width] * shape(((j + 0.5) * TOP) / field.height),
      ),
    );
    if (share < 0) return Math.PI / 2 / (time - (interval * share) / (share - last));
    last = share;
  }
  throw new Error('The temperature of the standing wave has not vanished in a whole period.');
}

async function dispersion(createEngine) {
  const rows = [];
  for (const method of METHODS) {
    for (const grid of GRIDS) {
      const name = `Gravity wave, 30 km, \`${method}\`, \`${grid}\` 80: frequency (1/s)`;
      rows.push(
        within(
          name,
          exactFrequency(method, 30_000),
          await measuredFrequency(createEngine, method, grid, 30_000),
          0.02,
        ),
      );
    }
  }
  return rows;
}

export const cases = { zigzag, radiation, dispersion };
