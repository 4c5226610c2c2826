import { expect, it } from 'vitest';
import { pixelOf, rolesOn } from '../../../src/display/colour-maps.js';
import { Composer } from '../../../src/render/composer.js';
import { CpuPainter } from '../../../src/render/cpu/painter.js';
import { JsIsosurface } from '../../../src/render/stack/js-isosurface.js';
import { planVolume } from '../../../src/render/stack/volume-plan.js';
import { WasmIsosurface } from '../../../src/render/stack/wasm-isosurface.js';
import { largestDifference } from '../../support/measures.js';
import { paintList } from '../../support/run.js';
import { colourAt, discs, showStack, stackOf } from '../../support/stacks.js';

const BACKGROUND = pixelOf(rolesOn('ember').background);

/** Bodies of both signs that touch each other, and that the sides and corners of the box cut. */
const CROWD = stackOf(5, (z) =>
  discs(
    { x: z / 2, radius: 1 },
    { x: z / 2 - 1.6, radius: 0.6, sign: -1 },
    { x: 3, y: -3, radius: 0.4 + z / 4 },
  ),
);

it.each([
  ['a leaning column', (z) => ({ x: 0.3 * z, radius: 1 })],
  ['a cone', (z) => ({ radius: 1.9 - 0.3 * z })],
])('gives %s on five layers a straight side, without steps', (_, discAt) => {
  const { pixels, projection } = paintList(
    showStack(
      stackOf(5, (z) => discs(discAt(z))),
      { side: 720, view: { tilt: 5 } },
    ),
  );
  const misses = Array.from({ length: 50 }, (_, k) => {
    const z = 0.25 + k / 20;
    const { x = 0, radius } = discAt(z);
    const side = projection.toScreen(x + radius, 0, z);
    const row = pixels.subarray(720 * Math.floor(side.y), 720 * Math.floor(side.y + 1));
    return row.findLastIndex((pixel) => pixel !== BACKGROUND) + 1 - side.x;
  });
  // The side moves by 19 pixels from layer to layer. The blur moves all of it by a few.
  expect(Math.max(...misses) - Math.min(...misses)).toBeLessThan(3);
  expect(Math.abs(misses[0])).toBeLessThan(4);
});

it('hides a farther body behind a nearer one, from either side', () => {
  const pair = stackOf(4, () => discs({ y: -1, radius: 0.7 }, { y: 1, radius: 0.7, sign: -1 }));
  const [fromSouth, fromNorth] = [0, 180].map((turn) => {
    const [red, , blue] = colourAt(paintList(showStack(pair, { view: { turn } })), 0, 0, 1.5);
    return red - blue;
  });
  expect(fromSouth).toBeGreaterThan(60);
  expect(fromNorth).toBeLessThan(-60);
});

it.each([
  ['box', undefined, (x, y) => Math.max(Math.abs(x), Math.abs(y)) / Math.PI],
  ['cylinder', 2.8, (x, y) => Math.hypot(x, y) / 2.8],
])('fills the %s of a uniform field, and draws nothing outside it', (_, radius, measure) => {
  const uniform = { smooth: { size: 4, coefficients: new Float64Array(16).fill(1) } };
  const frame = showStack(
    stackOf(6, () => uniform, { radius }),
    { side: 120, view: { turn: 33, tilt: 40 } },
  );
  const wrong = paintList(frame).pixels.filter((pixel, k) => {
    const centre = { x: (k % 120) + 0.5, y: Math.floor(k / 120) + 0.5 };
    const ray = Array.from({ length: 31 }, (_, m) => frame.projection.toModel(centre, m / 10));
    const nearest = Math.min(...ray.map(({ x, y }) => measure(x, y)));
    return pixel === BACKGROUND ? nearest < 0.92 : nearest > 1.03;
  });
  expect(wrong.length).toBe(0);
});

it('finds the same surface in WebAssembly as in JavaScript', () => {
  const plan = planVolume(CROWD, 40);
  const [ours, reference] = [new WasmIsosurface(), new JsIsosurface()].map((finder) =>
    finder.find(CROWD.fields, plan, 0.37),
  );
  expect(reference.quads.length).toBeGreaterThan(4000);
  expect(largestDifference(ours.quads, reference.quads)).toBe(0);
  expect(ours.points.length).toBe(reference.points.length);
  expect(largestDifference(ours.points, reference.points)).toBeLessThan(1e-3);
});

it('paints the same triangles in WebAssembly as in JavaScript', async () => {
  const { list, projection, look } = showStack(CROWD, { side: 300, view: { turn: 50, tilt: 35, zoom: 1.5 } });
  const { picture } = new Composer().compose(list, 0, projection, look);
  const [ours, reference] = [0, 1].map(() => new Uint8Array(4 * 300 * 300));
  (await CpuPainter.create()).paint(picture, ours.buffer);
  (await CpuPainter.create('js')).paint(picture, reference.buffer);
  const misses = ours.map((level, k) => Math.abs(level - reference[k]));
  expect(misses.reduce((sum, miss) => sum + miss) / misses.length).toBeLessThan(0.2);
  expect(misses.filter((miss) => miss > 24).length).toBeLessThan(30);
});

it('keeps the arrays of a stack that has not changed, and not those of one that has turned', () => {
  const composer = new Composer();
  const [first, same, turned] = [0, 0, 10].map((turn) => {
    const { list, projection, look } = showStack({ ...CROWD }, { view: { turn } });
    return composer.compose(list, 0, projection, look).picture.marks[0].vertices;
  });
  expect([same === first, turned === first]).toEqual([true, false]);
});
