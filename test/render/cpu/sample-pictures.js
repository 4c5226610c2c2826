/* Pictures of every kind of mark, made without a simulation. */
import { Projection } from '../../../src/display/projection.js';
import { triangulateGrid } from '../../../src/numerics/fields/triangles.js';
import { withId } from '../../../src/numerics/fields/scalar-field.js';
import { curvesThrough } from '../../../src/numerics/geometry.js';
import { uniform } from '../../../src/numerics/random.js';
import { Composer } from '../../../src/render/composer.js';
import { circle, setOf } from '../../contours/valid.js';

const square = (half) => ({ xMin: -half, xMax: half, yMin: -half, yMax: half });
const tabulate = (length, f) => Float32Array.from({ length }, (_, k) => f(k));
const wave = (x, y) => Math.sin(3.1 * x + 0.3) * Math.cos(2.3 * y - 0.2) + 0.1 * x;

export const plane = { kind: 'plane', extent: square(1), stretch: true };
const periodic = { kind: 'periodic', extent: square(Math.PI) };
const globe = { kind: 'globe', centre: { x: 20, y: 30 } };
const solid = { kind: 'solid', extent: square(1), zMin: -1, zMax: 1, touchZ: 0, turn: 20, tilt: 50 };

export function pictureOf(layout, marks, size, view = {}, contourLines = false) {
  const projection = new Projection(layout, view, size, { line: 0, sides: 0, bottom: 0 });
  const look = { colormap: 'grey', range: [-1.5, 1.5], contourLines };
  return new Composer().compose({ marks }, 0, projection, look).picture;
}

export function gridOf(width, height, f, more) {
  const place = (index, count) => (2 * index + 1) / count - 1;
  const data = tabulate(width * height, (k) =>
    f(place(k % width, width), place(Math.floor(k / width), height)),
  );
  return { kind: 'grid', width, height, data, extent: square(1), ...more };
}

const ring = (radius, x = 0, y = 0, turn = 1) =>
  Array.from({ length: 23 }, (_, k) => {
    const angle = (turn * 2 * Math.PI * k) / 23;
    return [x + radius * Math.cos(angle), y + radius * Math.sin(angle), 0.3 * turn * Math.sin(angle)];
  });

/** A curved grid of 13 × 9 nodes, `across` by `up` from its middle. */
function nodesOf(across, up) {
  const x = tabulate(13 * 9, (k) => across * ((k % 13) / 6 - 1));
  const y = x.map((value, k) => up * (Math.floor(k / 13) / 4 - 1 + 0.07 * Math.sin((5 * value) / across)));
  return withId({ x, y, triangles: triangulateGrid(13, 9) });
}

/** Each case is a layout, its marks, and whether contours are overlaid. `spoil` may change any array of numbers. */
export function listCases(spoil = (values) => values) {
  const spoilPoints = (points) => ({ ...points, x: spoil(points.x), y: spoil(points.y) });
  const random = (seed, scale = 1) => spoil(tabulate(60, (k) => scale * (2.4 * uniform(seed, k, 0) - 1.2)));
  const field = (field, more) => ({ kind: 'field', field, ...more });
  const grid = (width, height, more) => {
    const samples = gridOf(width, height, wave, more);
    return { ...samples, data: spoil(samples.data) };
  };
  const mesh = (geometry) => ({
    kind: 'mesh',
    geometry,
    values: spoil(geometry.x.map((_, k) => wave((k % 13) / 9, k / 99))),
  });
  const curves = spoilPoints(curvesThrough(ring(0.83), ring(0.31, 0.2, 0.1, -1), ring(0.4, -1.1, 0.93)));
  const contours = { kind: 'contours', curves, jump: [0.7, 0.4, -0.9], base: -0.2 };
  const sharp = { contours: spoilPoints(setOf([circle(2.1, 0.4, 1.3, 40)])), jump: 0.8 };
  const smooth = { size: 8, coefficients: spoil(tabulate(64, (k) => wave(k % 8, k >> 3) / 2)) };
  const line = { kind: 'line', curves, colour: 'ink' };
  const dots = { kind: 'dots', x: random(1), y: random(2), radius: 3, colour: '#ff8040' };
  const shore = gridOf(9, 7, (x, y) => 0.41 - x * x - y * y);
  const earth = { extent: { xMin: 0, xMax: 360, yMin: -90, yMax: 90 }, wrapX: true };
  return {
    grid: [plane, [field(grid(17, 11))], true],
    'small and wrapped grids': [
      plane,
      [field(grid(1, 2)), field(grid(5, 4, { wrapX: true, wrapY: true, extent: square(0.77) }))],
    ],
    'fine and blocky grids': [
      plane,
      [field(grid(150, 140)), field(grid(7, 5, { blocky: true, extent: square(0.53) }))],
    ],
    relief: [
      plane,
      [field(grid(17, 11), { relief: 0.4, palette: { stops: ['#402000', '#80c0ff'], range: [-1, 1] } })],
    ],
    masks: [
      plane,
      [field(grid(5, 5), { where: shore }), field(grid(8, 9), { clip: curves, where: shore, relief: 1 })],
    ],
    sum: [
      plane,
      [
        field({
          kind: 'sum',
          parts: [contours, { kind: 'sum', parts: [grid(6, 6, { extent: square(0.9) }), contours] }],
        }),
      ],
      true,
    ],
    mesh: [plane, [field(mesh(nodesOf(0.91, 0.83)))]],
    mapped: [plane, [field({ ...grid(13, 9), kind: 'mapped', geometry: nodesOf(0.91, 0.83) })]],
    isolines: [
      plane,
      [
        {
          kind: 'isolines',
          field: grid(9, 9),
          clip: curves,
          interval: Infinity,
          offset: 0.1,
          width: 4,
          colour: 'ink',
        },
      ],
    ],
    fills: [plane, [{ kind: 'fill', curves, colour: '#20c0ff', opacity: 0.6 }]],
    lines: [
      plane,
      [
        { ...line, closed: true, width: 9, opacity: 0.5 },
        { ...line, dash: 4, width: 0.8 },
      ],
    ],
    dots: [plane, [dots, { ...dots, x: random(3), colour: tabulate(60, Math.sin), radius: 0.6 }]],
    periodic: [
      periodic,
      [field({ kind: 'periodic', sharp, smooth, slope: 0.1 }), { ...dots, x: random(4, 9) }],
      true,
    ],
    'globe grid': [globe, [field(grid(24, 12, earth)), { ...dots, x: random(5, 150), y: random(6, 70) }]],
    'globe mesh': [globe, [field(mesh(nodesOf(100, 70)))]],
    tubes: [
      solid,
      [
        { ...dots, z: random(7) },
        { kind: 'tubes', curves, radii: [0.1, 0.2, 0], colours: ['#ff0000', '#0080ff', 'ink'] },
      ],
    ],
  };
}
