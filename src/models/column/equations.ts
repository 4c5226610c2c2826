import { toOutput } from '../shared/legacy.js';
import type { DisplayList } from '../../display/display-list.js';
import type { Layout } from '../../display/layout.js';
import type { Equations, Moment } from '../shared/array-model.js';
import type { DrawRequest, Params, Reading, Settings } from '../shared/model.js';
import { createPattern } from '../shared/pattern.js';
import type { Stroke } from '../shared/results.js';
import { RADIANS_PER_RK4_STEP } from '../shared/time-step.js';
import { growthAt, SOUND_SPEED } from './column.js';
import { TOP, type ColumnParams } from './description.js';
import { draw } from './draw.js';
import { spectrumLength } from './spectrum.js';
import { Twins, ZIGZAG, type State } from './twins.js';

/** For each method, the radians that the fastest wave turns in an inner step: at most, and by default; and the most that f turns by default. */
const RADIANS: Readonly<Record<string, { most: number; usual: number; inertial: number }>> = {
  hydrostatic: { most: 2.5, usual: 0.6, inertial: RADIANS_PER_RK4_STEP },
  compressible: { most: 1, usual: 0.1, inertial: 0.03 },
};

/** A step of the model is at most so many inner steps. */
const MOST_INNER_STEPS = 100;

/** The radius of a touch, as a share of the wavelength. The narrowest is a share of the shortest wave. */
const TOUCH = 1 / 12;
const NARROWEST = 0.4;

/** A touch is this many times as high as it is wide, in shares of the slice. */
const FLATNESS = 0.6;

/** The strength of the zigzag along the slice, whose middle is at 0 and whose width is 1. */
const PRESETS: Readonly<Record<string, (x: number) => number>> = {
  zigzag: (x) => Math.cos(2 * Math.PI * x),
  patch: (x) => 2 * Math.exp(-((x / 0.08) ** 2)),
  rest: () => 0,
};

/** The longest stable inner step, and the usual one. The fastest wave runs sideways at the speed of sound. */
export function innerSteps(method: string, { wavelength, harmonics, coriolis }: ColumnParams) {
  const frequency = Math.hypot((SOUND_SPEED * 2 * Math.PI * harmonics) / wavelength, coriolis);
  const { most, usual, inertial } = RADIANS[method];
  return {
    longest: most / frequency,
    usual: Math.min(usual / frequency, inertial / Math.abs(coriolis)),
  };
}

export class ColumnEquations implements Equations<State> {
  private readonly settings: Settings;
  private params: ColumnParams;
  private twins: Twins;

  constructor(settings: Settings) {
    this.settings = settings;
    this.params = settings.params as ColumnParams;
    this.twins = new Twins(settings.resolution, settings.method, this.params);
  }

  get layout(): Layout {
    const touch = { radius: TOUCH * this.params.wavelength, speed: 1 };
    return { kind: 'plane', extent: this.twins.extent, stretch: true, axes: true, touch };
  }

  allocate(): State {
    const length = spectrumLength(this.settings.resolution, this.params.harmonics);
    return {
      lorenz: new Float64Array(length),
      charneyPhillips: new Float64Array(length),
      lorenzHistory: new Float64Array(this.twins.history.length),
      charneyPhillipsHistory: new Float64Array(this.twins.history.length),
      radiated: new Float64Array(2),
    };
  }

  initialise(state: State): void {
    const { initial, seed } = this.settings;
    const { wavelength } = this.params;
    if (initial.kind === 'preset') {
      this.warm(state, (x, height, row) => {
        const theta = row === ZIGZAG ? 0.5 : row === ZIGZAG + 1 ? -0.5 : 0;
        return (theta / growthAt(height)) * PRESETS[initial.name](x / wavelength);
      });
    } else {
      const pattern = createPattern(initial, { xMin: 0, xMax: wavelength, yMin: 0, yMax: TOP }, seed);
      this.warm(state, (x, height) => pattern(x + wavelength / 2, height));
    }
    this.record(state, 0);
  }

  /** Steps end on the records of the history. */
  chooseStep({ time }: Moment<State>): number {
    return Math.min(this.twins.history.timeToNext(time), MOST_INNER_STEPS * this.innerStep);
  }

  advance(end: State, { state: start, time }: Moment<State>, step: number): void {
    const { all, history } = this.twins;
    const count = Math.ceil(step / this.innerStep);
    for (const { name, index, spectrum } of all) {
      end[name].set(start[name]);
      end[`${name}History`].set(start[`${name}History`]);
      end.radiated[index] = start.radiated[index] + spectrum.advance(end[name], step / count, count);
    }
    if (history.indexAt(time + step) > history.indexAt(time)) this.record(end, time + step);
  }

  output(...[moment]: Parameters<Equations<State>['output']>) {
    return toOutput(this.read(moment));
  }

  read(moment: Moment<State>): Reading {
    return this.twins.read(moment);
  }

  draw(moment: Moment<State>, { field }: DrawRequest): DisplayList {
    return draw(this.twins, moment, field);
  }

  setParams(params: Params): void {
    this.params = params as ColumnParams;
    this.twins = new Twins(this.settings.resolution, this.settings.method, this.params);
  }

  /** It acts on both grids. In the history it acts now, in the middle of the slice, and shows at once. */
  applyStroke({ x, y, radius, warming = 0, stripes = 0 }: Stroke, { state, time }: Moment<State>): void {
    const { wavelength, harmonics, view } = this.params;
    const share = radius === undefined ? TOUCH : radius / wavelength;
    const middle = view === 'history' ? 0 : x / wavelength - 0.5;
    const across = Math.max(share, NARROWEST / harmonics);
    const up = TOP * Math.max(FLATNESS * share, 0.5 / this.settings.resolution);
    this.warm(state, (east, height, row) => {
      const offset = east / wavelength - middle;
      const footprint = Math.exp(-(((offset - Math.round(offset)) / across) ** 2) - ((height - y) / up) ** 2);
      return (warming + stripes * (-1) ** row) * footprint;
    });
    this.record(state, time);
  }

  private get innerStep(): number {
    return this.params.timeStep || innerSteps(this.settings.method, this.params).usual;
  }

  private warm(state: State, pattern: (x: number, height: number, row: number) => number): void {
    for (const { name, spectrum } of this.twins.all) spectrum.warm(state[name], pattern);
  }

  private record(state: State, time: number): void {
    const { all, history } = this.twins;
    for (const { name, spectrum } of all)
      history.record(state[`${name}History`], time, spectrum.middle(state[name]));
  }
}
