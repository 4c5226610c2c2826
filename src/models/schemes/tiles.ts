/* The picture of Poisson's equation: a tile for each solver, the first in the model's own coordinates, and a chart. */
import { clamp, curveOf, curvesThrough, type Extent, type Point } from '../../numerics/geometry.js';
import type { GridField } from '../../numerics/fields/scalar-field.js';
import type { Mark } from '../../display/display-list.js';
import type { Layout } from '../../display/layout.js';
import { COLOURS } from './lanes.js';

/** From one tile to the next, along x and down. */
const PITCH = { x: 1.06, y: 1.16 };

/** The lowest power of ten on the chart. */
const FLOOR = -15;

const ISOLINES = 8;

export const SOURCE_RADIUS = 0.06;

export interface Tile {
  readonly name: string;
  readonly values: Float64Array;
  /** After each sweep so far. */
  readonly residuals: Float64Array;
}

const columnsOf = (count: number): number => Math.sqrt(count);

function cornerOf(tile: number, count: number): Point {
  return { x: PITCH.x * (tile % columnsOf(count)), y: -PITCH.y * Math.floor(tile / columnsOf(count)) };
}

function chartOf(count: number): Extent {
  const { x, y } = cornerOf(count - 1, count);
  return { xMin: 1.23 * (x + 1), xMax: 1.8 * (x + 1), yMin: y, yMax: 1 };
}

export function layoutOf(count: number): Layout {
  const { xMax, yMin, yMax } = chartOf(count);
  const margin = 0.08 * (yMax - yMin);
  const extent = { xMin: 0, xMax: xMax + margin / 2, yMin: yMin - 1.5 * margin, yMax: yMax + margin };
  return { kind: 'plane', extent, touch: { radius: SOURCE_RADIUS, speed: 0 } };
}

/** The tile nearest to a place in the picture, and where that is on it. */
export function locate(x: number, y: number, count: number): Point & { tile: number } {
  const [column, row] = [(x - 0.5) / PITCH.x, (0.5 - y) / PITCH.y].map((place) =>
    clamp(Math.round(place), 0, columnsOf(count) - 1),
  );
  return { tile: row * columnsOf(count) + column, x: x - PITCH.x * column, y: y + PITCH.y * row };
}

export function toGridField(data: Float64Array, { x, y }: Point = { x: 0, y: 0 }): GridField {
  const width = Math.sqrt(data.length);
  const extent = { xMin: x, xMax: x + 1, yMin: y, yMax: y + 1 };
  return {
    kind: 'grid',
    width,
    height: width,
    data,
    extent,
    lattice: { x, y, dx: 1 / (width - 1), dy: 1 / (width - 1) },
  };
}

/** `peak` is that of the exact answer, and the chart has room for so many `sweeps`. */
export function marksOf(tiles: readonly Tile[], peak: number, sweeps: number): Mark[] {
  const { xMin, xMax, yMin, yMax } = chartOf(tiles.length);
  const interval = (peak || 1) / ISOLINES;
  const marks = tiles.flatMap(({ name, values, residuals }, tile): Mark[] => {
    const { x, y } = cornerOf(tile, tiles.length);
    const field = toGridField(values.slice(), { x, y });
    const colour = COLOURS[tile];
    const across = residuals.map((_, sweep) => xMin + ((xMax - xMin) * sweep) / sweeps);
    const up = residuals.map(
      (residual) => yMax - (yMax - yMin) * clamp(Math.log10(residual) / FLOOR, -0.05, 1),
    );
    return [
      { kind: 'field', field },
      { kind: 'isolines', field, interval, offset: interval / 2, colour: 'ink', opacity: 0.3 },
      { kind: 'line', curves: curvesThrough([[x, y], [x + 1, y], [x + 1, y + 1], [x, y + 1]]), closed: true, colour, width: 1.5 }, // prettier-ignore
      { kind: 'text', caption: name, x, y: y + 1, align: 'left', row: -0.6, colour },
      { kind: 'line', curves: curveOf(across, up), colour, width: 2.4 },
      { kind: 'dots', x: across.slice(-1), y: up.slice(-1), colour, radius: 4 },
    ];
  });
  return [
    { kind: 'axis', along: 'x', at: yMin, ends: [xMin, xMax], values: [0, sweeps], caption: 'sweeps' },
    { kind: 'axis', along: 'y', at: xMin, ends: [yMin, yMax], values: [FLOOR, 0], caption: 'residual' },
    ...marks,
  ];
}
