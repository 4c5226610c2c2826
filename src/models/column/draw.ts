import type { AxisMark, DisplayList, Mark } from '../../display/display-list.js';
import { maxAbs, sumOfSquares } from '../../numerics/arrays.js';
import type { GridField } from '../../numerics/fields/scalar-field.js';
import { curveOf } from '../../numerics/geometry.js';
import type { Moment } from '../shared/array-model.js';
import { distanceAxis, drawPanelFrame, type Panel } from '../shared/panels.js';
import { TOP } from './description.js';
import { PRESENT } from './history.js';
import type { State, Twins } from './twins.js';

const HOUR = 3600;

/** The colours end at so many root mean squares, if the peak is higher, so that waves show beside their source. */
const EXPOSURE = 4;

function chooseRange({ data }: GridField): number {
  return Math.min(maxAbs(data), EXPOSURE * Math.sqrt(sumOfSquares(data) / data.length));
}

export function draw(twins: Twins, moment: Moment<State>, name: string): DisplayList {
  const { shown, extent, history } = twins;
  const { wavelength, top } = twins.params;
  const fields = twins.buildPanels(moment, name);
  const hoursAt = (x: number, middle: number): number =>
    (history.startAt(moment.time) + history.breadth * (0.5 + (x - middle) / wavelength)) / HOUR;
  const drawAxis = (panel: Panel): AxisMark => {
    const { from, to, middle } = panel;
    const axis = distanceAxis(panel, middle);
    const values = [hoursAt(from, middle), hoursAt(to, middle)] as const;
    return twins.showsHistory(name) ? { ...axis, values, caption: 'time' } : axis;
  };
  const drawPresent = ({ extent: { xMax } }: GridField): Mark[] => {
    const x = xMax - PRESENT * wavelength;
    return [
      { kind: 'line', curves: curveOf([x, x], [0, TOP]), colour: 'ink', opacity: 0.6 },
      { kind: 'text', caption: 'now', x: (x + xMax) / 2, y: TOP, row: -0.7, colour: 'faint' },
    ];
  };
  const roof = curveOf([0, extent.xMax], [TOP, TOP]);
  return {
    marks: [
      ...fields.map((field): Mark => ({ kind: 'field', field })),
      { kind: 'line', curves: roof, colour: 'faint', ...(top === 'lid' ? { width: 3 } : { dash: 4 }) },
      ...(twins.showsHistory(name) ? fields.flatMap(drawPresent) : []),
      ...drawPanelFrame(extent, shown.length, drawAxis),
      ...shown.map(({ spectrum }, k): Mark => ({
        kind: 'text',
        caption: spectrum.column.grid,
        x: (k + 0.5) * wavelength,
        y: TOP,
        row: 1,
      })),
    ],
    range: Math.max(...fields.map(chooseRange)),
  };
}
