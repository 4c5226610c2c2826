/* The descriptions of tools that several models have. */
import type { ToolDescription } from './description.js';

export const RISING_ICON = 'M12 3a9 9 0 1 0 0 18 9 9 0 0 0 0-18zM12 16V8m-3.5 3.5L12 8l3.5 3.5';
export const SINKING_ICON = 'M12 3a9 9 0 1 0 0 18 9 9 0 0 0 0-18zM12 8v8m-3.5-3.5L12 16l3.5-3.5';
export const MOUNTAIN_ICON = 'M2 19 9 6l4.5 8 2.5-4 6 9z';

export const STIR_TOOL: ToolDescription = { name: 'stir', label: 'Stir', action: 'push', stroke: {} };

/** Tools that drop a vortex of either sign. `stroke` holds the rest of their strokes. */
export const describeVortexTools = (vorticity: number, stroke = {}): ToolDescription[] => [
  { name: 'vortex', label: 'Anticlockwise vortex', action: 'drop', stroke: { ...stroke, vorticity } },
  {
    name: 'antivortex',
    label: 'Clockwise vortex',
    action: 'drop',
    stroke: { ...stroke, vorticity: -vorticity },
  },
];

/** Tools that warm and cool the air, by `warming` kelvin. */
export const describeWarmingTools = (warming: number): ToolDescription[] => [
  { name: 'warm', label: 'Warm the air', action: 'paint', stroke: { warming }, icon: RISING_ICON },
  { name: 'cool', label: 'Cool the air', action: 'paint', stroke: { warming: -warming }, icon: SINKING_ICON },
];
