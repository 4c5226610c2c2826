import { describe, expect, it } from 'vitest';
import { METHODS } from '../support/fields.js';
import { canvasPixels, firstFrame, stateOf, timeOf, useSite } from './site.js';

const site = useSite(['--js-flags=--expose-gc']);
const SLOW = { timeout: 60_000 };

const statusOf = async (page) => (await stateOf(page)).status;

it('loads when it comes near, and computes only while it can be seen', async () => {
  const page = await site.open(
    '<eddy-scope resolution="16" style="margin-block: 3000px; width: 200px"></eddy-scope>',
  );
  await page.waitForTimeout(300);
  expect(page.workers()).toHaveLength(0);
  await page.locator('eddy-scope').scrollIntoViewIfNeeded();
  await expect.poll(() => statusOf(page), SLOW).toBe('running');

  const setHidden = (value) =>
    page.evaluate((value) => {
      Object.defineProperty(document, 'hidden', { value, configurable: true });
      document.dispatchEvent(new Event('visibilitychange'));
    }, value);
  await setHidden(true);
  expect(await statusOf(page)).toBe('paused');
  await setHidden(false);
  expect(await statusOf(page)).toBe('running');

  await page.evaluate(() => scrollTo(0, 0));
  await expect.poll(() => statusOf(page)).toBe('paused');
  const time = await timeOf(page);
  await page.waitForTimeout(200);
  expect([await timeOf(page), await page.locator('eddy-scope').getAttribute('paused')]).toEqual([time, null]);
});

it('on a slow device lowers the resolution of the picture, and not that of the model', async () => {
  // To this worker, everything seems to take a hundred times as long as it does.
  site.serve(
    '/dist/sluggish.js',
    `const now = performance.now.bind(performance); performance.now = () => 100 * now(); importScripts('eddyscope.worker.js')`,
  );
  const page = await site.open(
    '<eddy-scope resolution="32" worker-url="/dist/sluggish.js" style="width: 700px"></eddy-scope>',
    { deviceScaleFactor: 2 },
  );
  await expect.poll(() => page.locator('canvas').evaluate(({ width }) => width), SLOW).toBe(720);
  await page.locator('eddy-scope').evaluate((scope) => scope.pause());
  await expect.poll(async () => (await canvasPixels(page)).width).toBe(1400);
  expect((await stateOf(page)).resolution).toBe(32);
});

it('runs and draws twenty to a page, with both renderers in one render worker', async () => {
  const tag = (method, renderer) =>
    `<eddy-scope method="${method}" renderer="${renderer}" resolution="16" speed="0.1" style="width: 60px; display: inline-block"></eddy-scope>`;
  const rows = ['webgl', 'webgl', 'webgl', 'cpu'].flatMap((renderer) =>
    METHODS.map((method) => tag(method, renderer)),
  );
  const page = await site.open(rows.join(''));
  const drawn = await page.locator('eddy-scope').evaluateAll((all) =>
    Promise.all(
      all.map(async (scope) => {
        const frame = await new Promise((resolve) =>
          scope.frame$.subscribe((frame) => frame.time > 0 && resolve(frame)),
        );
        scope.pause();
        const { data } = scope.shadowRoot.querySelector('canvas').getContext('2d').getImageData(0, 0, 60, 60);
        return frame.renderer === scope.renderer && new Set(data).size > 50;
      }),
    ),
  );
  expect(drawn).toEqual(Array(20).fill(true));
  await expect.poll(() => page.workers().length).toBe(21);
});

it('leaks nothing in 60 cycles of mounting and unmounting', async () => {
  const page = await site.open();
  await page.evaluate(async () => {
    window.references = [];
    for (let cycle = 0; cycle < 60; cycle++) {
      const scope = Object.assign(document.createElement('eddy-scope'), {
        resolution: 16,
        method: 'spectral',
        controls: true,
        kiosk: cycle % 3 === 0,
      });
      scope.style.width = '100px';
      document.body.append(scope);
      // It is removed at every stage: playing, loading and not yet started.
      const loaded = scope.diagnostics().catch(() => undefined);
      await (cycle % 4 === 0 ? loaded : new Promise((resolve) => setTimeout(resolve, 3 * (cycle % 4) - 3)));
      scope.remove();
      window.references.push(new WeakRef(scope));
    }
  });
  await expect.poll(() => page.workers().length, SLOW).toBe(0);
  const survivors = () =>
    page.evaluate(() =>
      window
        .gc({ type: 'major', execution: 'async' })
        .then(() => window.references.filter((each) => each.deref()).length),
    );
  await expect.poll(survivors, SLOW).toBe(0);
});

describe('a kiosk', () => {
  const open = async (attributes, options) => {
    const page = await site.open(`<eddy-scope kiosk resolution="16" ${attributes}></eddy-scope>`, options);
    await firstFrame(page);
    return page;
  };

  it('has large targets, no way out, and keeps the screen awake', async () => {
    const before = () =>
      (navigator.wakeLock.request = async () => (
        (window.locks = (window.locks ?? 0) + 1),
        { release: () => window.locks-- }
      ));
    const page = await open('controls link', { before });
    await page.getByRole('button', { name: 'Settings' }).click();
    expect(await page.getByRole('button', { name: /Full screen|Open a file|Share|Picture/ }).count()).toBe(0);
    expect((await page.getByRole('button', { name: 'Pause' }).boundingBox()).width).toBeGreaterThanOrEqual(
      56,
    );
    const menuOpens = await page
      .locator('canvas')
      .evaluate((canvas) =>
        canvas.dispatchEvent(
          new MouseEvent('contextmenu', { cancelable: true, bubbles: true, composed: true }),
        ),
      );
    expect(menuOpens).toBe(false);
    expect(await page.evaluate(() => window.locks)).toBe(1);
    await page.locator('eddy-scope').evaluate((scope) => scope.remove());
    await expect.poll(() => page.evaluate(() => window.locks)).toBe(0);
  });

  it('invites a touch, and after idleness undoes what the visitor did', async () => {
    const page = await open('scene="merger" controls idle="3"');
    const prompt = page.getByText('Touch to stir');
    await prompt.waitFor();
    await page.getByRole('button', { name: 'Settings' }).click();
    await page.getByLabel('Scene').selectOption('turbulence');
    await page.getByRole('button', { name: 'Pause' }).click();
    expect(await prompt.count()).toBe(0);
    await prompt.waitFor();
    await expect.poll(() => stateOf(page), SLOW).toMatchObject({ scene: 'merger', status: 'running' });
  });

  it('plays its scenes in turn', async () => {
    const before = () =>
      addEventListener(
        'eddy-ready',
        ({ detail }) => (window.scenes = [...(window.scenes ?? []), detail.scene]),
      );
    const page = await open('playlist="merger four-vortices" method="spectral" speed="30"', { before });
    await expect
      .poll(() => page.evaluate(() => window.scenes.slice(0, 3)), SLOW)
      .toEqual(['merger', 'four-vortices', 'merger']);
  });

  it('starts again after a blow-up', async () => {
    const page = await open('');
    await page.locator('eddy-scope').evaluate((scope) => scope.set({ timeStep: 50 }).catch(() => undefined));
    await page.getByRole('alert').waitFor();
    await expect
      .poll(() => stateOf(page), SLOW)
      .toMatchObject({ status: 'running', params: { timeStep: 0 } });
  });

  it('starts again after its worker has died without a word', async () => {
    const page = await open('');
    const names = await Promise.all(page.workers().map((worker) => worker.evaluate(() => self.name)));
    const dead = page.workers()[names.indexOf('eddyscope')];
    await dead.evaluate(() => void setTimeout(() => self.close()));
    await expect.poll(() => page.workers().length).toBe(0);
    await page.evaluate(() => {
      const now = performance.now.bind(performance);
      setTimeout(() => (performance.now = () => now() + 20_000), 1500);
    });
    await expect.poll(() => page.workers().length, SLOW).toBe(2);
    await expect.poll(() => timeOf(page), SLOW).toBeGreaterThan(0);
  });
});
