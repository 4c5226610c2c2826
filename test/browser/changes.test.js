import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { firstFrame, stateOf, timeOf, useSite } from './site.js';

const site = useSite();

async function open(attributes = '') {
  const page = await site.open(
    `<eddy-scope paused resolution="16" method="spectral" style="width: 300px" ${attributes}></eddy-scope>`,
  );
  await page.locator('eddy-scope').evaluate((scope) => scope.diagnostics().catch(() => undefined));
  return { page, on: (job, argument) => page.locator('eddy-scope').evaluate(job, argument) };
}

it('a live parameter takes effect before the call that follows it', async () => {
  const { on } = await open();
  const [live, afresh] = await on(async (scope) => {
    scope.params = { drag: 1 };
    const live = await scope.advanceTo(1).then(() => scope.diagnostics());
    await scope.reset();
    return [live, await scope.advanceTo(1).then(() => scope.diagnostics())];
  });
  expect(live).toEqual(afresh);
});

it('a change that is still waiting does not reach the next run', async () => {
  const { page, on } = await open();
  await on(async (scope) => {
    scope.advanceTo(1e6).catch(() => undefined);
    for (const change of [{ params: { beta: 1 } }, { params: { beta: 7 } }, { params: {}, seed: 3 }]) {
      await new Promise((resolve) => setTimeout(resolve, 20));
      Object.assign(scope, change);
    }
    await scope.advanceTo(0.1);
  });
  expect((await stateOf(page)).params.beta).toBe(0);
});

it('parameters that were refused together are taken once they are put right', async () => {
  const { page, on } = await open();
  await on((scope) => void (scope.params = { relaxation: 1, drag: 0.1 }));
  await page.getByRole('alert').waitFor();
  await on((scope) => void (scope.params = { ...scope.params, deformationRadius: 1 }));
  await expect
    .poll(async () => (await stateOf(page)).params)
    .toMatchObject({ relaxation: 1, drag: 0.1, deformationRadius: 1 });
  expect(await page.getByRole('alert').count()).toBe(0);
});

it('a complaint stays until its cause is put right', async () => {
  const { page, on } = await open('field="heat"');
  await page.getByRole('alert').waitFor();
  await on((scope) => Object.assign(scope, { speed: 2 }).diagnostics());
  expect(await page.getByRole('alert').textContent()).toMatch(/"heat"/);
  await on((scope) => void (scope.field = 'u'));
  await firstFrame(page);
  expect(await page.getByRole('alert').count()).toBe(0);
});

it('a snapshot replaces even a bad config, but yields to a later change', async () => {
  const { on } = await open();
  const methods = await on(async (scope) => {
    const snapshot = await scope.snapshot();
    await Object.assign(scope, { scene: 'tornado' })
      .diagnostics()
      .catch(() => undefined);
    await scope.restore(snapshot);
    const restored = [scope.scene, scope.method];
    await Promise.all([scope.restore(snapshot), (scope.method = 'vic')]);
    return [...restored, scope.method];
  });
  expect(methods).toEqual([undefined, 'spectral', 'vic']);
});

it('a snapshot of another model drops the shown field without a complaint, however the view moves meanwhile', async () => {
  const { on } = await open('field="dye"');
  const bytes = Array.from(readFileSync('test/io/fixtures/sigma-1.eddy'));
  const result = await on(async (scope, bytes) => {
    const errors = [];
    scope.addEventListener('eddy-error', ({ detail }) => errors.push(detail.message));
    const timer = setInterval(() => (scope.view = { zoom: 1 + (performance.now() % 1000) / 1000 }));
    await scope.restore(Uint8Array.from(bytes));
    clearInterval(timer);
    await scope.export('png');
    return [errors, scope.model ?? scope.scene, scope.shownField];
  }, bytes);
  expect(result).toEqual([[], expect.any(String), undefined]);
});

it('plays on when a blow-up has been put right', async () => {
  const { page, on } = await open(`params='{"timeStep": 30}'`);
  await on((scope) => scope.play());
  await page.getByRole('alert').waitFor();
  await on((scope) => scope.set({ timeStep: 0 }));
  await expect.poll(() => timeOf(page)).toBeGreaterThan(0.1);
});

it('a call on an element that is never attached ends when it is disposed of', async () => {
  const page = await site.open();
  const code = await page.evaluate(() => {
    const scope = document.createElement('eddy-scope');
    const call = scope.diagnostics().catch((error) => error.code);
    scope.dispose();
    return call;
  });
  expect(code).toBe('disposed');
});
