import { rgb } from 'd3-color';
import { interpolateLab, piecewise } from 'd3-interpolate';

/**
 * Diverging maps, from the most negative value to the most positive. Lightness runs evenly and alike on both sides of
 * zero, and the two sides differ on the blue-yellow axis, which red-green colour blindness leaves intact.
 */
const STOPS = {
  ember: ['#dff6ff', '#6cc3f0', '#2f86cf', '#234a8c', '#0c0e1a', '#862c2c', '#d25a22', '#f7a94a', '#fff1cc'],
};

export type ColourMapName = keyof typeof STOPS;

/** Under 1, this gives more of the map to weak values, where most of the filaments are. */
const EMPHASIS = 0.8;

/** The CSS colour of a value from -1 to 1. */
export function colourScale(name: ColourMapName): (value: number) => string {
  const blend: (position: number) => string = piecewise(interpolateLab, STOPS[name]);
  return (value) => blend((1 + Math.sign(value) * Math.abs(value) ** EMPHASIS) / 2);
}

/** Opaque pixels, in the byte order of `ImageData`, for evenly spaced values from -1 to 1. */
export function colourTable(name: ColourMapName, entries: number): Int32Array {
  const scale = colourScale(name);
  const bytes = new Uint8ClampedArray(4 * entries);
  for (let k = 0; k < entries; k++) {
    const { r, g, b } = rgb(scale((2 * k) / (entries - 1) - 1));
    bytes.set([r, g, b, 255], 4 * k);
  }
  return new Int32Array(bytes.buffer);
}
