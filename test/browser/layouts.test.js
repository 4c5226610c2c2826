/* The element with domains other than the periodic square. */
import { expect, it } from 'vitest';
import { canvasPixels, canvasUrl, firstFrame, sampleAt, stateOf, timeOf, useSite } from './site.js';

const site = useSite();
const MODULE = { head: '<script type="module" src="/dist/eddyscope.js"></script>' };

async function open(attributes, options) {
  const scope = `<eddy-scope paused style="width: 400px" ${attributes}></eddy-scope>`;
  const page = await site.open(`<style>body { margin: 0 }</style>${scope}`, options);
  await firstFrame(page);
  return page;
}

const property = (page, name) => page.locator('eddy-scope').evaluate((scope, name) => scope[name], name);

async function drag(page, ...points) {
  await page.mouse.move(...points[0]);
  await page.mouse.down();
  for (const point of points.slice(1)) await page.mouse.move(...point, { steps: 3 });
  await page.mouse.up();
}

it('a wide scene shapes the element, and has its captions set in the language of the page', async () => {
  function before() {
    window.words = new Set();
    CanvasRenderingContext2D.prototype.fillText = (text) => window.words.add(text);
  }
  const page = await open('scene="lee-waves" resolution="32" lang="es"', { ...MODULE, before });
  await expect.poll(async () => (await canvasPixels(page)).height).toBe(310);
  await page.locator('eddy-scope').evaluate((scope) => (scope.style.width = '700px'));
  await expect.poll(async () => (await canvasPixels(page)).height).toBe(350);
  await expect
    .poll(() => page.evaluate(() => [...window.words]))
    .toEqual(expect.arrayContaining(['Altura (km)', '20']));
  expect(
    await page.evaluate("import('/dist/eddyscope.models.js').then(({ models }) => models.length)"),
  ).toBeGreaterThan(1);
});

it('a visitor draws a shore, and one that crosses itself changes nothing', async () => {
  const page = await open('model="lake" resolution="32" tool="shore"');
  await drag(page, [100, 100], [300, 300], [300, 100], [100, 300]);
  await expect.poll(() => page.getByRole('alert').textContent()).toMatch(/crosses itself/);
  expect([(await stateOf(page)).status, await property(page, 'params')]).toEqual(['paused', undefined]);

  await drag(page, [100, 150], [300, 150], [300, 250], [100, 250]);
  await expect.poll(() => property(page, 'params')).toHaveProperty('outline');
  await sampleAt(page, 0, 0);
  const { xMin, xMax, yMin, yMax } = (await stateOf(page)).layout.extent;
  expect((xMax - xMin) / (yMax - yMin)).toBeCloseTo(2, 0);
});

it('a globe turns under a drag, takes a tap where it is seen, and hides labels on its far side', async () => {
  const page = await open(
    `model="lake" resolution="32" params='{"geometry": "sphere"}' tool="vortex" view='{"x": 0, "y": 0}'`,
  );
  await page
    .locator('eddy-scope')
    .evaluate((scope) => (scope.innerHTML = '<b slot="label" data-x="80">East</b>'));
  await expect.poll(() => page.getByText('East', { exact: true }).isVisible()).toBe(true);
  await drag(page, [150, 200], [250, 200]);
  const { x, y } = await property(page, 'view');
  expect([x < -20, y]).toEqual([true, 0]);
  expect(await page.getByText('East', { exact: true }).isVisible()).toBe(false);

  const before = await sampleAt(page, x, y);
  await page.mouse.click(200, 200);
  await expect.poll(async () => (await sampleAt(page, x, y)) - before).toBeGreaterThan(5);
});

it('the panel shows one layer or the stack, which turns, and goes on to a scene of another model', async () => {
  const initial = { kind: 'patches', patches: [{ x: 0, y: 0, radius: 1, value: 4, layers: [2, 2] }] };
  const page = await open(
    `controls="scene layer" method="casl" resolution="16" params='{"layers": 2}' initial='${JSON.stringify(initial)}'`,
  );
  await page.getByRole('button', { name: 'Settings' }).click();
  expect(await sampleAt(page, 0, 0)).toBeCloseTo(0, 1);
  await page.getByLabel(/^\s*Layer/).selectOption('2');
  await expect.poll(() => sampleAt(page, 0, 0)).toBeCloseTo(4, 1);

  const flat = await canvasUrl(page);
  await page.getByLabel(/^\s*Layer/).selectOption('all');
  await expect.poll(() => canvasUrl(page)).not.toBe(flat);
  await drag(page, [20, 200], [20, 240]);
  expect((await property(page, 'view')).tilt).toBeGreaterThan(
    (await stateOf(page)).layout.layers.stack.tilt + 10,
  );

  await page.getByLabel(/^\s*Scene/).selectOption('false-wind');
  await expect.poll(() => stateOf(page)).toMatchObject({ status: 'paused', model: 'sigma' });
  expect(await page.getByRole('alert').count()).toBe(0);

  // The host's settings wait until a scene of its own model is back.
  await page.getByLabel(/^\s*Scene/).selectOption('merger');
  await expect
    .poll(() => stateOf(page))
    .toMatchObject({ status: 'paused', method: 'casl', params: { layers: 2 } });
});

it("a visitor's settings last through a snapshot, and end when the host changes the model", async () => {
  const page = await open('controls="method field" scene="merger" resolution="32"');
  const scope = page.locator('eddy-scope');
  await page.getByRole('button', { name: 'Settings' }).click();
  await page.getByLabel(/^\s*Method/).selectOption('arakawa');
  await page.getByLabel(/^\s*Show/).selectOption('dye');
  await expect.poll(() => stateOf(page)).toMatchObject({ status: 'paused', method: 'arakawa' });
  await scope.evaluate(async (scope) => {
    await scope.advanceTo(0.1);
    window.saved = await scope.snapshot();
    scope.scene = 'tank-dipole';
    await scope.sample(0, 0);
  });
  expect([await property(page, 'method'), await property(page, 'shownField')]).toEqual([
    undefined,
    undefined,
  ]);

  await scope.evaluate((scope) => scope.restore(window.saved));
  expect([await timeOf(page), await property(page, 'method')]).toEqual([0.1, 'arakawa']);
  expect(await page.getByRole('alert').count()).toBe(0);
});

it("a playlist goes through other models, without the host's parameters", async () => {
  const page = await open(`kiosk playlist="merger blow-up" resolution="16" params='{"levels": 4}'`);
  for (const [scene, params] of [
    ['blow-up', undefined],
    ['merger', { levels: 4 }],
  ]) {
    await page.locator('eddy-scope').evaluate((scope) => scope.kioskController.noteFrame(1e9));
    await expect.poll(() => stateOf(page)).toMatchObject({ status: 'paused', scene });
    expect(await property(page, 'params')).toEqual(params);
  }
});

it('tells its progress while it maps a basin', async () => {
  const page = await site.open();
  const shares = await page.evaluate(async () => {
    const scope = Object.assign(document.createElement('eddy-scope'), {
      scene: 'weir',
      resolution: 64,
      paused: true,
    });
    const shares = [];
    scope.state$.subscribe(({ progress }) => progress > 0 && shares.push(progress));
    document.body.append(scope);
    await scope.diagnostics();
    return shares;
  });
  expect(shares.length).toBeGreaterThan(1);
  expect(shares).toEqual(shares.toSorted((a, b) => a - b));
  expect(shares.at(-1)).toBeLessThanOrEqual(1);
});
