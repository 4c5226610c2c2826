import { lab } from 'd3-color';
import { expect, it } from 'vitest';
import { colourScale } from '../../src/display/colour-maps.js';

it('grows lighter away from zero, alike on both sides, with opposite signs blue and yellow', () => {
  const colour = (value) => lab(colourScale('ember')(value));
  for (let step = 1; step <= 20; step++) {
    const [negative, positive] = [colour(-step / 20), colour(step / 20)];
    expect(positive.l).toBeGreaterThan(colour((step - 1) / 20).l);
    expect(Math.abs(positive.l - negative.l)).toBeLessThan(3);
    expect(positive.b).toBeGreaterThan(negative.b + 10);
  }
});
