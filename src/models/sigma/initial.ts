import { clamp } from '../../numerics/geometry.js';
import type { Settings } from '../shared/model.js';
import { createPattern, type Pattern } from '../shared/pattern.js';
import { CEILING } from './description.js';
import type { Atmosphere } from './domain/atmosphere.js';
import { VARIABLES, type State } from './state.js';

/** The most that strokes and `initial` take the air from rest, in kelvin. */
const MOST_WARMING = 20;

/** As much of a change as does not take a value further beyond a limit. */
export function limitChange(change: number, value: number, limit: number): number {
  return clamp(change, Math.min(-limit - value, 0), Math.max(limit - value, 0));
}

/** Adds a pattern to the temperature, in every panel alike. */
export function addWarming({ temperature }: State, air: Atmosphere, pattern: Pattern): void {
  const { columns, rows, spacing, levels, floor, rest, temperatureHeights } = air;
  for (let i = 0; i < columns; i++) {
    const x = ((i + 0.5) * spacing) % air.panelWidth;
    for (let at = i * rows + floor[i]; at < i * rows + levels.count + levels.shift; at++) {
      const warmth = temperature[at] - rest.temperature[at];
      temperature[at] += limitChange(pattern(x, temperatureHeights[at]), warmth, MOST_WARMING);
    }
  }
}

export function initialise(state: State, air: Atmosphere, { initial, seed }: Settings): void {
  for (const name of VARIABLES) state[name].fill(0).set(air.rest[name]);
  const pattern = createPattern(initial, { xMin: 0, xMax: air.panelWidth, yMin: 0, yMax: CEILING }, seed);
  addWarming(state, air, (x, y) => (y > CEILING ? 0 : pattern(x, y)));
}
