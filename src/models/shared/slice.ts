/* What the hydrostatic slice and the column have in common: panels with rulers, and limits on steps. */
import { refuse } from '../../errors.js';
import { curveOf, type Extent } from '../../numerics/geometry.js';
import type { AxisMark, Mark } from '../../display/display-list.js';

/** Between two panels, as a share of the width of both. */
const GAP = 0.016;

/** A fixed step is at least this share of the longest, so that no run crawls. */
const SHORTEST_STEP = 0.01;

/** The part of the picture that one panel has. */
export interface Panel {
  readonly from: number;
  readonly to: number;
  /** Its middle, were there no gap. */
  readonly middle: number;
}

/** A ruler along the ground in kilometres, which count from `origin`. */
export function distanceAxis({ from, to }: Panel, origin: number): AxisMark {
  const values = [(from - origin) / 1000, (to - origin) / 1000] as const;
  return { kind: 'axis', along: 'x', at: 0, ends: [from, to], values, caption: 'distance' };
}

/** What goes round one panel, or two side by side: the gap between them, a ruler of height, and one under each. */
export function frameOf({ xMax, yMax }: Extent, panels: number, ruler: (panel: Panel) => AxisMark): Mark[] {
  const heights: Mark = {
    kind: 'axis',
    along: 'y',
    at: 0,
    ends: [0, yMax],
    values: [0, yMax / 1000],
    caption: 'height',
  };
  if (panels === 1) return [heights, ruler({ from: 0, to: xMax, middle: xMax / 2 })];
  const [west, east] = [(xMax * (1 - GAP)) / 2, (xMax * (1 + GAP)) / 2];
  return [
    { kind: 'fill', curves: curveOf([west, east, east, west], [0, 0, yMax, yMax]), colour: 'background' },
    heights,
    ruler({ from: 0, to: west, middle: xMax / 4 }),
    ruler({ from: east, to: xMax, middle: (3 * xMax) / 4 }),
  ];
}

/** Refuses a fixed step that would be unstable, or needlessly short. */
export function checkTimeStep(timeStep: number, longest: number): void {
  if (timeStep === 0 || (timeStep >= SHORTEST_STEP * longest && timeStep <= longest)) return;
  const [from, to] = [1.01 * SHORTEST_STEP, 0.99].map((share) => Number((share * longest).toPrecision(3)));
  throw refuse(
    'invalid-config',
    'params.timeStep',
    timeStep,
    `0, or from ${from} to ${to}, the longest that is stable`,
  );
}
