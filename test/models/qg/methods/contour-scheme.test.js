import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { startRun } from '../../../support/run.js';
import { START } from '../../../../src/kernels/stage-buffers.js';
import { maxAbs } from '../../../../src/numerics/arrays.js';
import { uniform } from '../../../../src/numerics/random.js';
import { assertValidContours } from '../../../contours/valid.js';
import { largestDifference } from '../../../support/measures.js';

const between = (min, max) => fc.double({ min, max, noNaN: true });
const patch = fc.record({
  x: between(-4, 4),
  y: between(-4, 4),
  radius: between(0.2, 1.5),
  value: fc.constantFrom(-12, -5, 6, 12),
  aspect: between(1, 5),
  angle: between(0, 3),
});
const flows = fc.record({
  resolution: fc.constantFrom(16, 32),
  seed: fc.nat(),
  params: fc.record({ levels: fc.integer({ min: 4, max: 16 }) }),
  initial: fc.oneof(
    fc.record({ kind: fc.constant('random'), peakWavenumber: between(1, 6) }),
    fc.record({ kind: fc.constant('patches'), patches: fc.array(patch, { minLength: 1, maxLength: 4 }) }),
  ),
});

describe.each([
  // The transfer tolerance of Fontane and Dritschel (2009) is 1e-6 of the jump.
  ['js', (pv) => 1e-6 * pv.contours.jump],
  ['wasm', (pv, peak) => 1e-5 * peak],
])('on %s', (backend, tolerance) => {
  it.each(['applySurgery', 'recontour'])(
    '%s leaves the gridded PV unchanged and the contours valid',
    async (operation) => {
      await fc.assert(
        fc.asyncProperty(flows, between(0, 3), async (config, time) => {
          const run = await startRun({ ...config, backend });
          await run.advanceTo(time);
          const [{ pv, space }] = run.model.layers;
          // Converted afresh from the nodes and the vortices, not taken from what the model remembers.
          const before = await space.values(pv.computeSpectrum(START));
          await pv[operation]();
          const after = await space.values(pv.computeSpectrum(START));
          expect(largestDifference(after, before)).toBeLessThan(tolerance(pv, maxAbs(before)));
          assertValidContours(await pv.contours.at(START), 1.5 * pv.regulariser.resolution.nodeGap);
        }),
        { seed: 2026, numRuns: 25 },
      );
    },
  );
});

describe('the node budget', () => {
  it('coarsens the surgery scale, says so, and repeats exactly', async () => {
    const results = [];
    for (let repeat = 0; repeat < 2; repeat++) {
      const run = await startRun({ resolution: 64, params: { nodeBudget: 30_000 } });
      expect((await run.now().diagnostics()).coarsening).toBe(1);
      await run.advanceTo(5, () =>
        expect(run.model.layers[0].pv.contours.set.nodeCount).toBeLessThanOrEqual(30_000),
      );
      results.push(await run.now().diagnostics());
    }
    expect(results[0].coarsening).toBeGreaterThan(1);
    expect(results[1]).toEqual(results[0]);
  });

  it('holds for white noise on the most levels', async () => {
    const data = Array.from({ length: 128 * 128 }, (_, k) => uniform(k));
    const initial = { kind: 'grid', width: 128, height: 128, data };
    const run = await startRun({ resolution: 128, initial, params: { levels: 200, nodeBudget: 50_000 } });
    expect((await run.now().diagnostics()).nodes).toBeLessThanOrEqual(50_000);
  });
});
