import { expect, it } from 'vitest';
import { SteadyRange } from '../../src/render/steady-range.js';

it.for([10, 60, 240])('eases with a time constant of 0.6 s at %i frames a second', (rate) => {
  const steady = new SteadyRange();
  let range = steady.follow(1, 'pv', NaN);
  for (let frame = 0; frame < 0.6 * rate; frame++) range = steady.follow(2.3, 'pv', 1 / rate);
  expect(range).toBeCloseTo(2 - Math.exp(-1), 6);
});

it('starts afresh for another key, and when time goes back', () => {
  const steady = new SteadyRange();
  const ranges = [steady.follow(1, 'pv', NaN), steady.follow(0.8, 'pv', 1), steady.follow(0.8, 'u', 1)];
  expect([...ranges, steady.follow(0.7, 'u', -1)]).toEqual([1, 1, 0.8, 0.7]);
});
