import { expect, it } from 'vitest';
import { Blender } from '../../src/render/blend.js';

const STILL = Float32Array.of(7, 8);
const parabola = (t) => 1 + 2 * t - 3 * t * t;

const listAt = (t, ...more) => ({
  marks: [
    {
      kind: 'line',
      curves: { x: Float32Array.of(parabola(t), NaN), y: STILL, start: Int32Array.of(0, 2), count: 1 },
    },
    { kind: 'text', x: t, places: { share: Math.round(10 * t) } },
    ...more,
  ],
  range: [-t, t],
});

it.each([0, 0.2, 0.5, 0.9, 1])('follows a parabola exactly at %d, and keeps what does not change', (t) => {
  const { marks, range } = new Blender().blend(
    [0, 0.5, 1].map((each) => listAt(each)),
    t,
  );
  const { x, y, start, count } = marks[0].curves;
  expect([...x, range[1]]).toEqual([expect.closeTo(parabola(t), 6), NaN, expect.closeTo(t, 12)]);
  expect([y === STILL, start, count]).toEqual([true, Int32Array.of(0, 2), 1]);
  expect(marks[1].places.share).toBe(5 * Math.round(2 * t));
});

it('takes a mark whose points are renumbered from the nearest list, and blends the others', () => {
  const dots = (length) => ({ kind: 'dots', x: new Float32Array(length) });
  const split = (first) => ({
    kind: 'line',
    curves: { x: new Float32Array(9).fill(first), start: Int32Array.of(0, first, 9) },
  });
  const lists = [0, 0.5, 1].map((t) => listAt(t, dots(2 + 2 * t), split(3 + 2 * t)));
  const { marks } = new Blender().blend(lists, 0.6);
  expect(marks[0].curves.x[0]).toBeCloseTo(parabola(0.6), 6);
  expect([marks[2] === lists[1].marks[2], marks[3] === lists[1].marks[3]]).toEqual([true, true]);
});

it('gives new arrays for each frame, so that no painter takes them for the last', () => {
  const [blender, lists] = [new Blender(), [0, 0.5, 1].map((t) => listAt(t))];
  const [first, second] = [0.1, 0.2].map((t) => blender.blend(lists, t).marks[0].curves.x);
  expect(first).not.toBe(second);
});
