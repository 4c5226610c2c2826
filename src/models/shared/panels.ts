/* The side-by-side panels and the axes in pictures of the hydrostatic slice and the column. */
import { curveOf, type Extent } from '../../numerics/geometry.js';
import type { AxisMark, Mark } from '../../display/display-list.js';

/** The gap between two panels, as a fraction of their joint width. */
const GAP = 0.016;

/** The part of the picture that one panel has. */
export interface Panel {
  readonly from: number;
  readonly to: number;
  /** The panel's middle, were there no gap. */
  readonly middle: number;
}

/** A horizontal axis in kilometres from `origin`. */
export function distanceAxis({ from, to }: Panel, origin: number): AxisMark {
  const values = [(from - origin) / 1000, (to - origin) / 1000] as const;
  return { kind: 'axis', along: 'x', at: 0, ends: [from, to], values, caption: 'distance' };
}

/** The marks round one or two panels: the gap between them, a height axis, and a horizontal axis under each. */
export function drawPanelFrame(
  { xMax, yMax }: Extent,
  panels: number,
  createAxis: (panel: Panel) => AxisMark,
): Mark[] {
  const heights: Mark = {
    kind: 'axis',
    along: 'y',
    at: 0,
    ends: [0, yMax],
    values: [0, yMax / 1000],
    caption: 'height',
  };
  if (panels === 1) return [heights, createAxis({ from: 0, to: xMax, middle: xMax / 2 })];
  const [west, east] = [(xMax * (1 - GAP)) / 2, (xMax * (1 + GAP)) / 2];
  return [
    { kind: 'fill', curves: curveOf([west, east, east, west], [0, 0, yMax, yMax]), colour: 'background' },
    heights,
    createAxis({ from: 0, to: west, middle: xMax / 4 }),
    createAxis({ from: east, to: xMax, middle: (3 * xMax) / 4 }),
  ];
}
