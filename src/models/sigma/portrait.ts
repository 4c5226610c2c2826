import { extent } from '../../numerics/arrays.js';
import { curveOf, curvesThrough } from '../../numerics/geometry.js';
import type { MappedSheet } from '../../numerics/sheets/sheet.js';
import type { DisplayList, Mark } from '../../display/display-list.js';
import { GRAVITY } from '../shared/air.js';
import { distanceAxis, frameOf } from '../shared/slice.js';
import type { Atmosphere, State } from './atmosphere.js';
import { CEILING } from './description.js';
import type { Fields } from './fields.js';

/** The colours never stand for less than these, so that rounding errors look like the calm that they are. */
const LEAST_RANGE: Readonly<Record<string, number>> = { u: 0.5, v: 0.5, w: 0.02, warming: 0.3, force: 1e-4 };

/** The share of a field's peak at which its colours end. Errors peak in a few cells, and would leave the rest dark. */
const EXPOSURE = 0.7;

const COLD = '#6cc3f0';

/** The interfaces that are in the picture, in every room. Those of a step mountain run on inside it. */
function interfacesOf({ rooms, rows, spacing, interfaceHeights }: Atmosphere): number[][][] {
  return rooms.flatMap(({ first, end }) =>
    Array.from({ length: rows - 1 }, (_, k) =>
      Array.from({ length: end - first + 2 }, (_, n) => {
        const place = Math.min(Math.max(first + n - 0.5, first), end);
        const height = interfaceHeights[Math.min(Math.floor(place), end - 1) * rows + k + 1];
        return [place * spacing, height < CEILING ? height : NaN];
      }),
    ),
  );
}

function coldPoolOf({ sounding, columns, spacing }: Atmosphere): Mark[] {
  if (sounding.coldTop === undefined) return [];
  const y = sounding.geopotential(sounding.coldTop) / GRAVITY;
  const width = columns * spacing;
  return [
    { kind: 'line', curves: curveOf([0, width], [y, y]), colour: COLD, opacity: 0.7, dash: 4 },
    { kind: 'text', caption: 'cold', x: 0.99 * width, y, row: 0.8, align: 'right', colour: COLD },
  ];
}

/** The value of a sheet whose columns are upright, linear up each of the two nearest. */
function valueAt({ chart, width, height, data }: MappedSheet, x: number, y: number): number {
  let east = Math.max(Math.floor((x / chart.x[width - 1]) * (width - 2)), 1);
  while (chart.x[east] < x) east++;
  const across = (x - chart.x[east - 1]) / (chart.x[east] - chart.x[east - 1]);
  const mean = (values: ArrayLike<number>, row: number): number =>
    (1 - across) * values[row * width + east - 1] + across * values[row * width + east];
  let row = 1;
  while (row < height - 1 && mean(chart.y, row) < y) row++;
  const up = (y - mean(chart.y, row - 1)) / (mean(chart.y, row) - mean(chart.y, row - 1));
  return (1 - up) * mean(data, row - 1) + up * mean(data, row);
}

/** Draws the states of one atmosphere. */
export class Portrait {
  private readonly fields: Fields;
  private readonly scenery: Mark[];

  constructor(fields: Fields) {
    const { air, skyline, domain } = fields;
    const rooms = air.rooms.length;
    this.fields = fields;
    this.scenery = [
      { kind: 'line', curves: curvesThrough(...interfacesOf(air)), colour: 'faint', opacity: 0.3 },
      ...coldPoolOf(air),
      { kind: 'fill', curves: fields.between(0), colour: 'ground' },
      { kind: 'line', curves: curveOf(skyline.x, skyline.y), colour: 'faint', width: 1.2 },
      ...frameOf(domain.extent, rooms, (panel) => distanceAxis(panel, rooms > 1 ? panel.middle : 0)),
    ];
  }

  draw(state: State, field: string): DisplayList {
    const { fields } = this;
    const { rooms, spacing } = fields.air;
    const sheet = fields.sheet(field, state);
    const { min, max } = extent(Array.from(sheet.data).filter((_, at) => sheet.chart.y[at] < CEILING));
    const words = rooms.flatMap(({ first, end, coordinate }): Mark[] => {
      const place = { kind: 'text', x: ((first + end) * spacing) / 2, y: CEILING } as const;
      const speed = Number(fields.peakWind(state, first, end).toFixed(1));
      return [
        { ...place, caption: coordinate, row: 1 },
        { ...place, caption: 'wind', places: { speed }, row: 2.2, colour: 'faint' },
      ];
    });
    return {
      marks: [{ kind: 'field', sheet }, ...this.scenery, ...words],
      range:
        field === 'theta'
          ? [Math.floor(min), Math.ceil(max)]
          : Math.max(-EXPOSURE * min, EXPOSURE * max, LEAST_RANGE[field]),
      stream: () => fields.streamfunction(state),
      flow: () => this.flow(state),
    };
  }

  private flow(state: State): (x: number, y: number) => [number, number] {
    const { fields } = this;
    const { spacing, ground } = fields.air;
    const [u, w] = ['u', 'w'].map((name) => fields.sheet(name, state));
    return (x, y) =>
      y < CEILING && GRAVITY * y > ground[Math.floor(x / spacing)]
        ? [valueAt(u, x, y), valueAt(w, x, y)]
        : [NaN, NaN];
  }
}
