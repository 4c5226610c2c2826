/* The five methods against each other, as in Fontane and Dritschel (2009, section 3). */
import { writeFile } from 'node:fs/promises';
import { METHODS } from '../support/fields.js';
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

export async function areas(createEngine) {
  const errors = {};
  for (const method of METHODS) errors[method] = await areaErrorAt5(createEngine, { method });
  const others = [];
  for (const seed of [2, 3, 4, 5, 6]) others.push(await areaErrorAt5(createEngine, { seed }));
  const name = (method) => `Peak wavenumber 16, \`${method}\` 256: area error at t = 5`;
  const ratio = (method, published) =>
    atLeast(
      `The same over that of \`hypercasl\``,
      figure(published / 0.03),
      errors[method] / errors.hypercasl,
      5,
    );
  return [
    atMost(name('hypercasl'), '0.03', errors.hypercasl, 0.05),
    measured('The same for seeds 2 to 6', '', others, (all) => all.map((error) => figure(error)).join(', ')),
    atMost(name('casl'), '0.03', errors.casl, 0.05),
    measured(name('spectral'), '0.33', errors.spectral),
    ratio('spectral', 0.33),
    measured(name('vic'), '0.29', errors.vic),
    ratio('vic', 0.29),
    measured(name('arakawa'), '', errors.arakawa),
  ];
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
