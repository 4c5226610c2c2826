import { toOutput } from '../shared/legacy.js';
import { clamp } from '../../numerics/geometry.js';
import { rungeKuttaStages } from '../../numerics/runge-kutta.js';
import type { DisplayList } from '../../display/display-list.js';
import type { Layout } from '../../display/layout.js';
import type { Equations, Moment } from '../shared/array-model.js';
import type { DrawRequest, Params, Reading, Settings } from '../shared/model.js';
import { createPattern, type Pattern } from '../shared/pattern.js';
import type { Stroke } from '../shared/results.js';
import { sameData } from '../../plain-data.js';
import { RADIANS_PER_RK4_STEP } from '../shared/time-step.js';
import { allocateState, Atmosphere, type State } from './atmosphere.js';
import { Damping } from './damping.js';
import { CEILING, MOST_LAYERS, type Scheme, type SigmaParams } from './description.js';
import { SigmaDrawing } from './draw.js';
import { Dynamics } from './dynamics.js';
import { Fields } from './fields.js';
import { readingOf } from './reading.js';
import { groundHeights } from './terrain.js';

/** A bound on the speed of the fastest wave, the Lamb wave, in m/s. */
const LAMB_SPEED = 340;

/** RK4 is stable up to 2√2 radians a step, which leaves room for the damping. */
const RADIANS_PER_STEP = 2.4;

/** The most that strokes and `initial` take the air from rest, in kelvin and m/s. */
const MOST_WARMING = 20;
const MOST_WIND = 50;

/** Beyond these a run has blown up: m/s, kelvin, and Pa at η = 1. */
const WILDEST_WIND = 300;
const COLDEST = 50;
const LOWEST_PRESSURE = 20_000;

/** The radius of a touch, as a share of the width. */
const TOUCH = 1 / 32;

/** A change to any other parameter lays the air afresh. */
const GENTLE: readonly string[] = ['coriolis', 'damping', 'timeStep'];

const NAMES = ['pressure', 'temperature', 'u', 'v'] as const;

/** The longest stable step for still air. */
export function longestStep({ width, coriolis }: SigmaParams, columns: number): number {
  return RADIANS_PER_STEP / ((2 * LAMB_SPEED * columns) / width + Math.abs(coriolis));
}

export class SigmaEquations implements Equations<State> {
  readonly layout: Layout;
  private readonly settings: Settings;
  private params: SigmaParams;
  private air!: Atmosphere;
  private dynamics!: Dynamics;
  private damping!: Damping;
  private fields!: Fields;
  private drawing!: SigmaDrawing;
  private rate!: State;
  private stage!: State;

  constructor(settings: Settings) {
    this.settings = settings;
    this.params = settings.params as SigmaParams;
    const { width } = this.params;
    this.layout = {
      kind: 'plane',
      extent: { xMin: 0, xMax: width, yMin: 0, yMax: CEILING },
      stretch: true,
      axes: true,
      touch: { radius: TOUCH * width, speed: 1 },
    };
    this.build();
  }

  /** There is room for the most layers, so that their number can change during a run. */
  allocate(): State {
    return allocateState(this.settings.resolution, MOST_LAYERS);
  }

  initialise(state: State): void {
    const { initial, seed } = this.settings;
    for (const name of NAMES) state[name].fill(0).set(this.air.rest[name]);
    const extent = { xMin: 0, xMax: this.roomWidth, yMin: 0, yMax: CEILING };
    const pattern = createPattern(initial, extent, seed);
    this.warm(state, (x, y) => (y > CEILING ? 0 : pattern(x, y)));
  }

  chooseStep({ state }: Moment<State>): number {
    const { params, dynamics } = this;
    const { columns, rows, spacing, levels } = this.air;
    if (params.timeStep > 0) return params.timeStep;
    dynamics.continuity(this.rate.pressure, state);
    let fastest = 0;
    for (let i = 0; i < columns; i++) {
      const perPascal = levels.count / state.pressure[i];
      for (let at = i * rows; at < (i + 1) * rows; at++) {
        const crossing = Math.abs(state.u[at]) / spacing + Math.abs(dynamics.sinking[at]) * perPascal;
        if (crossing > fastest) fastest = crossing;
      }
    }
    const stable = 1 / (1 / longestStep(params, columns) + fastest);
    return Math.min(stable, RADIANS_PER_RK4_STEP / Math.abs(params.coriolis));
  }

  advance(end: State, { state: start }: Moment<State>, step: number): void {
    const { rate, stage, dynamics } = this;
    const { coriolis, damping } = this.params;
    for (const name of NAMES) end[name].set(start[name]);
    for (const { index, weight, reach } of rungeKuttaStages(step)) {
      const now = index === 0 ? start : stage;
      dynamics.tendency(rate, now, coriolis);
      if (damping > 0) this.damping.add(rate, now, dynamics.sinking, damping);
      for (const name of NAMES) {
        const [from, change, sum, next] = [start[name], rate[name], end[name], stage[name]];
        for (let at = 0; at < change.length; at++) {
          sum[at] += weight * change[at];
          next[at] = from[at] + reach * change[at];
        }
      }
    }
  }

  findFault({ pressure, temperature, u }: State): string | undefined {
    const { columns, rows, levels } = this.air;
    let isSound = true;
    for (let i = 0; i < columns; i++) {
      isSound &&= pressure[i] > LOWEST_PRESSURE;
      for (let at = i * rows; at < i * rows + levels.count; at++)
        isSound &&= Math.abs(u[at]) < WILDEST_WIND && temperature[at] > COLDEST;
    }
    return isSound ? undefined : 'the ground is too steep for these layers, or the air too disturbed';
  }

  output(...[moment]: Parameters<Equations<State>['output']>) {
    return toOutput(this.read(moment));
  }

  read(moment: Moment<State>): Reading {
    return readingOf(this.fields, moment);
  }

  draw({ state }: Moment<State>, request: DrawRequest): DisplayList {
    return this.drawing.draw(state, request);
  }

  setParams(params: Params, { state }: Moment<State>): void {
    const before: Params = this.params;
    this.params = params as SigmaParams;
    if (Object.keys(params).every((name) => GENTLE.includes(name) || sameData(params[name], before[name])))
      return;
    this.build();
    this.initialise(state);
  }

  applyStroke(
    { x, y, radius = TOUCH * this.params.width, warming = 0, u = 0 }: Stroke,
    { state }: Moment<State>,
  ): void {
    const { columns, rows, spacing, sill, levelHeights } = this.air;
    const { width } = this.params;
    const middle = x >= this.roomWidth && x < width ? x - this.roomWidth : x;
    const across = Math.max(radius, spacing);
    // It is round in a picture twice as wide as it is high.
    const up = (2 * across * CEILING) / width;
    const footprint: Pattern = (east, height) =>
      Math.exp(-(((east - middle) / across) ** 2) - ((height - y) / up) ** 2);
    this.warm(state, (east, height) => warming * footprint(east, height));
    for (let i = 1; i < columns; i++) {
      for (let at = i * rows + sill[i]; at < (i + 1) * rows - 1; at++) {
        const push = u * footprint((i * spacing) % this.roomWidth, levelHeights[at]);
        state.u[at] += limited(push, state.u[at], MOST_WIND);
      }
    }
  }

  private get roomWidth(): number {
    return this.params.width / this.air.rooms.length;
  }

  private build(): void {
    const { params } = this;
    const { resolution, method } = this.settings;
    this.air = new Atmosphere(method as Scheme, params, groundHeights(params, resolution));
    this.dynamics = new Dynamics(this.air, method as Scheme);
    this.damping = new Damping(this.air);
    this.fields = new Fields(this.air, this.dynamics);
    this.drawing = new SigmaDrawing(this.fields);
    [this.rate, this.stage] = [0, 1].map(() => allocateState(resolution, params.layers));
  }

  /** In every room alike. */
  private warm({ temperature }: State, pattern: Pattern): void {
    const { columns, rows, spacing, levels, floor, rest, temperatureHeights } = this.air;
    for (let i = 0; i < columns; i++) {
      const x = ((i + 0.5) * spacing) % this.roomWidth;
      for (let at = i * rows + floor[i]; at < i * rows + levels.count + levels.shift; at++) {
        const warmth = temperature[at] - rest.temperature[at];
        temperature[at] += limited(pattern(x, temperatureHeights[at]), warmth, MOST_WARMING);
      }
    }
  }
}

/** As much of a change as does not take a value further beyond a limit. */
function limited(change: number, value: number, limit: number): number {
  return clamp(change, Math.min(-limit - value, 0), Math.max(limit - value, 0));
}
