import { describe, expect, it } from 'vitest';
import { Camera } from '../../components/controllers/interaction/camera.js';

const EXTENT = { xMin: 0, xMax: 4, yMin: 0, yMax: 1 };
const SIZE = { width: 400, height: 300 };
const BARE = { line: 0, sides: 0, bottom: 0 };
const LAYOUTS = {
  plane: { kind: 'plane', extent: EXTENT },
  stretched: { kind: 'plane', extent: EXTENT, stretch: true, axes: true },
  globe: { kind: 'globe', centre: { x: 30, y: 20 } },
  solid: { kind: 'solid', extent: EXTENT, zMin: 0, zMax: 2, touchZ: 2, turn: 25, tilt: 30 },
};
const near = ({ x, y }) => ({ x: expect.closeTo(x, 6), y: expect.closeTo(y, 6) });

describe.each(Object.entries(LAYOUTS))('on a %s layout', (_, layout) => {
  it('a pixel leads to a point of the model and back', () => {
    const camera = new Camera(layout, { zoom: 2 }, SIZE, { line: 0.03, sides: 0.1, bottom: 0.1 });
    const { x, y } = camera.toModel({ x: 230, y: 110 });
    expect(camera.toScreen(x, y)).toMatchObject(near({ x: 230, y: 110 }));
  });

  it('what is in front follows a drag to the right', () => {
    const camera = new Camera(layout, { zoom: 4 }, SIZE, BARE);
    const held = camera.toModel({ x: 200, y: 200 });
    const moved = new Camera(layout, camera.moved({ x: 200, y: 200 }, { x: 210, y: 200 }), SIZE, BARE);
    expect(moved.toScreen(held.x, held.y).x).toBeGreaterThan(205);
  });
});

it('a plane fits inside the picture, or fills it if it may stretch', () => {
  const corner = (layout) => new Camera(layout, undefined, SIZE, BARE).toScreen(4, 1);
  expect(corner(LAYOUTS.plane)).toMatchObject(near({ x: 400, y: 100 }));
  expect(corner(LAYOUTS.stretched)).toMatchObject(near({ x: 400, y: 0 }));
});

it('a globe has north up, east to the right, and a far side', () => {
  const camera = new Camera(LAYOUTS.globe, { x: 0, y: 0 }, SIZE, BARE);
  expect(camera.toScreen(0, 90)).toMatchObject(near({ x: 200, y: 0 }));
  expect(camera.toScreen(30, 0)).toMatchObject(near({ x: 275, y: 150 }));
  expect(camera.toScreen(180, 0).depth).toBe(-1);
  expect(camera.toModel({ x: 0, y: 0 }).x).toBeNaN();
});
