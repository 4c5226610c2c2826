import { expect, it } from 'vitest';
import { relativeError } from '../support/measures.js';
import { canvasPixels, canvasUrl, firstFrame, timeOf, useSite } from './site.js';

// Showing a picture must need no WebGL.
const site = useSite(['--disable-gpu', '--disable-software-rasterizer']);

const PATCH = JSON.stringify({ kind: 'patches', patches: [{ x: 1, y: 1.5, radius: 1, value: 5 }] });

it.each([
  ['the classic script', undefined],
  ['the module', '<script type="module" src="/dist/eddyscope.js"></script>'],
])('plays turbulence from %s', async (_, head) => {
  const page = await site.open('<eddy-scope scene="turbulence" style="width: 300px"></eddy-scope>', { head });
  await firstFrame(page);
  const first = await canvasUrl(page);
  await expect.poll(() => timeOf(page), { timeout: 60_000 }).toBeGreaterThan(0.3);
  expect(await canvasUrl(page)).not.toBe(first);
});

it('draws an edge one device pixel wide from a coarse grid, with y upwards', async () => {
  const body = `<eddy-scope paused resolution="32" initial='${PATCH}' style="width: 314px"></eddy-scope>`;
  const page = await site.open(body, { deviceScaleFactor: 2 });
  await firstFrame(page);
  const { width, at } = await canvasPixels(page);
  expect(width).toBe(628);
  // At 100 pixels to the unit, the patch is centred on (414, 164). A grid interval is 20 pixels.
  const [inside, outside] = [at(414, 164).join(), at(414, 464).join()];
  const row = Array.from({ length: width }, (_, x) => at(x, 164).join());
  expect(inside).not.toBe(outside);
  expect(Math.abs(row.filter((colour) => colour === inside).length - 199)).toBeLessThanOrEqual(2);
  expect([1, 2, 3, 4]).toContain(row.filter((colour) => colour !== inside && colour !== outside).length);
});

it('has streams that can be subscribed to before it loads, and that last across scenes', async () => {
  const page = await site.open();
  const seen = await page.evaluate(async () => {
    const scope = Object.assign(document.createElement('eddy-scope'), {
      scene: 'merger',
      resolution: 16,
      paused: true,
    });
    const seen = [];
    const next = (type) => new Promise((resolve) => scope.addEventListener(type, resolve, { once: true }));
    scope.field$('pv').subscribe(({ width }) => seen.push(width));
    scope.addEventListener('eddy-ready', ({ detail }) => seen.push(detail.scene));
    document.body.append(scope);
    await next('eddy-diagnostics');
    await scope.diagnostics();
    Object.assign(scope, { scene: 'four-vortices', resolution: 32 });
    await next('eddy-diagnostics');
    await scope.diagnostics();
    return seen;
  });
  expect(seen.filter((item) => typeof item === 'string')).toEqual(['merger', 'four-vortices']);
  expect(seen.filter((item) => typeof item === 'number')).toEqual([16, 32]);
});

it.each([
  ['scene="<b>tornado</b>"', /scene is "<b>tornado<\/b>"/],
  ['resolution="lots"', /resolution is "lots"/],
  ['params="{levels: 3}"', /params is "{levels: 3}"/],
  [`params='{"levels": 9999}'`, /params.levels is 9999.*200/],
])('shows what is wrong with %s, and recovers when it is put right', async (attribute, message) => {
  const before = () => addEventListener('eddy-error', ({ detail }) => (window.code = detail.code));
  const page = await site.open(`<eddy-scope ${attribute} style="width: 300px"></eddy-scope>`, { before });
  expect(await page.getByRole('alert').textContent()).toMatch(message);
  expect(await page.evaluate(() => window.code)).toBe('invalid-config');
  await page
    .locator('eddy-scope')
    .evaluate((scope, name) => scope.removeAttribute(name), attribute.split('=')[0]);
  await firstFrame(page);
  expect(await page.getByRole('alert').count()).toBe(0);
});

it('stops at a blow-up with an error, over its last good frame', async () => {
  const page = await site.open(
    `<eddy-scope paused resolution="32" params='{"timeStep": 50}' style="width: 200px"></eddy-scope>`,
  );
  await firstFrame(page);
  const good = await canvasPixels(page);
  await page.locator('eddy-scope').evaluate((scope) => scope.play());
  expect(await page.getByRole('alert').textContent()).toMatch(/blew up/);
  // The flow may have moved by a frame, but a torn one would be noise.
  expect(relativeError((await canvasPixels(page)).data, good.data)).toBeLessThan(0.1);
});

it('starts a scene again when its story has played out', async () => {
  const page = await site.open(
    '<eddy-scope scene="merger" resolution="16" paused style="width: 100px"></eddy-scope>',
  );
  const time = await page.locator('eddy-scope').evaluate(async (scope) => {
    await scope.advanceTo(Eddyscope.scenes.find(({ name }) => name === 'merger').duration - 0.1);
    scope.play();
    return new Promise((resolve) => scope.diagnostics$.subscribe(({ time }) => time < 1 && resolve(time)));
  });
  expect(time).toBeLessThan(1);
});

it('keeps its run when moved, and frees the worker when removed', async () => {
  const page = await site.open('<eddy-scope paused resolution="16"></eddy-scope><div></div>');
  await page.locator('eddy-scope').evaluate(async (scope) => {
    await scope.advanceTo(1);
    document.querySelector('div').append(scope);
    await new Promise((resolve) => setTimeout(resolve, 50));
  });
  expect(await timeOf(page)).toBe(1);
  await page.locator('eddy-scope').evaluate((scope) => scope.remove());
  await expect.poll(() => page.workers().length, { timeout: 30_000 }).toBe(0);
});

it('says plainly that the gpu back end needs WebGL2', async () => {
  const page = await site.open('<eddy-scope backend="gpu"></eddy-scope>');
  expect(await page.getByRole('alert').textContent()).toMatch(
    /backend is "gpu", but there is no WebGL2 here/,
  );
});
