import { rgb } from 'd3-color';
import { interpolateLab, piecewise } from 'd3-interpolate';
import { expect, it } from 'vitest';
import { createLabGradient } from '../../src/display/lab-gradient.js';

it.each([
  ['#000000 #ffffff'],
  ['#0c0e1a #233a7a #2378a0 #4fb3a0 #c9dc78 #fffbe0'],
  ['#ff0000 #0000ff #00ff00'],
])("agrees with d3's gradient through %s", (list) => {
  const stops = list.split(' ');
  const positions = Array.from({ length: 201 }, (_, k) => k / 200);
  const expected = positions.map(piecewise(interpolateLab, stops)).map((colour) => rgb(colour));
  expect(positions.map(createLabGradient(stops))).toEqual(expected.map(({ r, g, b }) => [r, g, b]));
});
