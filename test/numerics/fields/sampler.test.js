import fc from 'fast-check';
import { expect, it } from 'vitest';
import { curvesThrough } from '../../../src/numerics/geometry.js';
import { signedArea } from '../../../src/numerics/polygon.js';
import { FieldSampler } from '../../../src/numerics/fields/sampler.js';
import { withId } from '../../../src/numerics/fields/scalar-field.js';

const WINDOW = { left: -1, bottom: -1, dx: 1 / 20, dy: 1 / 15, width: 40, height: 30 };
const SQUARE = { xMin: -1, xMax: 1, yMin: -1, yMax: 1 };

const sample = (field, window = WINDOW) =>
  new FieldSampler().sample(field, window, new Float32Array(window.width * window.height));
const table = (width, height, f) =>
  Array.from({ length: width * height }, (_, k) => f(k % width, Math.floor(k / width)));

/** The largest error where the field has a value, and the share of the window where it has. */
function compare(field, exact, window = WINDOW) {
  const { left, bottom, dx, dy, width, height } = window;
  const expected = table(width, height, (i, j) => exact(left + (i + 0.5) * dx, bottom + (j + 0.5) * dy));
  const errors = Array.from(sample(field, window), (value, k) => Math.abs(value - expected[k])).filter(
    Number.isFinite,
  );
  return { error: Math.max(...errors), share: errors.length / expected.length };
}

it('a grid reproduces a plane up to its edges, and has no value beyond them', () => {
  const plane = (x, y) => 2 * x - 3 * y;
  const field = {
    kind: 'grid',
    width: 5,
    height: 4,
    extent: { ...SQUARE, xMax: 0 },
    lattice: { x: -1, y: -1, dx: 1 / 4, dy: 2 / 3 },
    data: table(5, 4, (i, j) => plane(i / 4 - 1, (2 * j) / 3 - 1)),
  };
  expect(compare(field, plane)).toEqual({ error: expect.closeTo(0, 5), share: 0.5 });
});

it('a periodic grid converges at third order', () => {
  const wave = (x, y) => Math.sin(Math.PI * x + 1) * Math.cos(Math.PI * y);
  const error = (n) => {
    const data = table(n, n, (i, j) => wave((2 * i + 1) / n - 1, (2 * j + 1) / n - 1));
    return compare(
      { kind: 'grid', width: n, height: n, data, extent: SQUARE, wrapX: true, wrapY: true },
      wave,
    ).error;
  };
  expect(Math.log2(error(16) / error(32))).toBeGreaterThan(2.7);
});

it('a polar grid covers its disc', () => {
  const place = (f) =>
    table(65, 9, (i, j) => f((j / 8) * Math.cos((i * Math.PI) / 32), (j / 8) * Math.sin((i * Math.PI) / 32)));
  const geometry = withId({ x: place((x) => x), y: place((_, y) => y) });
  const { error, share } = compare(
    { kind: 'mapped', width: 65, height: 9, geometry, data: place((x, y) => x + y) },
    (x, y) => x + y,
  );
  expect(error).toBeLessThan(0.01);
  expect(share).toBeCloseTo(Math.PI / 4, 1);
});

it('a mesh is linear on its triangles, with no crack between them', () => {
  const [x, y] = [
    [-1, 1, 1, -1, 0.025],
    [-1, -1, 1, 1, 0.1],
  ];
  const field = {
    kind: 'mesh',
    geometry: withId({ x, y, triangles: [0, 1, 4, 1, 2, 4, 2, 3, 4, 3, 0, 4] }),
    values: x.map((v, k) => v - y[k]),
  };
  expect(compare(field, (x, y) => x - y)).toEqual({ error: expect.closeTo(0, 5), share: 1 });
});

it('a grid on a globe shows the near side', () => {
  // The component of the position towards longitude 170 on the equator, which faces the visitor across the date line.
  const radians = Math.PI / 180;
  const data = table(
    72,
    36,
    (i, j) => Math.cos((5 * i - 177.5 - 170) * radians) * Math.cos((5 * j - 87.5) * radians),
  );
  const field = {
    kind: 'grid',
    width: 72,
    height: 36,
    data,
    wrapX: true,
    extent: { xMin: -180, xMax: 180, yMin: -90, yMax: 90 },
  };
  expect(
    compare(field, (x, y) => Math.sqrt(1 - x * x - y * y), { ...WINDOW, globe: { x: 170, y: 0 } }).error,
  ).toBeLessThan(0.01);
});

it('contours hold the area of any polygon, and are the same through a smaller window', () => {
  const coordinate = fc.integer({ min: -990, max: 990 }).map((value) => value / 1000);
  fc.assert(
    fc.property(fc.array(fc.tuple(coordinate, coordinate), { minLength: 3, maxLength: 8 }), (polygon) => {
      const field = { kind: 'contours', curves: curvesThrough(polygon), jump: 2, base: 0 };
      const whole = sample(field);
      expect(whole.reduce((sum, value) => sum + value) * WINDOW.dx * WINDOW.dy).toBeCloseTo(
        2 * signedArea(polygon),
        4,
      );
      const part = sample(field, { ...WINDOW, left: -0.5, bottom: -1 / 3, width: 12, height: 9 });
      const errors = table(12, 9, (i, j) => Math.abs(part[12 * j + i] - whole[40 * (j + 10) + i + 10]));
      expect(Math.max(...errors)).toBeLessThan(1e-4);
    }),
    { seed: 6, numRuns: 40 },
  );
});

it.each(['mapped', 'mesh'])(
  'the geometry of a %s field is cached by its id, which follows its contents',
  (kind) => {
    const build = (right) => {
      const geometry = withId({
        x: [-1, right, -1, right],
        y: [-1, -1, 1, 1],
        triangles: [0, 1, 3, 0, 3, 2],
      });
      return { kind, geometry, width: 2, height: 2, data: [0, 1, 2, 3], values: [0, 1, 2, 3] };
    };
    const sampler = new FieldSampler();
    const resample = (field) => sampler.sample(field, WINDOW, new Float32Array(WINDOW.width * WINDOW.height));
    const [whole, half] = [build(1), build(0)];
    expect(build(1).geometry.id).toBe(whole.geometry.id);
    expect(resample(whole)).toEqual(sample(whole));
    expect(resample({ ...half, geometry: { ...half.geometry, id: whole.geometry.id } })).toEqual(
      sample(whole),
    );
    expect(resample(half)).toEqual(sample(half));
  },
);
