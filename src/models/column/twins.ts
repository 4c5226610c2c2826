import type { Extent } from '../../numerics/geometry.js';
import type { GridField } from '../../numerics/fields/scalar-field.js';
import type { Moment } from '../shared/array-model.js';
import type { Reading } from '../shared/model.js';
import { resampleField, noContours, samplePoint } from '../shared/sample-field.js';
import { TOP, type ColumnParams } from './description.js';
import { History } from './history.js';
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

/** The same air on both grids, and what can be seen of it. */
export class Twins {
  readonly all: readonly Twin[];
  readonly history: History;
  readonly extent: Extent;
  readonly shown: readonly Twin[];
  readonly params: ColumnParams;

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
        const [west, east] = this.slices(state, name).map((panel) => resampleField(panel, domain, width));
        return { ...west, data: west.data.map((value, at) => (isNaN(value) ? east.data[at] : value)) };
      },
      sample: (name, x, y) =>
        this.buildPanels(moment, name)
          .map((panel) => samplePoint(panel, domain, x, y))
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

  showsHistory(field: string): boolean {
    return this.params.view === 'history' && (field === 'warming' || field === 'theta');
  }

  private slices(state: State, field: string): GridField[] {
    return this.shown.map(({ name, spectrum }, k) =>
      spectrum.buildField(state[name], field, k * this.params.wavelength),
    );
  }

  /** The field in each panel of the picture. */
  buildPanels({ state, time }: Moment<State>, field: string): GridField[] {
    const { wavelength } = this.params;
    if (!this.showsHistory(field)) return this.slices(state, field);
    return this.shown.map(({ name, spectrum }, k) =>
      this.history.buildField(
        state[`${name}History`],
        time,
        field,
        spectrum.column,
        k * wavelength,
        wavelength,
      ),
    );
  }
}
