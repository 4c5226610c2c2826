import type { AxisMark, DisplayList, Mark } from '../../display/display-list.js';
import { maxAbs, sumOfSquares } from '../../numerics/arrays.js';
import type { GridField } from '../../numerics/fields/scalar-field.js';
import { curveOf } from '../../numerics/geometry.js';
import type { Moment } from '../shared/array-model.js';
import { distanceAxis, drawPanelFrame, type Panel } from '../shared/panels.js';
import { TOP } from './description.js';
import { buildPanels, findExtent, showsHistory } from './output.js';
import { PRESENT } from './solver/history.js';
import type { GridPair, State } from './state.js';

const HOUR = 3600;

/** The colours end at so many root mean squares, if the peak is higher, so that waves show beside their source. */
const RANGE_OVER_RMS = 4;

function chooseRange({ data }: GridField): number {
  return Math.min(maxAbs(data), RANGE_OVER_RMS * Math.sqrt(sumOfSquares(data) / data.length));
}

const drawTitle = (caption: string, x: number): Mark => ({ kind: 'text', caption, x, y: TOP, row: 1 });

export function draw(pair: GridPair, moment: Moment<State>, name: string): DisplayList {
  const { shown, history } = pair;
  const extent = findExtent(pair);
  const { wavelength, top } = pair.params;
  const fields = buildPanels(pair, moment, name);
  const hoursAt = (x: number, middle: number): number =>
    (history.startAt(moment.time) + history.duration * (0.5 + (x - middle) / wavelength)) / HOUR;
  const drawAxis = (panel: Panel): AxisMark => {
    const { from, to, middle } = panel;
    const axis = distanceAxis(panel, middle);
    const values = [hoursAt(from, middle), hoursAt(to, middle)] as const;
    return showsHistory(pair, name) ? { ...axis, values, caption: 'time' } : axis;
  };
  const drawPresent = ({ extent: { xMax } }: GridField): Mark[] => {
    const x = xMax - PRESENT * wavelength;
    return [
      { kind: 'line', curves: curveOf([x, x], [0, TOP]), colour: 'ink', opacity: 0.6 },
      { kind: 'text', caption: 'now', x: (x + xMax) / 2, y: TOP, row: -0.7, colour: 'faint' },
    ];
  };
  const ceiling = curveOf([0, extent.xMax], [TOP, TOP]);
  return {
    marks: [
      ...fields.map((field): Mark => ({ kind: 'field', field })),
      { kind: 'line', curves: ceiling, colour: 'faint', ...(top === 'lid' ? { width: 3 } : { dash: 4 }) },
      ...(showsHistory(pair, name) ? fields.flatMap(drawPresent) : []),
      ...drawPanelFrame(extent, shown.length, drawAxis),
      ...shown.map(({ column }, panel) => drawTitle(column.grid, (panel + 0.5) * wavelength)),
    ],
    range: Math.max(...fields.map(chooseRange)),
  };
}
