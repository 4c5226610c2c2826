import { expect, it } from 'vitest';
import { thinContours } from '../../src/display/thin-contours.js';
import { OVERLAP } from '../../src/numerics/fields/periodic-field.js';

const NODES = 100_000;

function listOf(radius) {
  const angles = Array.from({ length: NODES + OVERLAP }, (_, k) => (2 * Math.PI * (k % NODES)) / NODES);
  const [x, y] = [Math.cos, Math.sin].map((part) =>
    Float64Array.from(angles, (angle) => radius * part(angle)),
  );
  const contours = { x, y, length: x.length, count: 1, start: Int32Array.of(0, x.length), rise: 0, mean: 0 };
  return { marks: [{ kind: 'field', field: { kind: 'periodic', sharp: { contours, jump: 1 } } }] };
}

const contoursOf = ({ marks }) => marks[0].field.sharp.contours;

function areaOf({ x, y, length }) {
  let twice = 0;
  for (let k = 0; k < length - OVERLAP; k++) twice += x[k] * y[k + 1] - x[k + 1] * y[k];
  return twice / 2;
}

it('keeps a node every 0.7 pixels, the same in every list, with the area and the repeated nodes', () => {
  const thinned = thinContours([1, 1.1].map(listOf), 200).map(contoursOf);
  // The first circle is 200 pixels round.
  expect(thinned[0].length / (200 / 0.7)).toBeCloseTo(1, 1);
  expect(thinned[1].start).toEqual(Int32Array.of(0, thinned[0].length));
  expect(thinned.map(areaOf)).toEqual([1, 1.21].map((squared) => expect.closeTo(Math.PI * squared, 2)));
  expect(thinned[0].y.slice(-OVERLAP)).toEqual(thinned[0].y.slice(0, OVERLAP));
});

it('leaves contours that a large picture can show', () => {
  const list = listOf(1);
  expect(contoursOf(thinContours([list], 4000)[0])).toBe(contoursOf(list));
});
