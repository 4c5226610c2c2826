import { describe, expect, it } from 'vitest';
import { firstFrame, stateOf, timeOf, useSite } from './site.js';

const site = useSite();
const MODULE = { head: '<script type="module" src="/dist/eddyscope.js"></script>' };

/** Keeps every simulation worker that the page starts. */
function keepWorkers() {
  window.workers = [];
  window.Worker = class extends Worker {
    constructor(...given) {
      super(...given);
      if (given[1].name === 'eddyscope') window.workers.push(this);
    }
  };
}

/** As on a page that is not secure, with a clock that runs fifty times as fast. */
function withoutLocks() {
  Object.defineProperty(navigator, 'locks', { value: undefined });
  const { setInterval } = window;
  window.setInterval = (job, milliseconds) => setInterval(job, milliseconds / 50);
}

describe('a worker that dies without a word', () => {
  it.each([
    ['a simulation', () => undefined],
    ['an element', () => undefined],
    ['a simulation without Web Locks', withoutLocks],
  ])('is noticed by every call and stream of %s', async (kind, prepare) => {
    const page = await site.open('', { before: keepWorkers });
    await page.evaluate(prepare);
    const outcomes = await page.evaluate(async (kind) => {
      const config = { resolution: 16, method: 'spectral' };
      const subject =
        kind === 'an element'
          ? document.body.appendChild(
              Object.assign(document.createElement('eddy-scope'), config, { paused: true }),
            )
          : await Eddyscope.createSimulation(config);
      await subject.diagnostics();
      const endOf = (stream) => new Promise((error) => stream.subscribe({ error }));
      const streams = () =>
        [subject.diagnostics$, subject.contours$, subject.field$('pv'), subject.profile$('zonalWind')].map(
          endOf,
        );
      const failed = new Promise((next) => subject.state$.subscribe(({ error }) => error && next(error)));
      const early = streams();
      await subject.diagnostics();
      window.workers[0].terminate();
      const pending = await Promise.all([...early, failed, subject.advanceTo(1).catch((error) => error)]);
      const later = await Promise.all([...streams(), subject.snapshot().catch((error) => error)]);
      return [...new Set([...pending, ...later].map((error) => error?.code))];
    }, kind);
    expect(outcomes).toEqual(['worker-failed']);
  });

  it('is replaced by reset, even after a blow-up', async () => {
    const page = await site.open(`<eddy-scope resolution="16" params='{"timeStep": 50}'></eddy-scope>`, {
      before: keepWorkers,
    });
    const code = () =>
      page
        .locator('eddy-scope')
        .evaluate((scope) => new Promise((next) => scope.state$.subscribe(({ error }) => next(error?.code))));
    await expect.poll(code).toBe('blow-up');
    await page.evaluate(() => window.workers[0].terminate());
    await expect.poll(code).toBe('worker-failed');
    await page.locator('eddy-scope').evaluate((scope) => (scope.pause(), scope.reset()));
    expect([await code(), await timeOf(page)]).toEqual([undefined, 0]);
  });
});

it('a worker that never starts is noticed by the element’s calls and streams', async () => {
  const page = await site.open();
  const codes = await page.evaluate(async () => {
    const scope = Object.assign(document.createElement('eddy-scope'), { workerUrl: '/missing.js' });
    const streamEnd = () => new Promise((error) => scope.field$('pv').subscribe({ error }));
    const early = [streamEnd(), scope.diagnostics().catch((error) => error)];
    document.body.append(scope);
    return [...(await Promise.all(early)), await streamEnd()].map(({ code }) => code);
  });
  expect(codes).toEqual(Array(3).fill('worker-failed'));
});

describe('a config that is refused leaves the run in progress', () => {
  /** A config that passes every check, and fails only when its basin is mapped. */
  const CROWDED = {
    model: 'stratified',
    resolution: 32,
    params: {
      polygon: [
        [0, 0],
        [80, 0],
        [80, 1],
        [0, 1],
      ],
    },
  };

  it.each([
    [
      'in a file',
      (scope, config) => scope.load(new Blob([JSON.stringify(config)])).catch(({ code }) => code),
    ],
    [
      'in properties',
      (scope, config) =>
        new Promise((resolve) => {
          scope.addEventListener('eddy-error', ({ detail }) => resolve(detail.code));
          Object.assign(scope, config);
        }),
    ],
  ])('%s, though the fault is found only at start-up', async (where, give) => {
    const page = await site.open('<eddy-scope paused resolution="16" field="pv"></eddy-scope>');
    const scope = page.locator('eddy-scope');
    const saved = () => scope.evaluate(async (scope) => (await scope.snapshot()).join());
    await scope.evaluate(async (scope) => {
      await scope.advanceTo(0.3);
      window.seen = [];
      scope.addEventListener('eddy-ready', () => window.seen.push('ready'));
      scope.state$.subscribe(({ status }) => window.seen.push(status));
    });
    const before = await saved();
    expect(await scope.evaluate(give, CROWDED)).toBe('invalid-config');
    expect((await saved()) === before).toBe(true);
    expect(await page.evaluate(() => [...new Set(window.seen)])).toEqual(['paused', 'loading']);
    expect(await scope.evaluate(({ model, shownField }) => [model, shownField])).toEqual([
      where === 'in a file' ? undefined : 'stratified',
      'pv',
    ]);
    await expect.poll(() => page.workers().length).toBe(2);
    await scope.evaluate((scope) => scope.play());
    await expect.poll(() => timeOf(page)).toBeGreaterThan(0.3);
  });
});

it('a bad value that is put right at once, or left standing, costs nothing', async () => {
  const page = await site.open('<eddy-scope paused resolution="16" method="spectral"></eddy-scope>');
  const result = await page.locator('eddy-scope').evaluate(async (scope) => {
    await scope.advanceTo(0.1);
    await Object.assign(scope, { resolution: 3 }).updateComplete;
    const { time } = await Object.assign(scope, { resolution: 16 }).diagnostics();
    await Object.assign(scope, { resolution: 3 }).diagnostics();
    await scope.load(new Blob(['2,2\n2,2']));
    return [time, scope.resolution, await scope.sample(0, 0)];
  });
  expect(result).toEqual([0.1, 16, expect.closeTo(2, 4)]);
});

it('calls that wait for a stalled src end when the element is removed', async () => {
  const page = await site.open();
  const code = await page.evaluate(async () => {
    const fetching = new Promise((started) => {
      window.fetch = (_, { signal }) => new Promise((_, reject) => started((signal.onabort = reject)));
    });
    const scope = document.body.appendChild(
      Object.assign(document.createElement('eddy-scope'), { src: '/slow.csv' }),
    );
    const call = scope.diagnostics().catch((error) => error.code);
    await fetching;
    scope.remove();
    return call;
  });
  expect(code).toBe('disposed');
});

it('tries again when the server fails once for each lazy chunk', async () => {
  const page = await site.open();
  const failed = new Set();
  const isLazy = ({ pathname }) => /eddyscope\.(?!element)[\w-]+\.[\w-]+\.js$/.test(pathname);
  await page.route(isLazy, (route) => {
    const { pathname } = new URL(route.request().url());
    return failed.has(pathname) ? route.continue() : (failed.add(pathname), route.fulfill({ status: 503 }));
  });
  site.serve(
    '/again.html',
    `${MODULE.head}<eddy-scope scene="lee-waves" resolution="32" lang="es" controls paused></eddy-scope>`,
  );
  await page.goto(`${site.origin}/again.html`);
  await firstFrame(page);
  await page.getByRole('button', { name: 'Ajustes' }).waitFor();
  await page.locator('eddy-scope').evaluate((scope) => scope.load(new Blob(['{"resolution": 16}'])));
  await page.unrouteAll();
  expect([(await stateOf(page)).model, await page.getByRole('alert').count()]).toEqual(['qg', 0]);
  expect(failed.size).toBeGreaterThanOrEqual(7);
});
