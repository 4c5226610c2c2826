import { expect, it } from 'vitest';
import { contains, findPolygonDefect, signedArea } from '../../src/numerics/polygon.js';

const polygon = (text) => text.split(' ').map((point) => point.split(',').map(Number));
const ELL = polygon('0,0 1,0 2,0 2,1 1,1 1,2 0,2');

it('measures a simple polygon, and knows its inside', () => {
  expect([findPolygonDefect(ELL), signedArea(ELL), signedArea(ELL.toReversed())]).toEqual([undefined, 3, -3]);
  expect([contains(ELL, 0.5, 1.5), contains(ELL, 1.5, 1.5)]).toEqual([true, false]);
});

it.each([
  [
    '0,0 1,1 1,0 0,1',
    /crosses itself: the side from point 0 to point 1 meets the side from point 2 to point 3/,
  ],
  ['0,0 1,0 1,0 0,1', /points 1 and 2 are the same/],
  ['0,0 1,0 2,0', /degenerate/],
  ['0,0 2,0 2,2 1,0 0,2', /point 3 lies on the side from point 0 to point 1/],
])('finds the flaw of %s', (text, flaw) => {
  expect(findPolygonDefect(polygon(text))).toMatch(flaw);
});
