import { describe, expect, it } from 'vitest';
import { largestDifference } from '../../../support/measures.js';
import { configOf } from '../../../validation/vortices.js';
import { runTo } from '../run-to.js';

describe('contour dynamics', () => {
  it('turns an ellipse at the rate of Kirchhoff, even across the edge of the periodic square', async () => {
    const patch = { x: Math.PI, y: 50, radius: 0.5, value: 4.5, aspect: 2 };
    const { engine } = await runTo(
      { ...configOf('contours', []), initial: { kind: 'patches', patches: [patch] } },
      0.5,
    );
    const { x, y } = await engine.profile('positions');
    const distance = x.map((_, k) => {
      const [dx, dy] = [x[k] - patch.x, y[k] - patch.y];
      const [cos, sin] = [Math.cos(0.5), Math.sin(0.5)];
      return Math.hypot((dx * cos + dy * sin) / Math.SQRT2, (dy * cos - dx * sin) * Math.SQRT2);
    });
    expect(
      largestDifference(
        distance,
        distance.map(() => 0.5),
      ),
    ).toBeLessThan(0.002);
  });

  it('gives a circle its energy and angular impulse, and does not join it to one a period away', async () => {
    const { before } = await runTo(configOf('contours', [[0, 0, 0.5, 4]]), 0);
    expect(before.energy / ((Math.PI / 4) * (0.25 - Math.log(0.5)))).toBeCloseTo(1, 2);
    expect(before.angularImpulse).toBeCloseTo(-Math.PI / 16, 3);
    const { engine } = await runTo(
      configOf('contours', [
        [0, 0, 0.5, 4],
        [2 * Math.PI + 1, 0, 0.5, 4],
      ]),
      0.1,
    );
    const { values, jump } = await engine.contours();
    expect([...values, jump]).toEqual([2, 2, 4]);
  });

  it('keeps within its budget', async () => {
    const { after } = await runTo(
      { model: 'vortices', method: 'contours', params: { nodeBudget: 200 } },
      0.5,
    );
    expect(after.nodes).toBeLessThanOrEqual(200);
    expect(after.nodes).toBeGreaterThan(100);
  });
});
