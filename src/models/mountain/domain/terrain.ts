/* The ground, as a height under each side of a column, joined by straight lines. */
import type { MountainMethod, MountainParams } from '../description.js';
import type { Grid } from '../grid.js';

/** The slopes past which sound waves are unstable on bent levels, as found on the steep ridge of Baldauf (2013, section 9.4). */
export const STEEPEST: Record<MountainMethod, number> = {
  'terrain-following': 0.72,
  mahrer: 1.15,
  shaved: Infinity,
  steps: Infinity,
};

export const TERRAIN_PARAMS = ['ridgeHeight', 'ridgeWidth', 'ridgePosition', 'terrain'] as const;

export const highestGround = ({ height }: MountainParams): number => height / 2;

/** The displacement from `origin` to `x`, the short way round if the slice is periodic. */
export function findOffset({ periodic, columns, dx }: Grid, x: number, origin: number): number {
  const width = columns * dx;
  return x - origin - (periodic ? width * Math.round((x - origin) / width) : 0);
}

function interpolateTerrain(points: NonNullable<MountainParams['terrain']>, x: number): number {
  const next = points.findIndex((point) => point[0] > x);
  if (next <= 0) return points[next < 0 ? points.length - 1 : 0][1];
  const [[x0, y0], [x1, y1]] = [points[next - 1], points[next]];
  return y0 + ((y1 - y0) * (x - x0)) / (x1 - x0);
}

export function buildGround(grid: Grid, params: MountainParams): Float64Array {
  const { ridge, ridgeHeight, ridgeWidth, ridgePosition, terrain, width } = params;
  return Float64Array.from({ length: grid.columns + 1 }, (_, i) => {
    const x = grid.image(i) * grid.dx;
    const squared = (findOffset(grid, x, ridgePosition * width) / ridgeWidth) ** 2;
    const shape = ridge === 'bell' ? 1 / (1 + squared) : 2 ** -squared;
    return ridgeHeight * shape + (terrain ? interpolateTerrain(terrain, x) : 0);
  });
}

export function steepestSlope(ground: Float64Array, dx: number): number {
  return ground.reduce((most, height, i) => Math.max(most, i && Math.abs(height - ground[i - 1]) / dx), 0);
}
