import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { createEngine, models, scenes } from '../../src/engine/index.js';
import { copyData } from '../../src/plain-data.js';
import { ACTIONS, gridOf, spoil, tryCalls } from '../support/call-sequences.js';
import { deepProxy } from '../support/inputs.js';

it('reading, saving, refused calls and changes to what was passed never change an engine', async () => {
  const actions = fc.array(
    fc.tuple(fc.constantFrom(...ACTIONS), fc.double({ min: 0, max: 1, noNaN: true })),
    {
      minLength: 20,
      maxLength: 30,
    },
  );
  const property = fc.asyncProperty(
    fc.constantFrom('casl', 'spectral', 'vic'),
    actions,
    async (method, actions) => {
      const [given, own] = [0, 1].map(() => ({ method, resolution: 16, initial: gridOf(0.3) }));
      const starting = createEngine(given);
      spoil(given);
      const engines = [await starting, await createEngine(own)];
      expect(await tryCalls(...engines, actions, { field: 'pv', profile: 'zonalWind' })).toBeUndefined();
    },
  );
  await fc.assert(property, { seed: 13, numRuns: 8 });
});

it.each(models.slice(1).map((model) => [model.name, model]))(
  'all that %s hands out is the caller’s own',
  async (name, { fields, profiles }) => {
    const engine = await createEngine({ resolution: 16 });
    const bytes = readFileSync(new URL(`../io/fixtures/${name}-1.eddy`, import.meta.url));
    const restoring = engine.restore(bytes);
    spoil(bytes);
    await restoring;
    const readAll = () =>
      Promise.all([
        engine.field(fields[0].name),
        engine.contours(),
        ...profiles.map(({ name }) => engine.profile(name)),
      ]);
    const first = await readAll();
    const kept = structuredClone(first);
    spoil(first);
    expect(await readAll()).toEqual(kept);
  },
);

it('takes proxies as it takes the values behind them', async () => {
  const results = [];
  for (const wrap of [(value) => value, deepProxy]) {
    const engine = await createEngine(wrap({ method: 'spectral', resolution: 16, initial: gridOf(0.3) }));
    await engine.set(wrap({ topography: gridOf(0.1) }));
    await engine.stir(wrap({ x: 0, y: 0, u: 1 }));
    await engine.restore(wrap(await engine.snapshot()));
    results.push([await engine.field('pv', wrap({ width: 8 })), await engine.diagnostics(wrap(['energy']))]);
  }
  expect(results[1]).toEqual(results[0]);
});

it('runs a scene as it is defined, whatever a host does to its description', async () => {
  const { config } = scenes.find(({ name }) => name === 'merger');
  const energy = async () =>
    (await (await createEngine({ scene: 'merger', resolution: 16 })).diagnostics()).energy;
  const [before, { initial }] = [await energy(), config];
  config.initial = { kind: 'random' };
  const after = await energy();
  config.initial = initial;
  expect(after).toBe(before);
});

it('refuses a config that holds itself', async () => {
  const params = {};
  params.beta = params;
  expect(copyData(params)).toEqual({ beta: '(circular)' });
  await expect(createEngine({ params })).rejects.toMatchObject({ code: 'invalid-config' });
});
