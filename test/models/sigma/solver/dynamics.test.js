import { expect, it } from 'vitest';
import { Atmosphere } from '../../../../src/models/sigma/domain/atmosphere.js';
import { Dynamics } from '../../../../src/models/sigma/solver/dynamics.js';
import { allocateState } from '../../../../src/models/sigma/state.js';
import { falseForce, TABLE, TABLE_LAYERS } from '../../../validation/sigma.js';

const model = { allocateState, Atmosphere, Dynamics };

it.each(TABLE)(
  'gives the row of Table 1 for $scheme, $inversion K colder',
  ({ scheme, inversion, errors }) => {
    errors.forEach((error, k) =>
      expect(Math.abs(falseForce(model, scheme, inversion, TABLE_LAYERS[k]) - error)).toBeLessThan(0.2),
    );
  },
);

it('gives Corby no error from exact temperatures that are linear in ln p', () => {
  expect(falseForce(model, 'corby', 0, 5, 'temperature')).toBeCloseTo(0, 6);
});

it('gives Janjić the error of eq. 7.3 with ζ = (ln p)²', () => {
  // The lowest of 15 layers but one, in columns at 1000 and 800 hPa, with exact geopotentials.
  const lapse = 10 / Math.log(1.25);
  const phi = (p) => -287 * Math.log(p / 1000) * (283.15 + (lapse / 2) * Math.log(p / 1000));
  const [west, east] = [1000, 800].map((surface) => {
    const [below, above] = [(14 / 15) * surface, (13 / 15) * surface];
    const [low, high] = [below, above].map((p) => Math.log(p) ** 2);
    return {
      phi: (phi(below) + phi(above)) / 2,
      zeta: (low + high) / 2,
      slope: (phi(below) - phi(above)) / (low - high),
    };
  });
  const expected = west.phi - east.phi + ((west.slope + east.slope) / 2) * (east.zeta - west.zeta);
  expect(falseForce(model, 'janjic', 0, 15)).toBeCloseTo(expected, 6);
});
