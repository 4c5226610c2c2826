import { withId, type MappedField } from '../../../numerics/fields/scalar-field.js';
import { clamp } from '../../../numerics/geometry.js';
import { CEILING } from '../description.js';
import type { Atmosphere } from './atmosphere.js';

/**
 * Makes fields of values that lie at `heights`, in columns or at faces. Their grid has a row more under the ground and
 * over the ceiling, and reaches both walls. Rows inside a step take the value above them, but at faces they have
 * their own, since the wind is zero on the side of a step.
 */
export function createTabulator(air: Atmosphere, heights: Float64Array, rows: number, isAtFaces: boolean) {
  const { columns, spacing, floor } = air;
  const inside = (i: number): number => clamp(i, 0, columns - 1);
  const places = isAtFaces
    ? Array.from({ length: columns + 1 }, (_, i) => i)
    : [0, ...Array.from({ length: columns }, (_, i) => i + 0.5), columns];
  const [x, y]: number[][] = [[], []];
  for (let k = -1; k <= rows; k++) {
    for (const place of places) {
      const row = clamp(k, 0, rows - 1);
      const [west, east] = [Math.ceil(place) - 1, Math.floor(place)].map(
        (i) => heights[inside(i) * air.rows + row],
      );
      x.push(place * spacing);
      y.push(k < 0 ? -1 : (west + east) / 2 + (k === rows ? CEILING : 0));
    }
  }
  const geometry = withId({ x, y });
  const width = places.length;
  return (valueAt: (i: number, k: number) => number): MappedField => {
    const data = new Float32Array(width * (rows + 2));
    places.forEach((place, column) => {
      const i = isAtFaces ? place : inside(Math.floor(place));
      const lowest = isAtFaces ? 0 : floor[i];
      for (let k = -1; k <= rows; k++)
        data[(k + 1) * width + column] = valueAt(i, clamp(k, lowest, rows - 1));
    });
    return { kind: 'mapped', geometry, width, height: rows + 2, data };
  };
}
