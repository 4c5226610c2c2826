import type { GridField } from '../../numerics/fields/scalar-field.js';
import type { Extent } from '../../numerics/geometry.js';
import type { Moment } from '../shared/array-model.js';
import type { Output } from '../shared/model.js';
import { resampleField, samplePoint } from '../shared/sample-field.js';
import { TOP } from './description.js';
import { ZIGZAG } from './initial.js';
import type { Spectrum } from './solver/spectrum.js';
import type { GridPair, State } from './state.js';

export function findExtent({ shown, params }: GridPair): Extent {
  return { xMin: 0, xMax: shown.length * params.wavelength, yMin: 0, yMax: TOP };
}

export const showsHistory = ({ params }: GridPair, field: string): boolean =>
  params.view === 'history' && (field === 'warming' || field === 'theta');

const buildSlices = ({ shown }: GridPair, state: State, field: string): GridField[] =>
  shown.map((spectrum, panel) => spectrum.buildField(state[spectrum.key], field, panel));

/** The field in each panel of the picture. */
export function buildPanels(pair: GridPair, { state, time }: Moment<State>, field: string): GridField[] {
  if (!showsHistory(pair, field)) return buildSlices(pair, state, field);
  return pair.shown.map(({ key, column }, panel) =>
    pair.history.buildField(state[`${key}History`], time, field, column, panel),
  );
}

export function createOutput(pair: GridPair, moment: Moment<State>): Output {
  const { state } = moment;
  const { spectra, shown } = pair;
  const { layers } = spectra[0].column;
  const domain = { extent: findExtent(pair), width: shown.length * layers, height: layers };
  const average = (value: (spectrum: Spectrum) => number): number =>
    shown.reduce((sum, spectrum) => sum + value(spectrum), 0) / shown.length;
  const [lorenz, charneyPhillips] = spectra.map((spectrum) => () => ({
    x: spectrum.column.temperatures.slice(),
    y: spectrum.thetaInMiddle(state[spectrum.key]),
  }));
  const measureZigzag = (theta: Float64Array): number => (theta[ZIGZAG] - theta[ZIGZAG + 1]) / 2;
  return {
    field(name, width) {
      const [west, east] = buildSlices(pair, state, name).map((panel) => resampleField(panel, domain, width));
      return { ...west, data: west.data.map((value, at) => (isNaN(value) ? east.data[at] : value)) };
    },
    sample: (name, x, y) =>
      buildPanels(pair, moment, name)
        .map((panel) => samplePoint(panel, domain, x, y))
        .find((value) => !isNaN(value)) ?? NaN,
    diagnostics: () => ({
      energy: average((spectrum) => spectrum.energy(state[spectrum.key])),
      radiated: average((spectrum) => state.radiated[spectra.indexOf(spectrum)]),
      lorenzZigzag: measureZigzag(lorenz().y),
      charneyPhillipsZigzag: measureZigzag(charneyPhillips().y),
    }),
    profiles: { lorenz, charneyPhillips },
  };
}
