import { createServer } from 'vite';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { firstFrame, useSite } from './site.js';

const site = useSite();
let server;
beforeAll(async () => {
  server = await (await createServer({ logLevel: 'error', server: { host: '127.0.0.1' } })).listen();
});
afterAll(() => server.close());

async function visit(path) {
  const page = await site.browser.newPage();
  page.errors = [];
  page.on('pageerror', (error) => page.errors.push(error.message));
  await page.goto(server.resolvedUrls.local[0] + path);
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
