import { expect, it } from 'vitest';
import { Projection } from '../../src/display/projection.js';
import { curvesThrough } from '../../src/numerics/geometry.js';
import { Composer } from '../../src/render/composer.js';
import { Trails } from '../../src/render/trails.js';
import { paintList } from '../support/run.js';

const SIDE = 200;
const square = (half) => ({ xMin: -half, xMax: half, yMin: -half, yMax: half });
const project = (layout) =>
  new Projection(layout, {}, { width: SIDE, height: SIDE }, { line: 0, sides: 0, bottom: 0 });

/** A grid field over an extent, with samples on its edges. */
function tabulate(extent, valueAt, size = 37) {
  const { xMin: x, yMin: y } = extent;
  const [dx, dy] = [(extent.xMax - x) / (size - 1), (extent.yMax - y) / (size - 1)];
  const data = Array.from({ length: size * size }, (_, k) =>
    valueAt(x + (k % size) * dx, y + Math.floor(k / size) * dy),
  );
  return { kind: 'grid', width: size, height: size, data, extent, lattice: { x, y, dx, dy } };
}

/** The start and the end of each particle that lasts through a step. */
function moveParticles(layout, velocity, step) {
  const trails = new Trails();
  for (const time of [0, step])
    trails.advance({ projection: project(layout), scale: 1 }, { velocity: [velocity] }, time, 0.03);
  const [to, from] = trails.history;
  const moves = Array.from(to.x, (_, k) => [from.x[k], from.y[k], to.x[k], to.y[k]]).filter((move) =>
    move.every(Number.isFinite),
  );
  expect(moves.length).toBeGreaterThan(100);
  return moves;
}

it('carries particles round a vortex, and only inside its clip', () => {
  const extent = square(1);
  const clip = curvesThrough([
    [-1, -1],
    [1, -1],
    [1, 0],
    [-1, 0],
  ]);
  const velocity = { u: tabulate(extent, (_, y) => -y), v: tabulate(extent, (x) => x), scale: 2, clip };
  for (const [x0, y0, x1, y1] of moveParticles({ kind: 'plane', extent }, velocity, 0.15)) {
    const [cos, sin] = [Math.cos(0.3), Math.sin(0.3)];
    expect(Math.hypot(x1 - x0 * cos + y0 * sin, y1 - x0 * sin - y0 * cos)).toBeLessThan(0.003);
    expect(y1).toBeLessThan(0);
  }
});

it('turns every latitude alike when a globe rotates as a solid', () => {
  const extent = { xMin: -180, xMax: 180, yMin: -90, yMax: 90 };
  const velocity = {
    u: tabulate(extent, (_, y) => Math.cos((y * Math.PI) / 180)),
    v: tabulate(extent, () => 0),
  };
  for (const [x0, y0, x1] of moveParticles({ kind: 'globe', centre: { x: 0, y: 20 } }, velocity, 5))
    if (Math.abs(y0) < 70) expect(x1 - x0).toBeCloseTo(5, 0);
});

it('follows a tracer across a periodic edge without a line back, and forgets it when time goes back', () => {
  const composer = new Composer();
  const projection = project({ kind: 'periodic', extent: square(Math.PI) });
  const look = { colormap: 'grey', range: [0, 1], pace: 20 };
  const findLitColumns = (x, time) => {
    const list = { marks: [], tracers: { x: [x], y: [0] } };
    const { pixels } = paintList({ list, time, projection, look }, composer);
    return [...pixels.keys()].filter((k) => pixels[k] !== pixels[0]).map((k) => k % SIDE);
  };
  const lit = [2.7, 3, 3.3, 3.6].map(findLitColumns).at(-1);
  expect(new Set(lit.map((column) => Math.floor(column / 20)))).toEqual(new Set([0, 9]));
  expect(findLitColumns(3.7, 0)).toEqual([]);
});

it.for([20, 60, 144])('is 0.85 seconds long at %i frames a second', (rate) => {
  const composer = new Composer();
  const projection = project({ kind: 'plane', extent: square(1) });
  const look = { colormap: 'grey', range: [0, 1], pace: 3 };
  const pictures = Array.from({ length: 1.5 * rate }, (_, frame) => {
    const list = { marks: [], tracers: { x: [frame / rate - 1], y: [0] } };
    return composer.compose(list, (3 * frame) / rate, projection, look).picture;
  });
  const { segments } = pictures.at(-1).marks[0];
  const seconds = (segments[0] - segments.at(-3)) / (SIDE / 2);
  expect(Math.abs(seconds - 0.87)).toBeLessThan(0.04);
});
