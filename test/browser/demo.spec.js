import { createServer } from 'vite';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { scenes } from '../../src/models/catalogue.js';
import { firstFrame, useSite } from './site.js';

const site = useSite();
let server;
beforeAll(async () => {
  server = await (await createServer({ logLevel: 'error', server: { host: '127.0.0.1' } })).listen();
});
afterAll(() => server.close());

async function visit(path) {
  const page = await site.visit(server.resolvedUrls.local[0] + path);
  await firstFrame(page);
  return page;
}

it('the page of `npm start` shows turbulence beside a chart of its diagnostics', async () => {
  const page = await visit('');
  const energy = async () => {
    await page.locator('.u-over').hover({ position: { x: 80, y: 50 } });
    return parseFloat(
      await page.locator('.u-series', { hasText: 'Energy' }).locator('.u-value').textContent(),
    );
  };
  await expect.poll(energy, { timeout: 60_000 }).toBeCloseTo(1, 1);
});

it('the comparison keeps its methods at one time', async () => {
  const page = await visit('compare.html');
  const times = () =>
    page
      .locator('eddy-scope')
      .evaluateAll((scopes) => Promise.all(scopes.map(async (scope) => (await scope.diagnostics()).time)));
  await expect.poll(async () => Math.min(...(await times())), { timeout: 60_000 }).toBeGreaterThan(0.1);
  await page.getByRole('button', { name: 'Pause' }).click();
  await expect.poll(async () => new Set(await times()).size, { timeout: 30_000 }).toBe(1);
  expect(await times()).toHaveLength(3);
});

it('the gallery has every scene, with its snippet', async () => {
  const page = await visit('');
  expect(await page.locator('#gallery code').allTextContents()).toEqual(
    scenes.map(({ name }) => expect.stringContaining(`scene="${name}"`)),
  );
});

it('the text of the lesson drives its flow', async () => {
  const page = await visit('lesson.html');
  await page.locator('[data-step=crowd]').evaluate((section) => section.scrollIntoView({ block: 'center' }));
  await expect.poll(() => page.locator('eddy-scope').evaluate(({ scene }) => scene)).toBe('turbulence');
});

it('the kiosk captions its scene, and the dashboard fills its tiles', async () => {
  const kiosk = await visit('kiosk.html');
  expect(await kiosk.locator('.caption h1').textContent()).toBe('Turbulence');
  await site.tidy();
  const dashboard = await visit('dashboard.html');
  await expect.poll(() => dashboard.locator('#share').textContent(), { timeout: 60_000 }).toMatch(/^\d+%$/);
});
