import type { StageIndex } from '../../kernels/stage-buffers.js';
import { sumOf } from '../../numerics/arrays.js';
import { nearestImage } from '../../numerics/periodic.js';
import { exportContours } from '../shared/export-contours.js';
import type { Curve, Maybe, Output } from '../shared/model.js';
import { description } from './description.js';
import { binAreas, measureVortices } from './diagnostics/census.js';
import { splitField, evaluateField, findSlope } from './diagnostics/fields.js';
import { createDiagnostics } from './diagnostics/scalars.js';
import {
  computeEnergySpectrum,
  computeGridEnergySpectrum,
  computeShellSpectrum,
} from './diagnostics/spectra.js';
import { asContourScheme } from './methods/contour-scheme.js';
import type { Column } from './solver/column.js';
import type { LayerState } from './state.js';

/** A sample is the mean over a square of this side, which is under the surgery scale at any resolution. */
const SAMPLE_SIDE = 5e-4;

interface LayerStack {
  readonly layers: readonly LayerState[];
  readonly column: Column;
}

/** At one moment: the fields and contours of one layer, and the diagnostics and profiles of them all. */
export function createOutput(stack: LayerStack, layer: number, moment: StageIndex, time: number): Output {
  const state = stack.layers[layer - 1];
  const contours = asContourScheme(state.pv)?.contours;
  return {
    async field(name, width = state.space.size) {
      const values = await evaluateField(state, name, moment, width);
      const data = values instanceof Float32Array ? values : new Float32Array(values);
      return { width, height: width, extent: { ...description.extent }, data };
    },
    async sample(name, x, y) {
      const field = { ...(await splitField(state, name, moment)), slope: findSlope(state, name) };
      const [left, bottom] = [nearestImage(x) - SAMPLE_SIDE / 2, y - SAMPLE_SIDE / 2];
      const square = { left, bottom, pixel: SAMPLE_SIDE, width: 1, height: 1 };
      return state.space.kernels.raster.load(field)(square)[0];
    },
    diagnostics: (names) => combineDiagnostics(stack, names, moment, time),
    profiles: createProfiles(stack, moment, time),
    contours: contours && (async () => exportContours(await contours.at(moment), contours.jump)),
  };
}

/** Diagnostics are means over the layers by mass, but for `nodes`, `coarsening` and `diffusivity`. */
async function combineDiagnostics(
  stack: LayerStack,
  asked: readonly string[],
  moment: StageIndex,
  time: number,
) {
  const { weights } = stack.column.modes;
  const names = asked.filter((name) => name !== 'steps');
  const needed = names.includes('diffusivity') ? [...names, 'palinstrophy'] : names;
  const layers = await mapLayers(stack, async (state) => {
    const all = createDiagnostics(state, moment, time);
    const values: Record<string, number> = {};
    for (const name of needed) values[name] = await all[name]();
    return values;
  });
  const combine = (name: string): number => {
    const values = layers.map((layer) => layer[name]);
    if (name === 'nodes') return sumOf(values);
    if (name === 'coarsening') return Math.max(...values);
    if (name !== 'diffusivity') return average(values, weights);
    const total = combine('palinstrophy') || 1;
    const shares = layers.map(({ palinstrophy }, l) => (weights[l] * palinstrophy) / total);
    return average(values, shares);
  };
  return Object.fromEntries(names.map((name) => [name, combine(name)]));
}

function createProfiles(stack: LayerStack, moment: StageIndex, time: number): Output['profiles'] {
  const { heights, modes } = stack.column;
  const [{ space, params }] = stack.layers;
  const { size, spacing } = space;
  const averageLayers = (compute: (state: LayerState, moment: StageIndex) => Promise<Curve>) => async () => {
    const curves = await mapLayers(stack, (state) => compute(state, moment));
    const valuesAt = (k: number): number[] => curves.map(({ y }) => y[k]);
    return { x: curves[0].x, y: curves[0].x.map((_, k) => average(valuesAt(k), modes.weights)) };
  };
  return {
    energySpectrum: averageLayers(
      stack.layers.length > 1 ? computeGridEnergySpectrum : computeEnergySpectrum,
    ),
    enstrophySpectrum: averageLayers((state) => computeShellSpectrum(state, 'pv', moment, () => 1)),
    vortexCensus: averageLayers(async (state) => binAreas(await measureVortices(state, moment), size)),
    zonalWind: averageLayers(async (state) => {
      const y = new Float64Array(size);
      (await evaluateField(state, 'u', moment, size)).forEach(
        (u, k) => (y[Math.floor(k / size)] += u / size),
      );
      return { x: y.map((_, j) => j * spacing - Math.PI), y };
    }),
    async tracers() {
      const positions = await mapLayers(stack, ({ tracers }) => tracers.at(moment));
      const join = (axis: 'x' | 'y') => Float64Array.from(positions.flatMap((each) => [...each[axis]]));
      return { x: join('x'), y: join('y') };
    },
    async layerEnstrophy() {
      const enstrophies = await mapLayers(stack, (state) =>
        createDiagnostics(state, moment, time).enstrophy(),
      );
      return { x: Float64Array.from(heights), y: Float64Array.from(enstrophies) };
    },
    verticalModes() {
      const y = Float64Array.from(modes.eigenvalues, (value) =>
        Math.sqrt(value + params.deformationRadius ** -2),
      );
      return { x: y.map((_, m) => m), y };
    },
  };
}

/** Reads the layers one at a time, since they share scratch buffers. */
async function mapLayers<T>({ layers }: LayerStack, read: (state: LayerState) => Maybe<T>): Promise<T[]> {
  const results: T[] = [];
  for (const state of layers) results.push(await read(state));
  return results;
}

/** The mean with weights that add up to 1. It is exact where the values are all the same. */
function average(values: readonly number[], weights: readonly number[]): number {
  return values.reduce((mean, value, l) => mean + weights[l] * (value - values[0]), values[0]);
}
