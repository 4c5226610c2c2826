/* What the painters of marks share: the frame, boxes of pixels, and colours. */
import type { Colour } from '../../display/display-list.js';
import type { Palette } from '../../kernels/raster.js';
import type { PixelWindow } from '../../numerics/fields/window.js';
import type { Style } from '../picture.js';
import type { Box, Device } from './device.js';
import type { Uniforms } from './programs.js';
import type { Uploads } from './uploads.js';

/** The style and resources for painting one picture. Pixels are counted from its bottom left corner. */
export interface Frame extends Style {
  readonly device: Device;
  readonly uploads: Uploads;
}

export const boxOf = ({ width, height }: PixelWindow): Box => [0, 0, width, height];

export const uniteBoxes = (a: Box, b: Box): Box =>
  isEmpty(a)
    ? b
    : isEmpty(b)
      ? a
      : [Math.min(a[0], b[0]), Math.min(a[1], b[1]), Math.max(a[2], b[2]), Math.max(a[3], b[3])];

export const intersectBoxes = (a: Box, b: Box): Box => [
  Math.max(a[0], b[0]),
  Math.max(a[1], b[1]),
  Math.min(a[2], b[2]),
  Math.min(a[3], b[3]),
];

export const growBox = ([west, south, east, north]: Box, by: number): Box => [
  Math.floor(west - by),
  Math.floor(south - by),
  Math.ceil(east + by),
  Math.ceil(north + by),
];

export const isEmpty = ([west, south, east, north]: Box): boolean => !(west < east && south < north);

export const channelsOf = (pixel: number): number[] =>
  [0, 8, 16, 24].map((shift) => ((pixel >> shift) & 255) / 255);

/** Red, green and blue from 0 to 1, each multiplied by the opacity, and then the opacity. */
export function premultiply(style: Style, colour: Colour, opacity = 1): number[] {
  return channelsOf(style.pixel(colour)).map((channel) => opacity * channel);
}

/** `colourOf` gives the colour of a value, with the uniforms of `bindPalette`. */
export const PALETTE = `uniform isampler2D palette;
uniform vec3 paletteScale;
vec3 colourOf(float value) {
  int entry = int(clamp((value - paletteScale.x) * paletteScale.y + .5, 0., paletteScale.z));
  return vec3(ENTRY(palette, entry).rrr >> ivec3(0, 8, 16) & 255) / 255.;
}
`;

export function bindPalette({ uploads }: Frame, { colours, low, high }: Palette): Uniforms {
  const last = colours.length - 1;
  return {
    palette: uploads.get([colours], () => ({ data: colours })),
    paletteScale: [low, high === low ? 0 : last / (high - low), last],
  };
}
