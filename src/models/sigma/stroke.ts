import type { Stroke } from '../shared/results.js';
import { strokeFootprint } from '../shared/stroke.js';
import { CEILING } from './description.js';
import type { Atmosphere } from './domain/atmosphere.js';
import { addWarming, limitChange } from './initial.js';
import type { State } from './state.js';

/** The strongest wind that strokes can give, in m/s. */
const MOST_WIND = 50;

/** The default radius of a stroke, as a share of the width. */
export const TOUCH_RADIUS = 1 / 32;

export function applyStroke(state: State, air: Atmosphere, stroke: Stroke): void {
  const { columns, rows, spacing, sideFloor, levelHeights, panelWidth } = air;
  const width = panelWidth * air.panels.length;
  const { x, y, radius = TOUCH_RADIUS * width, warming = 0, u = 0 } = stroke;
  const middle = x >= panelWidth && x < width ? x - panelWidth : x;
  const across = Math.max(radius, spacing);
  // The footprint is round in a picture twice as wide as it is high.
  const up = (2 * across * CEILING) / width;
  const footprint = (east: number, z: number) => strokeFootprint((east - middle) / across, (z - y) / up);
  addWarming(state, air, (east, z) => warming * footprint(east, z));
  for (let i = 1; i < columns; i++) {
    for (let at = i * rows + sideFloor[i]; at < (i + 1) * rows - 1; at++) {
      const push = u * footprint((i * spacing) % panelWidth, levelHeights[at]);
      state.u[at] += limitChange(push, state.u[at], MOST_WIND);
    }
  }
}
