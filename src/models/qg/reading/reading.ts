import { ContourSet } from '../../../contours/contour-set.js';
import type { StageIndex } from '../../../kernels/stage-buffers.js';
import { sumOf } from '../../../numerics/arrays.js';
import { nearestImage } from '../../../numerics/periodic.js';
import { exportContours } from '../../shared/export-contours.js';
import type { Reading } from '../../shared/model.js';
import type { Contours, Profile } from '../../shared/results.js';
import { contoursIn } from '../carriers/contour-carrier.js';
import type { Column } from '../column.js';
import { description } from '../description.js';
import { stiffness } from '../flow.js';
import { census, vortexAreas } from './census.js';
import { diagnosticsAt } from './diagnostics.js';
import { fieldLayers, fieldValues, slopeOf } from './fields.js';
import { gridEnergySpectrum, shellSpectrum } from './spectra.js';
import type { QgState } from './state.js';

/** A sample is the mean over a square of this side, which is under the surgery scale at any resolution. */
const SAMPLE_SIDE = 5e-4;

type Curve = Pick<Profile, 'x' | 'y'>;

interface Run {
  readonly layers: readonly QgState[];
  readonly column: Column;
  readonly steps: number;
}

/** At one moment: the fields and contours of one layer, and the diagnostics and profiles of them all. */
export class QgReading implements Reading {
  private readonly run: Run;
  private readonly state: QgState;
  private readonly moment: StageIndex;
  private readonly time: number;

  constructor(run: Run, layer: number, moment: StageIndex, time: number) {
    this.run = run;
    this.state = run.layers[layer - 1];
    this.moment = moment;
    this.time = time;
  }

  async field(name: string, width = this.state.space.size) {
    const values = await fieldValues(this.state, name, this.moment, width);
    const data = values instanceof Float32Array ? values : new Float32Array(values);
    return { width, height: width, extent: { ...description.extent }, data };
  }

  async sample(name: string, x: number, y: number): Promise<number> {
    const { state } = this;
    const field = { ...(await fieldLayers(state, name, this.moment)), slope: slopeOf(state, name) };
    const [left, bottom] = [nearestImage(x) - SAMPLE_SIDE / 2, y - SAMPLE_SIDE / 2];
    return state.space.kernels.raster.load(field)({
      left,
      bottom,
      pixel: SAMPLE_SIDE,
      width: 1,
      height: 1,
    })[0];
  }

  async diagnostics(names: readonly string[]): Promise<Record<string, number>> {
    const { steps, column } = this.run;
    const has = (name: string): boolean => names.includes(name);
    const wanted = [
      ...names.filter((name) => name !== 'steps'),
      ...(has('diffusivity') ? ['palinstrophy'] : []),
    ];
    const layers = await this.eachLayer(async (state) => {
      const all = diagnosticsAt(state, this.moment, this.time);
      const values: Record<string, number> = {};
      for (const name of wanted) values[name] = await all[name]();
      return values;
    });
    const whole = (name: string): number => {
      const values = layers.map((layer) => layer[name]);
      if (name === 'steps') return steps;
      if (name === 'nodes') return sumOf(values);
      if (name === 'coarsening') return Math.max(...values);
      if (name !== 'diffusivity') return meanOf(values, column.weights);
      const gradients = whole('palinstrophy') || 1;
      return meanOf(
        values,
        layers.map(({ palinstrophy }, l) => (column.weights[l] * palinstrophy) / gradients),
      );
    };
    return Object.fromEntries(names.map((name) => [name, whole(name)]));
  }

  async profile(name: string): Promise<Curve> {
    const { moment, time } = this;
    const { heights, weights, eigenvalues } = this.run.column;
    if (name === 'verticalModes') {
      const y = Float64Array.from(eigenvalues, (value) =>
        Math.sqrt(value + this.state.params.deformationRadius ** -2),
      );
      return { x: y.map((_, m) => m), y };
    }
    if (name === 'layerEnstrophy') {
      const enstrophies = await this.eachLayer((state) => diagnosticsAt(state, moment, time).enstrophy());
      return { x: Float64Array.from(heights), y: Float64Array.from(enstrophies) };
    }
    const curves = await this.eachLayer((state) => this.layerProfile(state, name));
    if (name === 'tracers') {
      const [x, y] = (['x', 'y'] as const).map((axis) =>
        Float64Array.from(curves.flatMap((curve) => [...curve[axis]])),
      );
      return { x, y };
    }
    const [{ x }] = curves;
    return {
      x,
      y: x.map((_, k) =>
        meanOf(
          curves.map(({ y }) => y[k]),
          weights,
        ),
      ),
    };
  }

  private async layerProfile(state: QgState, name: string): Promise<Curve> {
    const { moment } = this;
    const { size, spacing } = state.space;
    const squared = stiffness(state.params);
    if (name === 'energySpectrum' && this.run.layers.length > 1) return gridEnergySpectrum(state, moment);
    if (name === 'energySpectrum')
      return shellSpectrum(state, 'anomaly', moment, (kx, ky) => 1 / squared(kx, ky));
    if (name === 'enstrophySpectrum') return shellSpectrum(state, 'pv', moment, () => 1);
    if (name === 'vortexCensus') return census(await vortexAreas(state, moment), size);
    if (name === 'tracers') return state.tracers.at(moment);
    const y = new Float64Array(size);
    (await fieldValues(state, 'u', moment, size)).forEach((u, k) => (y[Math.floor(k / size)] += u / size));
    return { x: y.map((_, j) => j * spacing - Math.PI), y };
  }

  /** In turn, since layers share scratch. */
  private async eachLayer<T>(read: (state: QgState) => Promise<T> | T): Promise<T[]> {
    const results: T[] = [];
    for (const state of this.run.layers) results.push(await read(state));
    return results;
  }

  /** A method without contours has none to give. */
  async contours(): Promise<Omit<Contours, 'time'>> {
    const contours = contoursIn(this.state.pv)?.contours;
    return contours
      ? exportContours(await contours.at(this.moment), contours.jump)
      : exportContours(new ContourSet(), 0);
  }
}

/** With weights that add up to 1. It is exact where the values are all the same. */
function meanOf(values: readonly number[], weights: readonly number[]): number {
  return values.reduce((mean, value, l) => mean + weights[l] * (value - values[0]), values[0]);
}
