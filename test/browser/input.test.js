import { describe, expect, it } from 'vitest';
import { canvasPixels, canvasUrl, firstFrame, sampleAt, timeOf, touch, useSite } from './site.js';

const site = useSite();

/** A fluid at rest, at 64 pixels to the unit with the origin at (201, 201), on a page that can scroll. */
async function openPond(attributes = '', options = {}) {
  const scope = `<eddy-scope paused resolution="64" initial='{"kind": "patches", "patches": []}' style="width: 402px" ${attributes}></eddy-scope>`;
  const page = await site.open(`<style>body { margin: 0; height: 3000px }</style>${scope}`, options);
  await firstFrame(page);
  return page;
}

const property = (page, name) => page.locator('eddy-scope').evaluate((scope, name) => scope[name], name);

describe('stirring', () => {
  it.each(['mouse', 'pen'])(
    'a %s pushes the fluid along its path, and that shows at once',
    async (pointerType) => {
      const page = await openPond();
      const still = await canvasUrl(page);
      const session = await page.context().newCDPSession(page);
      const send = (type, y) =>
        session.send('Input.dispatchMouseEvent', {
          type,
          x: 201,
          y,
          button: 'left',
          buttons: 1,
          clickCount: 1,
          pointerType,
        });
      await send('mousePressed', 260);
      for (let y = 250; y >= 140; y -= 10) await send('mouseMoved', y);
      await send('mouseReleased', 140);
      await expect.poll(() => sampleAt(page, 0, 0, 'v')).toBeGreaterThan(0.5);
      await expect.poll(() => canvasUrl(page)).not.toBe(still);
    },
  );

  it('several fingers stir at once', async () => {
    const page = await openPond('gestures', { hasTouch: true });
    await touch(page, [140, 73, 260, 73], [260, 329, 140, 329]);
    await expect.poll(() => sampleAt(page, 0, 2, 'u')).toBeGreaterThan(0.5);
    await expect.poll(() => sampleAt(page, 0, -2, 'u')).toBeLessThan(-0.5);
  });

  it.each([
    ['vortex', 'pv', 12],
    ['antivortex', 'pv', -12],
    ['dye', 'dye', 1],
  ])('the tool %s acts under a click', async (tool, field, value) => {
    const page = await openPond(`tool="${tool}"`);
    await page.mouse.click(265, 137);
    await expect.poll(async () => (await sampleAt(page, 1, 1, field)) / value).toBeCloseTo(1, 1);
    expect(await sampleAt(page, 1, 1)).toBeCloseTo(await sampleAt(page, 1, 1, field), 5);
  });

  it('the keyboard stirs, zooms and plays', async () => {
    const page = await openPond();
    for (const key of ['Tab', 'ArrowRight', 'ArrowRight', 'ArrowRight']) await page.keyboard.press(key);
    await expect.poll(() => sampleAt(page, 0.5, 0, 'u')).toBeGreaterThan(0.5);
    for (const key of [...Array(8).fill('Shift+ArrowUp'), 'Enter']) await page.keyboard.press(key);
    await expect.poll(() => sampleAt(page, Math.PI / 4, (2 * Math.PI) / 3, 'pv')).toBeGreaterThan(10);
    await page.keyboard.press('+');
    expect((await property(page, 'view')).zoom).toBe(2);
    for (const key of ['0', 'Space']) await page.keyboard.press(key);
    expect([
      (await property(page, 'view')).zoom,
      await property(page, 'paused'),
      await page.evaluate(() => scrollY),
    ]).toEqual([1, false, 0]);
  });

  it('tells the host of the pointer in model coordinates, and the host may keep it', async () => {
    const page = await openPond();
    await page.evaluate(() =>
      addEventListener('eddy-pointer', (event) => ((window.seen = event.detail), event.preventDefault())),
    );
    await page.mouse.click(265, 73);
    expect(await page.evaluate(() => window.seen)).toMatchObject({
      phase: 'up',
      x: expect.closeTo(1, 1),
      y: expect.closeTo(2, 1),
    });
    expect(await sampleAt(page, 1, 2)).toBe(0);
  });
});

describe('the page still scrolls', () => {
  it('on the wheel, which zooms about the pointer only with Control', async () => {
    const page = await openPond();
    await page.mouse.move(265, 201);
    await page.keyboard.down('Control');
    await page.mouse.wheel(0, -300);
    await expect
      .poll(() => property(page, 'view'))
      .toEqual({ x: expect.closeTo(0.5, 1), y: expect.closeTo(0, 1), zoom: 2 });
    await page.keyboard.up('Control');
    await page.mouse.wheel(0, 100);
    await expect.poll(() => page.evaluate(() => scrollY)).toBeGreaterThan(0);
    expect((await property(page, 'view')).zoom).toBe(2);
  });

  it('on an upward touch, which leaves the flow alone', async () => {
    const page = await openPond('', { hasTouch: true });
    await touch(page, [200, 380, 200, 100]);
    await expect.poll(() => page.evaluate(() => scrollY)).toBeGreaterThan(0);
    expect(
      await page.locator('eddy-scope').evaluate(async (scope) => (await scope.diagnostics()).energy),
    ).toBe(0);
  });
});

describe('the view', () => {
  it('follows a pinch and a drag of the pan tool', async () => {
    const page = await openPond('tool="pan"', { hasTouch: true });
    await touch(page, [181, 201, 121, 201], [221, 201, 281, 201]);
    expect((await property(page, 'view')).zoom).toBeCloseTo(4, 1);
    await touch(page, [201, 201, 73, 201]);
    expect((await property(page, 'view')).x).toBeCloseTo(0.5, 1);
  });

  it('keeps an edge sharp, round and in place at 32x', async () => {
    const initial = `initial='{"kind": "patches", "patches": [{"x": 0, "y": 0, "radius": 1, "value": 5}]}'`;
    const page = await site.open(
      `<eddy-scope paused ${initial} view='{"x": 1, "y": 0, "zoom": 32}' style="width: 402px"></eddy-scope>`,
    );
    await firstFrame(page);
    const { at } = await canvasPixels(page);
    const [inside, outside] = [at(0, 201).join(), at(401, 201).join()];
    // A unit is 2047 pixels, and the surgery scale 13.
    for (const y of [1, 100, 201, 300, 400]) {
      const row = Array.from({ length: 402 }, (_, x) => at(x, y).join());
      expect(Math.abs(row.lastIndexOf(inside) - (201 - (y - 201) ** 2 / 4094))).toBeLessThan(4);
      expect(row.indexOf(outside) - row.lastIndexOf(inside)).toBeLessThanOrEqual(3);
    }
  });

  it('carries labels with it', async () => {
    const page = await openPond();
    await page
      .locator('eddy-scope')
      .evaluate((scope) => (scope.innerHTML = '<b slot="label" data-x="1" data-y="-0.5">Here</b>'));
    const middle = async () =>
      page
        .getByText('Here')
        .boundingBox()
        .then(({ x, y, width, height }) => [x + width / 2, y + height / 2].map(Math.round));
    await expect.poll(middle).toEqual([265, 233]);
    await page.locator('eddy-scope').evaluate((scope) => (scope.view = { zoom: 2 }));
    await expect.poll(middle).toEqual([329, 265]);
  });
});

it('shows the value under the pointer', async () => {
  const page = await openPond('controls="probe"');
  await page.locator('eddy-scope').evaluate((scope) => scope.stir({ x: 1, y: 1, radius: 1, vorticity: 7 }));
  await page.mouse.move(265, 137);
  await expect.poll(() => page.locator('[part=probe]').textContent()).toMatch(/^7 \(1\/T\)/);
});

it('steps by a tenth of a second of play', async () => {
  const page = await openPond('speed="2"');
  await page.locator('eddy-scope').evaluate((scope) => scope.step());
  expect(await timeOf(page)).toBeCloseTo(0.1 * 0.6 * 2, 12);
});
