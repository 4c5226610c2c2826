import { afterEach, describe, expect, it, vi } from 'vitest';
import { curvesThrough } from '../../../src/numerics/geometry.js';
import { uniform } from '../../../src/numerics/random.js';
import { CpuPainter } from '../../../src/render/cpu/painter.js';
import { gridOf, listCases, pictureOf, plane } from './sample-pictures.js';

const SIZES = [
  [61, 47],
  [1, 1],
  [2, 3],
  [3, 70],
  [403, 5],
  [64, 64],
].map(([width, height]) => ({ width, height }));
const VIEWS = [{}, { zoom: 1.7, x: 0.61, y: -0.43 }, { zoom: 32, x: 0.8, y: 0.2 }, { x: 171, y: -77 }];

const painters = { js: await CpuPainter.create('js'), wasm: await CpuPainter.create() };

function paint(painter, picture) {
  const { width, height } = picture.projection.window;
  const bytes = new Uint8Array(4 * width * height);
  painter.paint(picture, bytes.buffer);
  return bytes;
}

const countDifferences = (a, b, levels) =>
  a.reduce((count, value, k) => count + (Math.abs(value - b[k]) > levels), 0);

afterEach(() => vi.restoreAllMocks());

it('falls back to JavaScript where WebAssembly is forbidden', async () => {
  expect([painters.js.backend, painters.wasm.backend]).toEqual(['js', 'wasm']);
  vi.spyOn(WebAssembly, 'Instance').mockImplementation(function () {
    throw new WebAssembly.CompileError('refused by the Content-Security-Policy');
  });
  expect((await CpuPainter.create()).backend).toBe('js');
});

describe('WebAssembly', () => {
  it.each(Object.entries(listCases()))(
    'paints %s as JavaScript does',
    (name, [layout, marks, contourLines]) => {
      // Triangles overlap by more in single precision, which may take in one more pixel on the boundary.
      const allowed = name === 'globe mesh' ? 3 : 0;
      for (const size of SIZES) {
        for (const view of VIEWS) {
          const picture = pictureOf(layout, marks, size, view, contourLines);
          const [js, wasm] = [paint(painters.js, picture), paint(painters.wasm, picture)];
          expect(countDifferences(js, wasm, 4), JSON.stringify([size, view])).toBeLessThanOrEqual(allowed);
        }
      }
    },
  );

  it('leaves the background where a range of no width gives no colour', () => {
    const palette = { stops: ['#ff0000', '#00ff00'], range: [0, 0] };
    const picture = pictureOf(plane, [{ kind: 'field', field: gridOf(3, 3, () => 0), palette }], SIZES[0]);
    expect(
      countDifferences(paint(painters.wasm, picture), paint(painters.js, { ...picture, marks: [] }), 0),
    ).toBe(0);
  });

  it.each([NaN, Infinity, -Infinity, 1e30])('leaves gaps at %d as JavaScript does', (bad) => {
    const { lines, dots } = listCases((values) => values.map((value, k) => (k % 7 === 3 ? bad : value)));
    const picture = pictureOf(plane, bad === 1e30 ? dots[1] : [...lines[1], ...dots[1]], SIZES[0]);
    expect(countDifferences(paint(painters.js, picture), paint(painters.wasm, picture), 4)).toBe(0);
  });

  it('writes only within its areas, whatever the numbers, and leaves nothing for the next picture', async () => {
    const painter = await CpuPainter.create();
    const { heap } = painter.wasm;
    // Each block of the heap gets a fence on both sides.
    const FENCE = 16;
    const fences = new Map();
    const [allocate, release] = [heap.allocate.bind(heap), heap.release.bind(heap)];
    const check = (address) => {
      for (const at of fences.get(address))
        expect(heap.words(at, FENCE).every((word) => word === 7)).toBe(true);
    };
    heap.allocate = (length) => {
      const address = allocate(length + 2 * FENCE) + 4 * FENCE;
      fences.set(address, [address - 4 * FENCE, address + 4 * length]);
      for (const at of fences.get(address)) heap.words(at, FENCE).fill(7);
      return address;
    };
    heap.release = (address, length) => {
      check(address);
      fences.delete(address);
      release(address - 4 * FENCE, length + 2 * FENCE);
    };
    const bad = [NaN, Infinity, -Infinity, 1e30, -3e9];
    let seed = 0;
    const spoil = (values) => (
      seed++,
      values.map((value, k) => bad[Math.floor(50 * uniform(seed, k, 0))] ?? value)
    );
    const clean = pictureOf(plane, listCases().lines[1], SIZES[0]);
    const expected = paint(painters.wasm, clean);
    for (const [name, [layout, marks, contourLines]] of [listCases(), listCases(spoil)].flatMap(
      Object.entries,
    )) {
      for (const [k, size] of SIZES.entries()) {
        // Scratch areas are made afresh, so that each has only the room that this picture asks for.
        for (const { address, length } of heap.areas.values()) heap.release(address, length);
        heap.areas.clear();
        painter.wasm.raster.stencilKey = '';
        paint(painter, pictureOf(layout, marks, size, VIEWS[k % 3], contourLines));
        for (const address of fences.keys()) check(address);
        const { address, length } = heap.areas.get('cover');
        expect(heap.words(address, length).some(Boolean), name).toBe(false);
      }
    }
    expect(countDifferences(paint(painter, clean), expected, 0)).toBe(0);
  });

  it.each(['globe grid', 'globe mesh', 'mapped'])('needs no more memory as a %s is dragged', async (name) => {
    const painter = await CpuPainter.create();
    const [layout, marks] = listCases()[name];
    const sizes = Array.from({ length: 12 }, (_, k) => {
      paint(painter, pictureOf(layout, marks, { width: 200, height: 200 }, { x: k / 99, y: k / 99 }));
      return painter.wasm.assembly.memory.buffer.byteLength;
    });
    expect(sizes[11]).toBe(sizes[2]);
  });
});

describe.each(['js', 'wasm'])('the %s painter', (backend) => {
  const size = { width: 101, height: 101 };
  const pixel = 2 / size.width;
  const black = { kind: 'field', field: gridOf(1, 1, () => -2) };
  const redsOf = (mark) =>
    paint(painters[backend], pictureOf(plane, [black, mark], size)).filter((_, k) => k % 4 === 0);
  const areaOf = (mark) => (redsOf(mark).reduce((sum, red) => sum + red, 0) / 255) * pixel ** 2;

  it('fills the exact area of a triangle that the picture cuts', () => {
    const curves = curvesThrough([
      [-2, -0.5],
      [0.7, -0.5],
      [0.7, 0.85],
    ]);
    expect(areaOf({ kind: 'fill', curves, colour: '#ffffff' })).toBeCloseTo((1.7 * (0.5 + 1.35)) / 2, 2);
  });

  it('strokes the area of a rectangle with round ends', () => {
    const curves = curvesThrough([
      [-0.6, -0.4],
      [0.6, 0.5],
    ]);
    // Widths in a small picture are scaled by 0.7.
    const width = 0.7 * 10 * pixel;
    const area = areaOf({ kind: 'line', curves, width: 10, colour: '#ffffff' });
    expect(area / (1.5 * width + (Math.PI * width ** 2) / 4)).toBeCloseTo(1, 1.7);
  });

  it('colours a linear field from the top row down, and clamps to the ends of the palette', () => {
    const palette = { stops: ['#ff0000', '#000000'], range: [-0.5, 0.5] };
    const reds = redsOf({ kind: 'field', field: gridOf(9, 9, (x, y) => y), palette });
    const linear = redsOf({
      kind: 'field',
      field: { ...gridOf(101, 101, (x, y) => y), blocky: true },
      palette,
    });
    expect([reds[0], reds.at(-1)]).toEqual([0, 255]);
    expect(countDifferences(reds, linear, 1)).toBe(0);
  });
});
