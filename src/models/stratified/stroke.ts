import type { WalledContours } from '../../contours/walls/walled-contours.js';
import { clamp } from '../../numerics/geometry.js';
import type { Stroke } from '../shared/results.js';
import { strokeVorticityAt } from '../shared/stroke.js';
import type { Basin } from './solver/basin.js';
import type { State } from './state.js';

/** The least radius of a stroke, in cells. */
const NARROWEST = 1.5;

/** The edge of poured water spreads over this share of its radius. */
const POURED_BLUR = 0.3;

/** The radius of a stroke that gives none, and of a touch. */
export const findDefaultRadius = ({ area }: Basin): number => 0.06 * Math.sqrt(area);

export function applyStroke({ vorticity }: State, contours: WalledContours, basin: Basin, stroke: Stroke) {
  const { grid, box } = basin;
  const { x, y, pour, radius = findDefaultRadius(basin) } = stroke;
  const [column, row] = basin.locate(x, y);
  const cell = Math.sqrt(grid.interpolate(grid.factor, column, row));
  const reach = Math.max(radius, NARROWEST * cell || 0);
  if (pour && cell > 0) {
    const level = Math.round((contours.shares.length * (1 + clamp(pour, -1, 1))) / 2);
    contours.fillDisc(column * box.cell, row * box.cell, (reach / cell) * box.cell, level, POURED_BLUR);
  }
  for (let k = 0; k < vorticity.length; k++)
    vorticity[k] += strokeVorticityAt(stroke, (grid.x[k] - x) / reach, (grid.y[k] - y) / reach, reach);
}
