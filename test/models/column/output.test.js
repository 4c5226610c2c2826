import { expect, it } from 'vitest';
import { startRun } from '../../support/run.js';

const HOUR = 3600;

it('shows in the history what the middle of the slice was, as it scrolls', async () => {
  const run = await startRun({
    model: 'column',
    resolution: 20,
    params: { view: 'history', span: 4 * HOUR },
  });
  await run.advanceTo(3 * HOUR);
  const { x: heights, y: theta } = await run.now().profile('lorenz');
  await run.advanceTo(6 * HOUR);
  // The span takes 92% of the panel, and the present the rest.
  expect(await run.now().sample(0.92 * 25_000, heights[2], 'theta')).toBeCloseTo(theta[2], 3);
});
