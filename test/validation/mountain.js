/* Air over mountains. Each case takes `createEngine` and returns rows. */
import { largestDifference, relativeError } from '../support/measures.js';
import { importSource } from '../support/source.js';
import { atPointsOf, channelWaves, ridgeWaves, STABILITY, TEMPERATURE } from './mountain-theory.js';
import { atLeast, atMost, measured, percent, within } from './rows.js';

const METHODS = ['terrain-following', 'mahrer', 'shaved', 'steps'];
const ISOTHERMAL = { temperature: TEMPERATURE, stability: STABILITY, wind: 20 };

/** N h / U is 0.01, and N a / U is 3. */
const LOW_RIDGE = {
  ...ISOTHERMAL,
  ridgeHeight: 10,
  ridgeWidth: 3000,
  width: 90000,
  height: 8000,
  sponge: 10000,
  levels: 64,
};

const inAir = ({ data }) => data.filter((value) => !Number.isNaN(value));
const peak = (field) => inAir(field).reduce((most, value) => Math.max(most, Math.abs(value)), 0);

async function runTo(createEngine, time, config) {
  const engine = await createEngine({ model: 'mountain', ...config });
  await engine.advanceTo(time);
  return engine;
}

/** The errors in w, between the absorbing sides, and in the momentum flux at the height where it is worst. */
export async function ridgeErrors(
  createEngine,
  { method, resolution = 128, time = 10800, plain = 0, ...changes },
) {
  const ridge = { ...LOW_RIDGE, ...changes };
  const engine = await runTo(createEngine, time, {
    method,
    resolution,
    params: { ...ridge, terrain: [[0, plain]] },
  });
  const exact = ridgeWaves({ ...ridge, crest: ridge.width / 2, plain });
  const field = await engine.field('w');
  const inside = atPointsOf(field, (x) => Math.abs(x / ridge.width - 0.5) < 0.4);
  const counts = (_, n) => inside[n] && !Number.isNaN(field.data[n]);
  const { x, y } = await engine.profile('momentumFlux');
  const fluxes = y.filter((_, k) => x[k] > plain + ridge.ridgeHeight);
  return {
    w: relativeError(field.data.filter(counts), atPointsOf(field, exact.w).filter(counts)),
    flux: Math.max(...fluxes.map((flux) => Math.abs(flux / exact.flux - 1))),
  };
}

async function ridge(createEngine) {
  const firstLevel = (LOW_RIDGE.height + LOW_RIDGE.sponge) / LOW_RIDGE.levels;
  const rows = [];
  for (const [method, plain, note] of [
    ['terrain-following', 0, ''],
    ['mahrer', 0, ''],
    ['shaved', 0, ''],
    ['shaved', firstLevel - LOW_RIDGE.ridgeHeight / 2, ', cutting through a level'],
  ]) {
    const { w, flux } = await ridgeErrors(createEngine, { method, plain });
    const name = `Bell-shaped ridge 10 m high, \`${method}\` 128${note}`;
    rows.push(
      atMost(`${name}: error in w between the absorbing sides`, '0', w, 0.1, percent),
      atMost(`${name}: error in momentum flux, at the worst height`, '0', flux, 0.1, percent),
    );
  }
  return rows;
}

/** Baldauf (2013), section 9.1, with layers that thicken tenfold. */
export async function channelErrors(createEngine, resolution, time = 1800) {
  const channel = {
    ...ISOTHERMAL,
    width: 300000,
    height: 10000,
    sponge: 0,
    sides: 'periodic',
    ridgeHeight: 0,
  };
  const params = { ...channel, levels: (20 * resolution) / 256, stretch: 9 / 11 };
  const engine = await runTo(createEngine, time, {
    resolution,
    params,
    initial: { kind: 'preset', name: 'channel' },
  });
  const [warmth, w] = [await engine.field('warmth'), await engine.field('w')];
  const exact = channelWaves(channel, time);
  return {
    warmth: relativeError(warmth.data, atPointsOf(warmth, exact.warmth)),
    w: relativeError(w.data, atPointsOf(w, exact.w)),
    gravityW: relativeError(w.data, atPointsOf(w, exact.gravityW)),
  };
}

async function channel(createEngine) {
  const resolutions = [256, 512, 1024];
  const errors = [];
  for (const resolution of resolutions) errors.push(await channelErrors(createEngine, resolution));
  const series = (key) => errors.map((each) => percent(each[key])).join(', ');
  const order = (key) => Math.log2(errors[0][key] / errors[2][key]) / 2;
  const name = 'Gravity-wave channel at 256, 512 and 1024';
  return [
    measured(`${name}: error in warmth`, '0', 'warmth', series),
    atLeast(`${name}: order of convergence of warmth`, '0.7', order('warmth'), 0.7),
    measured(`${name}: error in w, against the exact solution with its sound`, '0', 'w', series),
    measured(`${name}: error in w, against its gravity waves alone`, '0', 'gravityW', series),
    atLeast(`${name}: order of convergence of that`, '', order('gravityW'), 0.7),
  ];
}

/** The reference solution of Straka et al. (1993), on a grid of 25 m, as quoted by the benchmarks of Scythe.jl. */
async function densityCurrent(createEngine) {
  const air = { wind: 0, stability: 0, viscosity: 75, ridgeHeight: 0 };
  const params = { ...air, width: 25600, height: 6400, sponge: 0, sides: 'walls', levels: 96 };
  const initial = { kind: 'preset', name: 'cold-bubble' };
  const engine = await runTo(createEngine, 900, { resolution: 384, params, initial });
  const [warmth, u, w] = await Promise.all(['warmth', 'u', 'w'].map((name) => engine.field(name)));
  const [least, most] = [Math.min, Math.max].map(
    (pick) => (field) => field.data.reduce((a, b) => pick(a, b)),
  );
  const ground = warmth.data.subarray(0, warmth.width);
  const last = ground.findLastIndex((value) => value < -1);
  const front =
    ((last + 0.5 + (-1 - ground[last]) / (ground[last + 1] - ground[last])) * params.width) / warmth.width;
  const name = 'Density current at 900 s, on a grid of 67 m';
  return [
    within(`${name}: the front (m)`, 15537, front, 0.02),
    within(`${name}: least warmth (K)`, -9.77, least(warmth), 0.05),
    within(`${name}: greatest u (m/s)`, 36.46, most(u), 0.05),
    within(`${name}: least u (m/s)`, -15.19, least(u), 0.05),
    within(`${name}: greatest w (m/s)`, 12.93, most(w), 0.05),
    within(`${name}: least w (m/s)`, -15.95, least(w), 0.05),
  ];
}

/** Baldauf (2013), section 9.4. It goes round the check on slopes, to find what that check should allow. */
async function steepRidge() {
  const { definition } = await importSource('src/models/mountain/index.ts');
  const { description } = await importSource('src/models/mountain/description.ts');
  const { createKernels } = await importSource('src/kernels/index.ts');
  const { Grid } = await importSource('src/models/mountain/grid.ts');
  const { buildGround, STEEPEST, steepestSlope } = await importSource(
    'src/models/mountain/domain/terrain.ts',
  );
  const usual = Object.fromEntries(description.params.map((param) => [param.name, param.default]));
  const slice = { width: 64000, height: 15000, sponge: 10000, levels: 65, stretch: 0.95 };
  const resolution = 64;
  const paramsOf = (ridgeHeight) => ({
    ...usual,
    ...slice,
    wind: 20,
    ridge: 'gaussian',
    ridgeWidth: 3000,
    ridgeHeight,
  });
  const slopeOf = (ridgeHeight) => {
    const params = paramsOf(ridgeHeight);
    const grid = new Grid(resolution, params);
    return steepestSlope(buildGround(grid, params), grid.dx);
  };
  const lasts = async (method, ridgeHeight) => {
    const params = paramsOf(ridgeHeight);
    const settings = { ...description.defaults, method, resolution, params };
    const model = await (await definition.create(settings, await createKernels('auto'))).open();
    try {
      while (model.time < 7200) await model.stepTowards(Infinity);
      return true;
    } catch (error) {
      if (error.code !== 'blow-up') throw error;
      return false;
    }
  };
  const highest = slice.height / 2;
  const published = { 'terrain-following': '3100', mahrer: '4800' };
  const rows = [];
  for (const method of METHODS) {
    let [stable, unstable] = (await lasts(method, highest)) ? [highest, highest] : [0, highest];
    while (unstable - stable > 100) {
      const between = 100 * Math.round((stable + unstable) / 200);
      if (await lasts(method, between)) stable = between;
      else unstable = between;
    }
    const format = (height) => (height === highest ? `${height}, the highest allowed` : `${height}`);
    // A method that takes any slope must last on the highest ridge allowed.
    const limit = Math.min(STEEPEST[method], slopeOf(highest));
    rows.push(
      measured(
        `Highest Gaussian ridge that lasts 2 h, \`${method}\` (m)`,
        published[method] ?? '',
        stable,
        format,
      ),
      atLeast(`Slope of that ridge, against the steepest allowed, \`${method}\``, '', slopeOf(stable), limit),
    );
  }
  return rows;
}

/** The strongest wind that arises in still air with an inversion of 6 K, which the undisturbed air does not have. */
export async function falseWind(createEngine, method, resolution = 64, time = 3600) {
  const initial = { kind: 'grid', width: 1, height: 10, data: [0, 6, 6, 6, 6, 6, 6, 6, 6, 6] };
  const params = { wind: 0, ridgeHeight: 2000, sponge: 0, sides: 'periodic' };
  const engine = await runTo(createEngine, time, { method, resolution, params, initial });
  return Math.max(peak(await engine.field('u')), peak(await engine.field('w')));
}

async function rest(createEngine) {
  const rows = [];
  for (const method of METHODS) {
    const name = `Still air with an inversion over a 2 km ridge, \`${method}\` 64: wind after 1 h (m/s)`;
    const wind = await falseWind(createEngine, method);
    rows.push(
      ['shaved', 'steps'].includes(method) ? atMost(name, '0', wind, 1e-9) : measured(name, '0', wind),
    );
  }
  return rows;
}

/** How many values of a snapshot were overwritten well inside the rock, and what that changes in w later. */
export async function garbageEffect(
  createEngine,
  { decodeSnapshot, encodeSnapshot, Grid },
  method,
  resolution = 64,
) {
  const clean = await runTo(createEngine, 100, {
    method,
    resolution,
    params: { ridgeHeight: 3000, ridgeWidth: 4000 },
  });
  await clean.stir({ x: 20000, y: 2000, warming: 3 });
  const { config, state } = decodeSnapshot(await clean.snapshot());
  const grid = new Grid(resolution, config.params);
  const { ground, ...arrays } = state.model;
  let count = 0;
  for (let i = 0; i < resolution; i++) {
    for (let k = 0; grid.level(k + 1) < Math.min(ground[i], ground[i + 1]); k++) {
      for (const name of ['u', 'w', 'warmth', 'exner'])
        arrays[name][grid.index(i, k)] = 1e9 * Math.sin(++count);
    }
  }
  const dirty = await createEngine({ model: 'mountain' });
  await dirty.restore(encodeSnapshot({ config, state }));
  for (const engine of [clean, dirty]) await engine.advanceTo(400);
  return { count, change: largestDifference(inAir(await dirty.field('w')), inAir(await clean.field('w'))) };
}

async function garbage(createEngine) {
  const internals = {
    ...(await importSource('src/io/snapshot.ts')),
    ...(await importSource('src/models/mountain/grid.ts')),
  };
  const rows = [];
  for (const method of ['shaved', 'steps']) {
    const { count, change } = await garbageEffect(createEngine, internals, method);
    rows.push(
      atMost(`Garbage in ${count} values below the ground, \`${method}\`: change in w`, '0', change, 0),
    );
  }
  return rows;
}

/** Crests of w behind the ridge, 3 km up, that pass 1 m/s. */
async function leeWaves(createEngine) {
  const { scenes } = await importSource('src/models/mountain/scenes.ts');
  const { pace, config } = scenes.find(({ name }) => name === 'lee-waves');
  const engine = await runTo(createEngine, 30 * pace, { scene: 'lee-waves' });
  const { data, width, height, extent } = await engine.field('w');
  const row = Math.floor((3000 / extent.yMax) * height) * width;
  const lee = data.subarray(row + Math.ceil(config.params.ridgePosition * width), row + width);
  const crests = lee.filter((w, i) => w > 1 && w > lee[i - 1] && w >= lee[i + 1]);
  return [
    atLeast('`lee-waves` after 30 s of watching: updraughts of over 1 m/s in the lee', '', crests.length, 3),
  ];
}

export const cases = { ridge, channel, densityCurrent, steepRidge, rest, garbage, leeWaves };
