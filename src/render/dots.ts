import { PERIOD } from '../numerics/periodic.js';
import type { Viewport } from '../numerics/spline.js';

export interface Dots {
  readonly x: Float64Array;
  readonly y: Float64Array;
}

/** The radius of a dot, as a share of the picture's longer side and at least in pixels. */
const RADIUS = 0.002;
const SMALLEST_RADIUS = 0.9;

/** Draws white, anti-aliased dots on RGBA pixels whose top row is first. */
export function drawDots(pixels: Uint8ClampedArray, view: Viewport, { x, y }: Dots): void {
  const { width, height } = view;
  const radius = Math.max(RADIUS * Math.max(width, height), SMALLEST_RADIUS);
  const inPixels = (offset: number): number =>
    (offset - PERIOD * Math.floor(offset / PERIOD)) / view.pixel - 0.5;
  for (let k = 0; k < x.length; k++) {
    const across = inPixels(x[k] - view.left);
    const down = height - 1 - inPixels(y[k] - view.bottom);
    for (let j = Math.max(Math.floor(down - radius), 0); j < Math.min(down + radius + 1, height); j++) {
      for (let i = Math.max(Math.floor(across - radius), 0); i < Math.min(across + radius + 1, width); i++) {
        const cover = Math.min(radius + 0.5 - Math.sqrt((i - across) ** 2 + (j - down) ** 2), 1);
        const at = 4 * (j * width + i);
        for (let channel = at; cover > 0 && channel < at + 3; channel++)
          pixels[channel] += cover * (255 - pixels[channel]);
      }
    }
  }
}
