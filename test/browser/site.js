import { PNG } from 'pngjs';
import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { openSite } from '../support/site.js';

/** A site for one test file. After each test its pages are cleared, and must have thrown nothing. */
export function useSite(chromiumArgs) {
  const site = {};
  beforeAll(async () => void Object.assign(site, await openSite(chromiumArgs)));
  afterEach(async () => {
    await site.tidy();
    expect(site.errors.splice(0)).toEqual([]);
  });
  afterAll(() => site.close());
  return site;
}

/** Waits until the element's canvas has been drawn on. */
export function firstFrame(page) {
  return page.waitForFunction(() => {
    const canvas = document.querySelector('eddy-scope')?.shadowRoot?.querySelector('canvas');
    return canvas?.getContext('2d').getImageData(0, 0, 1, 1).data[3] === 255;
  });
}

export const canvasUrl = (page) => page.locator('eddy-scope canvas').evaluate((canvas) => canvas.toDataURL());

export async function canvasPixels(page) {
  const { width, height, data } = PNG.sync.read(Buffer.from((await canvasUrl(page)).split(',')[1], 'base64'));
  return {
    width,
    height,
    data,
    at: (x, y) => [...data.subarray(4 * (y * width + x), 4 * (y * width + x) + 3)],
  };
}

export const timeOf = (page) =>
  page.evaluate(async () => (await document.querySelector('eddy-scope').diagnostics()).time);

export const stateOf = (page) =>
  page.locator('eddy-scope').evaluate((scope) => new Promise((next) => scope.state$.subscribe(next)));

export const sampleAt = (page, ...point) =>
  page.locator('eddy-scope').evaluate((scope, point) => scope.sample(...point), point);

/** Drags fingers, each given as [x0, y0, x1, y1]. */
export async function touch(page, ...fingers) {
  const session = await page.context().newCDPSession(page);
  const at = (share) =>
    fingers.map(([x0, y0, x1, y1], id) => ({ id, x: x0 + share * (x1 - x0), y: y0 + share * (y1 - y0) }));
  await session.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: at(0) });
  for (let step = 1; step <= 8; step++)
    await session.send('Input.dispatchTouchEvent', { type: 'touchMove', touchPoints: at(step / 8) });
  await session.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
}
