/* Layered flow, against theory and Dritschel and Ambaum (1997). */
import { gridOf, METHODS, modeAmplitude } from '../support/fields.js';
import { largestDifference, mean, relativeError, sum } from '../support/measures.js';
import { importSource } from '../support/source.js';
import { atLeast, atMost, between, measured, percent, within } from './rows.js';

/** The PV that turns a column once in unit time. */
const ONE_TURN = 4 * Math.PI;

/** The paper's method and step. */
const CASL = { method: 'casl', params: { residual: false, timeStep: 0.025 } };

const range = (count) => Array.from({ length: count }, (_, k) => k);
const patchesOf = (patches) => ({ kind: 'patches', patches });

async function eachLayer(engine, layers, measure) {
  const results = [];
  for (const l of range(layers)) results.push(measure(await engine.field('pv', { layer: l + 1 })));
  return results;
}

/** How far any layer's streamfunction is from that of one layer alone, when all start the same. */
export async function gapFromOneLayer(createEngine, config, layered, time) {
  const [one, many] = [
    await createEngine(config),
    await createEngine({ ...config, params: { ...config.params, ...layered } }),
  ];
  for (const engine of [one, many]) await engine.advanceTo(time);
  const { data } = await one.field('streamfunction');
  const gaps = [];
  for (const l of range(layered.layers))
    gaps.push(relativeError((await many.field('streamfunction', { layer: l + 1 })).data, data));
  return Math.max(...gaps);
}

async function equal(createEngine) {
  const rows = [];
  for (const method of METHODS) {
    const gap = await gapFromOneLayer(createEngine, { method, resolution: 64 }, { layers: 4 }, 2);
    rows.push(
      atMost(
        `Four equal layers against one, \`${method}\` 64: streamfunction at t = 2`,
        '0',
        gap,
        1e-3,
        percent,
      ),
    );
  }
  return rows;
}

async function modes() {
  const { verticalModes } = await importSource('src/models/shared/vertical-modes.ts');
  const [layers, depth] = [60, Math.PI];
  const { eigenvalues, toLayers } = verticalModes({ layers, depth });
  const thinning = verticalModes({ layers, depth, density: [1, Math.exp(depth)] });
  const shapeErrors = [1, 2, 3, 4, 5].map((m) =>
    largestDifference(
      toLayers.map((row) => row[m]),
      range(layers).map((l) => Math.SQRT2 * Math.cos((m * Math.PI * (l + 0.5)) / layers)),
    ),
  );
  return [
    ...[1, 2, 5].map((m) =>
      within(
        `Vertical mode ${m} of 60 layers, depth π: inverse deformation radius`,
        m,
        Math.sqrt(eigenvalues[m]),
        0.005,
      ),
    ),
    atMost('Vertical modes 1 to 5: largest difference from cosines', '0', Math.max(...shapeErrors), 1e-9),
    within(
      'Vertical mode 1, with a density scale height of 1',
      Math.sqrt(1 + 1 / 4),
      Math.sqrt(thinning.eigenvalues[1]),
      0.005,
    ),
  ];
}

/** The growth rate of a plane wave, once its growing part has taken over. It is an exact solution at any amplitude. */
export async function growthRate(createEngine, config, [kx, ky], expected) {
  const engine = await createEngine({
    ...config,
    initial: gridOf(16, (x, y) => 0.01 * Math.cos(kx * x + ky * y)),
  });
  const amplitudes = [];
  for (const foldings of [3, 4]) {
    await engine.advanceTo(foldings / expected);
    amplitudes.push(modeAmplitude(await engine.field('streamfunction'), kx));
  }
  return expected * Math.log(amplitudes[1] / amplitudes[0]);
}

/** Phillips's growth rate in two equal layers, whose currents are ±U and whose coupling is F. */
export function phillipsRate({ depth, shear, beta = 0 }, [kx, ky]) {
  const [F, U, K2] = [4 / depth ** 2, (shear * depth) / 4, kx * kx + ky * ky];
  return kx * Math.sqrt((U * U * (2 * F - K2)) / (2 * F + K2) - ((beta * F) / (K2 * (K2 + 2 * F))) ** 2);
}

async function phillips(createEngine) {
  const trials = [
    ...METHODS.map((method) => [method, [3, 0], 0]),
    ['hypercasl', [1, 0], 0],
    ['hypercasl', [5, 0], 0],
    ['hypercasl', [4, 1], 4],
  ];
  const rows = [];
  for (const [method, wave, beta] of trials) {
    const params = { layers: 2, depth: 0.5, shear: 2, beta };
    const expected = phillipsRate(params, wave);
    const rate = await growthRate(createEngine, { method, resolution: 128, params }, wave, expected);
    rows.push(
      within(
        `Two-layer growth rate, \`${method}\` 128, wave (${wave.join(', ')}), β = ${beta}`,
        expected,
        rate,
        0.03,
      ),
    );
  }
  // Eady's fastest wave has k N H / f = 1.606, and grows at 0.3098 times the shear, for N = f.
  const params = { layers: 24, depth: 1.606 / 2, shear: 1 };
  const eady = await growthRate(createEngine, { method: 'spectral', resolution: 32, params }, [2, 0], 0.3098);
  return [...rows, within("Eady's growth rate, 24 layers", 0.3098, eady, 0.03)];
}

function centroid({ width, data }) {
  const moment = (index) => sum(data.map((q, k) => q * (index(k) / width - 0.5)));
  return [(k) => k % width, (k) => Math.floor(k / width)].map(
    (index) => (2 * Math.PI * moment(index)) / sum(data),
  );
}

/** The centroid of each layer of the slanting column of section 3b, at each time. */
async function columnCentroids(createEngine, params, times) {
  const engine = await createEngine({
    ...CASL,
    resolution: 256,
    params: { ...CASL.params, depth: Math.PI, slant: 1, ...params },
    initial: patchesOf([{ x: 0, y: 0, radius: 1, value: ONE_TURN }]),
  });
  const centroids = [];
  for (const time of times) {
    await engine.advanceTo(time);
    centroids.push(await eachLayer(engine, params.layers, centroid));
  }
  engine.dispose();
  return centroids;
}

const rmsDistance = (a, b) => Math.sqrt(mean(a.map(([x, y], l) => (x - b[l][0]) ** 2 + (y - b[l][1]) ** 2)));

/** Centroids count as close within 2% of the radius. */
const CLOSE = 0.02;

async function column(createEngine) {
  const times = [2, 4, 8];
  const run = (params) => columnCentroids(createEngine, params, times);
  const [full, fewModes, fewLayers] = [
    await run({ layers: 60 }),
    await run({ layers: 60, modes: 20 }),
    await run({ layers: 20 }),
  ];
  const name = (other, time) =>
    `Slanting column of radius 1 at 256, 60 layers and modes against ${other}: r.m.s. centroid difference at t = ${time}`;
  const joint = full.at(-1).filter((_, l) => l % 3 === 1);
  return [
    ...times.map((time, k) =>
      atMost(name('20 modes', time), 'hardly any', rmsDistance(full[k], fewModes[k]), CLOSE),
    ),
    measured(name('20 layers', 8), 'more', rmsDistance(joint, fewLayers.at(-1))),
  ];
}

/** Section 4: twenty columns that fill 5% of the box, no two closer than six radii, and slightly disturbed. */
async function deepTurbulence(resolution, params) {
  const { uniform } = await importSource('src/numerics/random.ts');
  const radius = Math.sqrt(0.01 * Math.PI);
  const apart = (offset) => offset - 2 * Math.PI * Math.round(offset / (2 * Math.PI));
  const columns = [];
  for (let trial = 0; columns.length < 20; trial++) {
    const [x, y] = [0, 1].map((axis) => 2 * Math.PI * (uniform(1, axis, trial) - 0.5));
    if (columns.every((other) => Math.hypot(apart(x - other.x), apart(y - other.y)) > 6 * radius))
      columns.push({ x, y, radius, value: columns.length % 2 ? -ONE_TURN : ONE_TURN });
  }
  return {
    ...CASL,
    resolution,
    params: { ...CASL.params, layers: 20, depth: Math.PI / 2, slant: 0.02, ...params },
    initial: patchesOf(columns),
  };
}

/** The connected bodies of one sign in layers of signs, each with its volume and whether it touches the top and bottom. */
function bodiesIn(layers, size) {
  const bodies = [];
  const signs = layers.map((layer) => layer.slice());
  const take = (sign, open) => {
    const body = { volume: 0, top: false, bottom: false };
    while (open.length > 0) {
      const [i, j, l] = open.pop();
      const at = (j & (size - 1)) * size + (i & (size - 1));
      if (signs[l]?.[at] !== sign) continue;
      signs[l][at] = 0;
      body.volume++;
      body.top ||= l === 0;
      body.bottom ||= l === layers.length - 1;
      for (const step of [-1, 1]) open.push([i + step, j, l], [i, j + step, l], [i, j, l + step]);
    }
    return body;
  };
  signs.forEach((layer, l) =>
    layer.forEach((sign, k) => sign && bodies.push(take(sign, [[k % size, Math.floor(k / size), l]]))),
  );
  return bodies;
}

/** At the first time of figure 12. At 128 the columns are under four intervals in radius, and one survives. */
async function domes(createEngine) {
  const engine = await createEngine(await deepTurbulence(256, { timeStep: 0 }));
  const cores = () =>
    eachLayer(engine, 20, ({ data }) => data.map((q) => (Math.abs(q) > 0.75 * ONE_TURN ? Math.sign(q) : 0)));
  const columnsIn = (bodies) => bodies.filter(({ top, bottom }) => top && bottom).length;
  const atFirst = columnsIn(bodiesIn(await cores(), 256));
  await engine.advanceTo(47);
  const layers = await cores();
  const bodies = bodiesIn(layers, 256);
  const volumeOf = (some) => sum(some.map(({ volume }) => volume));
  const inDomes = volumeOf(bodies.filter(({ top, bottom }) => top !== bottom)) / volumeOf(bodies);
  const area = (l) => sum(layers[l].map(Math.abs));
  const name = 'Twenty columns in 20 layers at 256';
  return [
    between(`${name}: cores that reach from top to bottom at first`, '20', atFirst, 20, 20),
    between(`${name}: the same at t = 47`, '0', columnsIn(bodies), 0, 0),
    atLeast(
      `${name}: share of the cores' volume that is then in domes on the top or the bottom`,
      'most',
      inDomes,
      0.5,
    ),
    measured(
      `${name}: their area at mid-depth, over that at the top and bottom`,
      'little',
      (area(9) + area(10)) / (area(0) + area(19)),
      percent,
    ),
  ];
}

/** The paper's other layered cases at its own resolution and step, over their first steps. */
async function paper(createEngine) {
  const rows = [];
  // Section 3c: a parabola in 20 steps, of which the outermost is half a step, in ten scale heights.
  const terraces = range(20).map((k) => ({
    x: 0,
    y: 0,
    radius: Math.sqrt(1 - k / 20),
    value: (ONE_TURN / 20) * (k ? 1 : 0.5),
  }));
  const params = { ...CASL.params, layers: 50, depth: 10 / 3, density: [1, Math.exp(10)], slant: 0.1 };
  const configs = [
    ['Polar vortex, 50 layers at 256', { ...CASL, resolution: 256, params, initial: patchesOf(terraces) }],
    ['Twenty columns, 20 layers at 512', await deepTurbulence(512)],
  ];
  for (const [name, config] of configs) {
    const engine = await createEngine(config);
    const { energy } = await engine.diagnostics();
    await engine.advanceTo(0.5);
    const change = (await engine.diagnostics()).energy / energy - 1;
    rows.push(atMost(`${name}: change in energy by t = 0.5`, '0', change, 1e-3, percent));
    engine.dispose();
  }
  return rows;
}

export const cases = { equal, modes, phillips, column, domes, paper };
