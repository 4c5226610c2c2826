import type { Settings } from '../shared/model.js';
import type { ColumnParams } from './description.js';
import { History } from './solver/history.js';
import { Spectrum, type Warming } from './solver/spectrum.js';

/** Each grid's waves and history, and the energy that each has lost through the top. The keys are those of snapshots. */
export type State = Record<`${Spectrum['key']}${'' | 'History'}` | 'radiated', Float64Array>;

/** The same air on the Lorenz and Charney-Phillips grids. */
export class GridPair {
  readonly spectra: readonly Spectrum[];
  readonly shown: readonly Spectrum[];
  readonly history: History;

  constructor(
    { resolution, method }: Settings,
    readonly params: ColumnParams,
  ) {
    const grids = ['lorenz', 'charney-phillips'] as const;
    this.spectra = grids.map((grid) => new Spectrum(grid, resolution, method, params));
    this.shown = this.spectra.filter(({ column }) => params.grid === 'both' || params.grid === column.grid);
    this.history = new History(resolution, params);
  }

  allocate(): State {
    const [lorenz, charneyPhillips] = this.spectra.map(({ length }) => new Float64Array(length));
    const [lorenzHistory, charneyPhillipsHistory] = [0, 1].map(() => new Float64Array(this.history.length));
    return { lorenz, charneyPhillips, lorenzHistory, charneyPhillipsHistory, radiated: new Float64Array(2) };
  }

  /** Warms both grids, and records the result so that the history shows it at once. */
  warm(state: State, time: number, warming: Warming): void {
    for (const spectrum of this.spectra) spectrum.warm(state[spectrum.key], warming);
    this.record(state, time);
  }

  record(state: State, time: number): void {
    for (const spectrum of this.spectra)
      this.history.record(state[`${spectrum.key}History`], time, spectrum.thetaInMiddle(state[spectrum.key]));
  }
}
