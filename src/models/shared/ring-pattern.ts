import type { Extent } from '../../numerics/geometry.js';
import type { GridData } from './description.js';
import { gridPattern, type Pattern } from './pattern.js';

/** A `gridPattern` whose western and eastern edges are joined. */
export function ringPattern(grid: GridData, extent: Extent): Pattern {
  const { xMin, xMax } = extent;
  const open = gridPattern(grid, extent);
  return (x, y) => {
    const pastSeam = (grid.width * (x - (x > (xMin + xMax) / 2 ? xMax : xMin))) / (xMax - xMin);
    if (Math.abs(pastSeam) >= 0.5) return open(x, y);
    return (0.5 + pastSeam) * open(xMin, y) + (0.5 - pastSeam) * open(xMax, y);
  };
}
