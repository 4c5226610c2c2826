/* The layout of Poisson's equation: a tile for each solver, the first in the model's own coordinates, and a chart. */
import { clamp, type Extent, type Point } from '../../../numerics/geometry.js';
import type { GridField } from '../../../numerics/fields/scalar-field.js';
import type { Layout } from '../../../display/layout.js';

/** The distance from one tile to the next, along x and down. */
const PITCH = { x: 1.06, y: 1.16 };

export const SOURCE_RADIUS = 0.06;

const countColumns = (count: number): number => Math.sqrt(count);

export function findCorner(tile: number, count: number): Point {
  return { x: PITCH.x * (tile % countColumns(count)), y: -PITCH.y * Math.floor(tile / countColumns(count)) };
}

export function findChart(count: number): Extent {
  const { x, y } = findCorner(count - 1, count);
  return { xMin: 1.23 * (x + 1), xMax: 1.8 * (x + 1), yMin: y, yMax: 1 };
}

export function layOutTiles(count: number): Layout {
  const { xMax, yMin, yMax } = findChart(count);
  const margin = 0.08 * (yMax - yMin);
  const extent = { xMin: 0, xMax: xMax + margin / 2, yMin: yMin - 1.5 * margin, yMax: yMax + margin };
  return { kind: 'plane', extent, touch: { radius: SOURCE_RADIUS, speed: 0 } };
}

/** The tile nearest to a place in the picture, and where that is on it. */
export function locateTile(x: number, y: number, count: number): Point & { tile: number } {
  const [column, row] = [(x - 0.5) / PITCH.x, (0.5 - y) / PITCH.y].map((place) =>
    clamp(Math.round(place), 0, countColumns(count) - 1),
  );
  return { tile: row * countColumns(count) + column, x: x - PITCH.x * column, y: y + PITCH.y * row };
}

export function toGridField(data: Float64Array, { x, y }: Point = { x: 0, y: 0 }): GridField {
  const width = Math.sqrt(data.length);
  const extent = { xMin: x, xMax: x + 1, yMin: y, yMax: y + 1 };
  const lattice = { x, y, dx: 1 / (width - 1), dy: 1 / (width - 1) };
  return { kind: 'grid', width, height: width, data, extent, lattice };
}
