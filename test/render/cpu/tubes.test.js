import { expect, it } from 'vitest';
import { curvesThrough } from '../../../src/numerics/geometry.js';
import { paintList } from '../../support/run.js';
import { Projection } from '../../../src/display/projection.js';

const SIDE = 96;
const extent = { xMin: -1.5, xMax: 1.5, yMin: -1.5, yMax: 1.5 };
const layout = { kind: 'solid', extent, zMin: -1, zMax: 1, touchZ: 0, turn: 0, tilt: 90 };

const circle = (place) =>
  Array.from({ length: 32 }, (_, k) => place(Math.cos((k * Math.PI) / 16), Math.sin((k * Math.PI) / 16)));

it('draws linked rings, each in front of the other at one crossing', () => {
  const projection = new Projection(
    layout,
    {},
    { width: SIDE, height: SIDE },
    { line: 0, sides: 0, bottom: 0 },
  );
  const curves = curvesThrough(
    circle((cos, sin) => [cos - 0.6, sin, sin / 2]),
    circle((cos, sin) => [cos + 0.6, sin, -sin / 2]),
  );
  const marks = [{ kind: 'tubes', curves, radii: [0.15, 0.15], colours: ['#ff0000', '#0000ff'] }];
  const look = { colormap: 'ember', range: [-1, 1] };
  const pixels = new Uint8Array(paintList({ list: { marks }, projection, look }).pixels.buffer);
  const redOverBlue = (x, y) => {
    const seen = projection.toScreen(x, y);
    const at = 4 * (Math.floor(seen.y) * SIDE + Math.floor(seen.x));
    return pixels[at] - pixels[at + 2];
  };
  expect(redOverBlue(0, 0.8)).toBeGreaterThan(100);
  expect(redOverBlue(0, -0.8)).toBeLessThan(-100);
  // The background shows through the middle.
  expect(redOverBlue(0, 0)).toBe(0x0c - 0x1a);
});
