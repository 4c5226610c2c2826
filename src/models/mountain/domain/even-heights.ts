import type { GridField } from '../../../numerics/fields/scalar-field.js';
import type { Mesh } from './mesh.js';

const MOST_HEIGHTS = 512;

/** The layers by which values are extrapolated into the ground, where the cubics of a grid field read them. */
const DEEPEST = 2;

/**
 * Takes values from the lowest `rows` levels of a mesh, with one more column at each end, to evenly spaced heights. It
 * interpolates up each column by Catmull-Rom cubics, and extrapolates linearly past the ends.
 */
export function createHeightInterpolator(mesh: Mesh, rows: number): (values: Float64Array) => GridField {
  const { grid, params, baseHeight, bent } = mesh;
  const lowest = grid.level(1);
  const dy = Math.max(bent || params.stretch > 0 ? lowest / 2 : lowest, params.height / MOST_HEIGHTS);
  const [width, height] = [grid.columns + 2, Math.ceil(params.height / dy) + 1];
  const lattice = { x: -grid.dx / 2, y: 0, dx: grid.dx, dy };
  // For each point of the even grid, its place among the levels.
  const places = new Float64Array(width * height).map((_, n) => {
    const level = mesh.toLevel(Math.floor(n / width) * dy, baseHeight[grid.index((n % width) - 1, 0)]);
    return level < 0 ? Math.max(level / lowest, -DEEPEST) : grid.rowAt(level);
  });
  return (values) => {
    const data = new Float64Array(places.length);
    for (let n = 0; n < data.length; n++) {
      const row = Math.max(Math.min(Math.floor(places[n]), rows - 2), 0);
      const t = places[n] - row;
      const at = row * width + (n % width);
      const rise = values[at + width] - values[at];
      const bendBelow = row > 0 ? rise - (values[at] - values[at - width]) : 0;
      const bendAbove = row < rows - 2 ? values[at + 2 * width] - values[at + width] - rise : 0;
      const sag = t > 0 && t < 1 ? (t * (1 - t) * ((1 - t) * bendBelow + t * bendAbove)) / 2 : 0;
      data[n] = values[at] + t * rise - sag;
    }
    return { kind: 'grid', width, height, extent: grid.extent, lattice, data };
  };
}
