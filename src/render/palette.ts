import { tableThrough } from '../display/colour-maps.js';
import type { FieldMark } from '../display/display-list.js';
import type { Palette } from '../kernels/raster.js';
import { memoize } from '../numerics/memoize.js';
import type { Style } from './picture.js';

const tables = memoize((stops: string) => tableThrough(stops.split(' ')));

/** The colours of a field: its own, or else the legend's. Equal stops give the same table. */
export function choosePalette(style: Style, own: FieldMark['palette']): Palette {
  if (!own) return style.palette;
  const stops = own.stops.map((stop) => style.css(stop));
  return { colours: tables(stops.join(' ')), low: own.range[0], high: own.range[1] };
}
