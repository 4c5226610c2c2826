/* The five methods against each other, as in Fontane and Dritschel (2009, section 3). */
import { writeFile } from 'node:fs/promises';
import { METHODS } from '../support/fields.js';
import { mean } from '../support/measures.js';
import { referenceConfig } from '../support/reference.js';
import { referenceError } from './euler.js';
import { plotComparison } from './plot.js';
import { atLeast, atMost, figure, measured } from './rows.js';

const REFERENCE_TARGETS = [
  ['casl', 128, 0.003, ''],
  ['spectral', 256, 0.002, 'filtered spectral: 0.00009'],
  ['vic', 256, 0.01, ''],
  ['arakawa', 256, 0.015, 'second-order Arakawa: 0.0067'],
];

export async function otherMethods(createEngine) {
  const rows = [];
  for (const [method, resolution, limit, peer] of REFERENCE_TARGETS) {
    const error = await referenceError(await createEngine(referenceConfig({ method, resolution })), 2);
    rows.push(atMost(`Reference, \`${method}\` ${resolution}: error at t = 2`, peer, error, limit));
  }
  return rows;
}

const areaErrorOf = async (engine) => (await engine.diagnostics(['areaError'])).areaError;

async function areaErrorAt5(createEngine, config) {
  const engine = await createEngine({
    ...config,
    resolution: 256,
    initial: { kind: 'random', peakWavenumber: 16 },
  });
  await engine.advanceTo(5);
  return areaErrorOf(engine).finally(() => engine.dispose());
}

const SEEDS = [1, 2, 3, 4, 5, 6];
/** Means of ten runs, in the paper. */
const PUBLISHED_AREA_ERRORS = { hypercasl: 0.03, casl: 0.03, spectral: 0.33, vic: 0.29 };

export async function areas(createEngine) {
  const rows = [];
  const means = {};
  for (const method of METHODS) {
    const errors = [];
    for (const seed of SEEDS) errors.push(await areaErrorAt5(createEngine, { method, seed }));
    means[method] = mean(errors);
    const name = `Peak wavenumber 16, \`${method}\` 256: area error at t = 5, mean of six seeds`;
    const published = PUBLISHED_AREA_ERRORS[method];
    const hasContours = method.endsWith('casl');
    rows.push(
      hasContours
        ? atMost(name, figure(published), means[method], 0.05)
        : measured(name, published ? figure(published) : '', means[method]),
      measured('The same: least and greatest', '', errors, (all) =>
        [Math.min(...all), Math.max(...all)].map((error) => figure(error)).join(', '),
      ),
    );
    if (published && !hasContours) {
      const ratio = figure(published / PUBLISHED_AREA_ERRORS.hypercasl);
      rows.push(atLeast('That mean over the mean of `hypercasl`', ratio, means[method] / means.hypercasl, 5));
    }
  }
  return rows;
}

/** Draws docs/comparison.svg. It has no target, and so no row. */
export async function cost(createEngine) {
  const runs = [];
  for (const method of METHODS) {
    for (const resolution of method.endsWith('casl') ? [32, 64, 128, 256] : [32, 64, 128, 256, 512]) {
      const began = performance.now();
      const engine = await createEngine(referenceConfig({ method, resolution }));
      await engine.advanceTo(5);
      const seconds = (performance.now() - began) / 1000;
      runs.push({
        method,
        resolution,
        seconds,
        error: await referenceError(engine, 5),
        areaError: await areaErrorOf(engine),
      });
      engine.dispose();
    }
  }
  console.table(runs);
  await writeFile(new URL('../../docs/comparison.svg', import.meta.url), plotComparison(runs));
  return [];
}
