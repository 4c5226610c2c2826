import { expect, it } from 'vitest';
import { firstFrame, stateOf, useSite } from './site.js';

const site = useSite();

/** The names of the buttons that a finger on their middles would miss. */
const outOfReach = (page) =>
  page.getByRole('button').evaluateAll((all) =>
    all
      .filter((button) => {
        const { x, y, width, height } = button.getBoundingClientRect();
        return !button.contains(button.getRootNode().elementFromPoint(x + width / 2, y + height / 2));
      })
      .map((button) => button.ariaLabel ?? button.textContent),
  );

it.each([
  ['kiosk', 288, 288],
  ['kiosk', 400, 400],
  ['kiosk', 600, 288],
  ['', 288, 288],
  ['', 512, 512],
])('every button of %j at %i by %i is in reach, under an error too', async (kiosk, width, height) => {
  const page = await site.open(
    `<eddy-scope paused controls ${kiosk} resolution="16" style="width: ${width}px; height: ${height}px"></eddy-scope>`,
  );
  await page.getByRole('img', { name: /^Potential vorticity/ }).waitFor();
  expect(await outOfReach(page)).toEqual([]);
  await page.locator('eddy-scope').evaluate((scope) => (scope.scene = 'tornado'));
  await page.getByRole('alert').waitFor();
  expect(await outOfReach(page)).toEqual([]);
});

it('keeps the legend’s colours when the system forces its own', async () => {
  const page = await site.open('<eddy-scope paused controls="legend" resolution="16"></eddy-scope>', {
    forcedColors: 'active',
  });
  expect(await page.locator('.bar').evaluate((bar) => getComputedStyle(bar).backgroundImage)).toMatch(
    /^linear-gradient/,
  );
});

it('gives the focus to the picture when the Play button or an error’s button goes', async () => {
  const page = await site.open('<eddy-scope resolution="16" speed="fast" tool="none"></eddy-scope>', {
    reducedMotion: 'reduce',
  });
  for (const name of ['Play', 'Dismiss']) {
    await page.getByRole('button', { name }).press('Enter');
    await page.getByRole('button', { name }).waitFor({ state: 'detached' });
    expect(await page.locator('[part=surface]').evaluate((surface) => surface.matches(':focus'))).toBe(true);
  }
});

it('announces a pause that a visitor makes, and not one for scrolling', async () => {
  const page = await site.open(
    '<eddy-scope controls="play" resolution="16" style="margin-bottom: 3000px"></eddy-scope>',
  );
  const announced = () => page.locator('[role=status]').textContent();
  await firstFrame(page);
  await page.evaluate(() => scrollTo(0, 2000));
  await expect.poll(() => stateOf(page)).toMatchObject({ status: 'paused' });
  expect(await announced()).toBe('Playing');
  await page.getByRole('button', { name: 'Pause' }).click();
  expect(await announced()).toBe('Paused');
});
