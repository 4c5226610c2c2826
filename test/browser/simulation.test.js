import { createEngine } from 'eddyscope/engine';
import { expect, it } from 'vitest';
import { useSite } from './site.js';

const site = useSite();
const SMALL = { resolution: 32, params: { levels: 10 }, backend: 'wasm' };

it('gives the same result whether it has played or been stepped', async () => {
  const page = await site.open();
  const { data, states } = await page.evaluate(async (config) => {
    const simulation = await Eddyscope.createSimulation(config);
    const states = [];
    simulation.state$.subscribe(({ status, backend }) => states.push(`${status} ${backend}`));
    simulation.play();
    await new Promise((resolve) => simulation.diagnostics$.subscribe(({ time }) => time > 0.3 && resolve()));
    simulation.pause();
    await simulation.advanceTo(3);
    return { data: Array.from((await simulation.field('pv')).data), states };
  }, SMALL);
  const [stepped] = await page.evaluate(async (config) => {
    const simulation = await Eddyscope.createSimulation(config);
    await simulation.advanceTo(3);
    return [Array.from((await simulation.field('pv')).data)];
  }, SMALL);
  expect(states).toEqual(['paused wasm', 'running wasm', 'paused wasm']);
  expect(data).toEqual(stepped);
});

it('opens a snapshot that Node wrote', async () => {
  const engine = await createEngine(SMALL);
  await engine.advanceTo(0.4);
  const page = await site.open();
  const diagnostics = await page.evaluate(
    async (bytes) => {
      const simulation = await Eddyscope.createSimulation({ scene: 'merger', resolution: 16 });
      await simulation.restore(Uint8Array.from(bytes));
      return simulation.diagnostics();
    },
    Array.from(await engine.snapshot()),
  );
  expect(diagnostics.time).toBe(0.4);
  expect(diagnostics.energy).toBeCloseTo((await engine.diagnostics()).energy, 6);
});

it('gives each subscriber its own arrays, and completes the streams on dispose', async () => {
  const page = await site.open();
  const result = await page.evaluate(async (config) => {
    const simulation = await Eddyscope.createSimulation(config);
    const field$ = simulation.field$('pv', { width: 48 });
    const streams = [
      field$,
      field$,
      simulation.contours$,
      simulation.profile$('zonalWind'),
      simulation.state$,
    ];
    const ends = streams.map(
      (stream) => new Promise((complete) => stream.subscribe({ complete: () => complete(true) })),
    );
    const [a, b, contours, profile] = await Promise.all(
      streams.map((stream) => new Promise((next) => stream.subscribe(next))),
    );
    const pending = simulation.advanceTo(1e6).catch((error) => error.code);
    simulation.dispose();
    return [
      a.data.length,
      a.data.buffer === b.data.buffer,
      contours.points.length > 0,
      profile.y.length,
      await pending,
      await Promise.all(ends),
    ];
  }, SMALL);
  expect(result).toEqual([48 * 48, false, true, 32, 'disposed', [true, true, true, true, true]]);
});

it('gives a subscriber that blocks the page the latest value, not a queue', async () => {
  const page = await site.open();
  const steps = await page.evaluate(async (config) => {
    const simulation = await Eddyscope.createSimulation({ ...config, params: { timeStep: 0.002 } });
    const steps = [];
    simulation.play();
    await new Promise((resolve) => {
      simulation.diagnostics$.subscribe((diagnostics) => {
        if (steps.push(diagnostics.steps) === 4) resolve();
        for (const until = performance.now() + 400; steps.length < 4 && performance.now() < until;);
      });
    });
    simulation.pause();
    return [steps.at(-1), (await simulation.diagnostics()).steps];
  }, SMALL);
  expect(steps[0]).toBeGreaterThan(steps[1] / 2);
});

it('keeps the class and the code of an error across the worker boundary', async () => {
  const page = await site.open();
  const errors = await page.evaluate(async () => {
    const describe = (error) =>
      `${error instanceof Eddyscope.EddyscopeError} ${error.code}: ${error.message}`;
    const simulation = await Eddyscope.createSimulation({ resolution: 16 });
    return [
      await Eddyscope.createSimulation({ scene: 'tornado' }).catch(describe),
      await Eddyscope.createSimulation({ params: { levels: () => 4 } }).catch(describe),
      await simulation.advanceTo(-1).catch(describe),
      await new Promise((resolve) => simulation.field$('heat').subscribe({ error: resolve })).then(describe),
      await Eddyscope.createSimulation({}, { workerUrl: '/missing.js' }).catch(describe),
    ];
  });
  expect(errors).toEqual([
    expect.stringMatching(/^true invalid-config: scene is "tornado"/),
    expect.stringMatching(/^true invalid-config: Only plain data/),
    expect.stringMatching(/^true invalid-argument: time is -1/),
    expect.stringMatching(/^true invalid-argument: field is "heat"/),
    expect.stringMatching(/^true worker-failed: .*missing.js/),
  ]);
});

it('starts again at time 0 on reset', async () => {
  const page = await site.open();
  const [first, again] = await page.evaluate(async (config) => {
    const simulation = await Eddyscope.createSimulation(config);
    const first = await simulation.diagnostics();
    await simulation.advanceTo(1);
    await simulation.reset();
    return [first, await simulation.diagnostics()];
  }, SMALL);
  expect(again).toEqual(first);
});

it('keeps its streams through a blow-up, and plays on from past the end of a scene', async () => {
  const page = await site.open();
  const result = await page.evaluate(async () => {
    const until = (stream, test) =>
      new Promise((next, error) => stream.subscribe({ next: (value) => test(value) && next(value), error }));
    const wild = await Eddyscope.createSimulation({
      resolution: 16,
      method: 'spectral',
      params: { timeStep: 50 },
      initial: { kind: 'random', amplitude: 300 },
    });
    const mended = until(wild.diagnostics$, ({ steps }) => steps > 0);
    wild.play();
    const { error } = await until(wild.state$, ({ status }) => status === 'failed');
    await wild.set({ timeStep: 0 });
    wild.play();
    await mended;
    wild.dispose();

    const late = await Eddyscope.createSimulation({
      scene: 'four-vortices',
      resolution: 16,
      method: 'spectral',
    });
    await late.advanceTo(8);
    late.play();
    return [error.code, (await until(late.diagnostics$, ({ time }) => time !== 8)).time > 8];
  });
  expect(result).toEqual(['blow-up', true]);
});
