import { peakOf, sumOfSquares } from '../../numerics/arrays.js';
import { curveOf, type Extent } from '../../numerics/geometry.js';
import type { GridSheet } from '../../numerics/sheets/sheet.js';
import type { AxisMark, DisplayList, Mark } from '../../display/display-list.js';
import type { Moment } from '../shared/array-model.js';
import type { Reading } from '../shared/model.js';
import { fieldOf, noContours, sampleOf } from '../shared/sheet-reading.js';
import { distanceAxis, frameOf, type Panel } from '../shared/slice.js';
import { TOP, type ColumnParams } from './description.js';
import { History, PRESENT } from './history.js';
import { Spectrum } from './spectrum.js';

/** The names are part of the snapshot format. */
export interface State {
  lorenz: Float64Array;
  charneyPhillips: Float64Array;
  lorenzHistory: Float64Array;
  charneyPhillipsHistory: Float64Array;
  /** The energy that each has lost through the top. */
  radiated: Float64Array;
}

export interface Twin {
  readonly name: 'lorenz' | 'charneyPhillips';
  readonly index: number;
  readonly spectrum: Spectrum;
}

/** Arakawa and Konor (1996), section 4a: the lower of the two temperatures that start as a zigzag. */
export const ZIGZAG = 1;

const HOUR = 3600;

/** The colours end at so many root mean squares, if the peak is higher, so that waves show beside their source. */
const EXPOSURE = 4;

function rangeOf({ data }: GridSheet): number {
  return Math.min(peakOf(data), EXPOSURE * Math.sqrt(sumOfSquares(data) / data.length));
}

/** The same air on both grids, and what can be seen of it. */
export class Twins {
  readonly all: readonly Twin[];
  readonly history: History;
  readonly extent: Extent;
  private readonly shown: readonly Twin[];
  private readonly params: ColumnParams;

  constructor(layers: number, method: string, params: ColumnParams) {
    this.params = params;
    this.all = [
      { name: 'lorenz', index: 0, spectrum: new Spectrum('lorenz', layers, method, params) },
      {
        name: 'charneyPhillips',
        index: 1,
        spectrum: new Spectrum('charney-phillips', layers, method, params),
      },
    ];
    this.shown = this.all.filter(
      ({ spectrum }) => params.grid === 'both' || params.grid === spectrum.column.grid,
    );
    this.history = new History(layers, params.span);
    this.extent = { xMin: 0, xMax: this.shown.length * params.wavelength, yMin: 0, yMax: TOP };
  }

  read(moment: Moment<State>): Reading {
    const { state, steps } = moment;
    const { all, shown, extent } = this;
    const { layers } = all[0].spectrum.column;
    const domain = { extent, width: shown.length * layers, height: layers };
    const meanOf = (value: (twin: Twin) => number): number =>
      shown.reduce((sum, twin) => sum + value(twin), 0) / shown.length;
    const zigzagOf = ({ name, spectrum }: Twin): number => {
      const theta = spectrum.middle(state[name]);
      return (theta[ZIGZAG] - theta[ZIGZAG + 1]) / 2;
    };
    return {
      field: (name, width) => {
        const [west, east] = this.slices(state, name).map((sheet) => fieldOf(sheet, domain, width));
        return { ...west, data: west.data.map((value, at) => (isNaN(value) ? east.data[at] : value)) };
      },
      sample: (name, x, y) =>
        this.sheets(moment, name)
          .map((sheet) => sampleOf(sheet, domain, x, y))
          .find((value) => !isNaN(value)) ?? NaN,
      diagnostics: () => ({
        energy: meanOf(({ name, spectrum }) => spectrum.energy(state[name])),
        radiated: meanOf(({ index }) => state.radiated[index]),
        lorenzZigzag: zigzagOf(all[0]),
        charneyPhillipsZigzag: zigzagOf(all[1]),
        steps,
      }),
      profile(profile) {
        const { name, spectrum } = all[profile === 'lorenz' ? 0 : 1];
        return { x: spectrum.column.temperatures.slice(), y: spectrum.middle(state[name]) };
      },
      contours: noContours,
    };
  }

  draw(moment: Moment<State>, field: string): DisplayList {
    const { shown, extent, history } = this;
    const { wavelength, top } = this.params;
    const sheets = this.sheets(moment, field);
    const hoursAt = (x: number, middle: number): number =>
      (history.startAt(moment.time) + history.breadth * (0.5 + (x - middle) / wavelength)) / HOUR;
    const ruler = (panel: Panel): AxisMark => {
      const { from, to, middle } = panel;
      const axis = distanceAxis(panel, middle);
      const values = [hoursAt(from, middle), hoursAt(to, middle)] as const;
      return this.showsHistory(field) ? { ...axis, values, caption: 'time' } : axis;
    };
    const presentOf = ({ extent: { xMax } }: GridSheet): Mark[] => {
      const x = xMax - PRESENT * wavelength;
      return [
        { kind: 'line', curves: curveOf([x, x], [0, TOP]), colour: 'ink', opacity: 0.6 },
        { kind: 'text', caption: 'now', x: (x + xMax) / 2, y: TOP, row: -0.7, colour: 'faint' },
      ];
    };
    const roof = curveOf([0, extent.xMax], [TOP, TOP]);
    return {
      marks: [
        ...sheets.map((sheet): Mark => ({ kind: 'field', sheet })),
        { kind: 'line', curves: roof, colour: 'faint', ...(top === 'lid' ? { width: 3 } : { dash: 4 }) },
        ...(this.showsHistory(field) ? sheets.flatMap(presentOf) : []),
        ...frameOf(extent, shown.length, ruler),
        ...shown.map(({ spectrum }, k): Mark => ({
          kind: 'text',
          caption: spectrum.column.grid,
          x: (k + 0.5) * wavelength,
          y: TOP,
          row: 1,
        })),
      ],
      range: Math.max(...sheets.map(rangeOf)),
    };
  }

  private showsHistory(field: string): boolean {
    return this.params.view === 'history' && (field === 'warming' || field === 'theta');
  }

  private slices(state: State, field: string): GridSheet[] {
    return this.shown.map(({ name, spectrum }, k) =>
      spectrum.sheet(state[name], field, k * this.params.wavelength),
    );
  }

  /** What is in the picture. */
  private sheets({ state, time }: Moment<State>, field: string): GridSheet[] {
    const { wavelength } = this.params;
    if (!this.showsHistory(field)) return this.slices(state, field);
    return this.shown.map(({ name, spectrum }, k) =>
      this.history.sheet(state[`${name}History`], time, field, spectrum.column, k * wavelength, wavelength),
    );
  }
}
