import { COLOUR_MAPS, type ColourMapName } from './colour-map-names.js';
import { channelsOf, createLabGradient, type Channels } from './lab-gradient.js';

/**
 * Colours from the lowest value to the highest. Lightness runs evenly, and in a diverging map alike on both sides of
 * zero. Hues differ on the blue-yellow axis, which red-green colour blindness leaves intact.
 */
const MAPS: Record<ColourMapName, { diverging: boolean; stops: string[] }> = {
  ember: {
    diverging: true,
    stops: [
      '#dff6ff',
      '#6cc3f0',
      '#2f86cf',
      '#234a8c',
      '#0c0e1a',
      '#862c2c',
      '#d25a22',
      '#f7a94a',
      '#fff1cc',
    ],
  },
  paper: {
    diverging: true,
    stops: [
      '#0f2a5c',
      '#2262aa',
      '#4f9ad0',
      '#a6cbe6',
      '#f7f5f0',
      '#efbe94',
      '#d97f3e',
      '#a8431b',
      '#55160c',
    ],
  },
  glow: { diverging: false, stops: ['#0c0e1a', '#233a7a', '#2378a0', '#4fb3a0', '#c9dc78', '#fffbe0'] },
  sea: { diverging: false, stops: ['#040d24', '#0a2a5c', '#12599a', '#3c97c8', '#9bd6ea', '#f4fdff'] },
  grey: { diverging: false, stops: ['#000000', '#ffffff'] },
};

export { COLOUR_MAPS, type ColourMapName };

/**
 * A diverging map is indexed by |value|^EMPHASIS, which gives more colours to weak values, where most filaments are.
 */
const EMPHASIS = 0.8;

function gradientOf(name: ColourMapName): (place: number) => Channels {
  const { diverging, stops } = MAPS[name];
  const blend = createLabGradient(stops);
  return (place) => blend((1 + Math.sign(place) * Math.abs(place) ** (diverging ? EMPHASIS : 1)) / 2);
}

/** Maps a position from -1 to 1 to its CSS colour. */
export function colourScale(name: ColourMapName): (place: number) => string {
  const gradient = gradientOf(name);
  return (place) => `rgb(${gradient(place).join(', ')})`;
}

/** The colours of the roles in a display list. */
export function rolesOn(name: ColourMapName) {
  return name === 'paper'
    ? { ink: '#171a26', faint: '#5d6375', ground: '#b9b2a6', background: '#f7f5f0' }
    : { ink: '#f4f6fb', faint: '#9aa3ba', ground: '#3b3f4f', background: '#0c0e1a' };
}

const pack = ([r, g, b]: Channels): number => r | (g << 8) | (b << 16) | 0xff000000;

/** `#rrggbb` as an opaque pixel, in the byte order of `ImageData`. */
export function pixelOf(colour: string): number {
  return pack(channelsOf(colour));
}

/** The length of a colour table. An odd length gives zero an entry. */
const ENTRIES = 2047;

function tabulate(scale: (position: number) => Channels): Int32Array {
  return Int32Array.from({ length: ENTRIES }, (_, k) => pack(scale(k / (ENTRIES - 1))));
}

export function tableThrough(stops: readonly string[]): Int32Array {
  return tabulate(createLabGradient(stops));
}

const tables = new Map<ColourMapName, Int32Array>();

/** The colour map as a table of evenly spaced pixel values. */
export function colourTable(name: ColourMapName): Int32Array {
  const scale = gradientOf(name);
  const table = tables.get(name) ?? tabulate((position) => scale(2 * position - 1));
  tables.set(name, table);
  return table;
}
