/*
 * The dry hydrostatic equations in a slice between walls (Mesinger and Janjić, eqs 9.3 to 9.9):
 *
 *     Du/Dt = f v - ∂φ/∂x - RT ∂ln p/∂x        DT/Dt = κ T ω / p        ∂φ/∂ln p = -RT
 *     Dv/Dt = -f u                             ∂P/∂t + ∂(P u)/∂x + ∂(P Dη/Dt)/∂η = 0
 *
 * u and v are the winds along and across the slice, T the temperature, φ the geopotential, f the Coriolis parameter, R
 * the gas constant and κ = R/cp. The pressure is p = η P(x), where η is the vertical coordinate, and ω = Dp/Dt.
 * Derivatives along x are at constant η. The step is classical RK4.
 */
import { accumulateStage, rungeKuttaStages } from '../../numerics/runge-kutta.js';
import type { Layout } from '../../display/layout.js';
import { sameData } from '../../plain-data.js';
import type { Equations, Moment } from '../shared/array-model.js';
import type { DrawRequest, Params, Settings } from '../shared/model.js';
import type { Stroke } from '../shared/results.js';
import { RADIANS_PER_RK4_STEP } from '../shared/time-step.js';
import { CEILING, MOST_LAYERS, type Scheme, type SigmaParams } from './description.js';
import { Atmosphere } from './domain/atmosphere.js';
import { buildGround } from './domain/terrain.js';
import { createDrawing } from './draw.js';
import { initialise } from './initial.js';
import { createFields, createOutput } from './output.js';
import { Damping } from './solver/damping.js';
import { Dynamics } from './solver/dynamics.js';
import { allocateState, VARIABLES, type State } from './state.js';
import { applyStroke, TOUCH_RADIUS } from './stroke.js';

/** A bound on the speed of the fastest wave, the Lamb wave, in m/s. */
const LAMB_SPEED = 340;

/** RK4 is stable up to 2√2 radians a step, which leaves room for the damping. */
const RADIANS_PER_STEP = 2.4;

/** Past these limits a run has blown up: m/s, kelvin, and Pa at η = 1. */
const LIMITS = { wind: 300, temperature: 50, pressure: 20_000 };

/** A change to any other parameter resets the air to its initial state. */
const KEEP_STATE: readonly string[] = ['coriolis', 'damping', 'timeStep'];

/** The longest stable step for still air. */
export function longestStep({ width, coriolis }: SigmaParams, columns: number): number {
  return RADIANS_PER_STEP / ((2 * LAMB_SPEED * columns) / width + Math.abs(coriolis));
}

/** Everything that depends on the ground, the layers and the air at rest. */
function createParts({ method, resolution }: Settings, params: SigmaParams) {
  const air = new Atmosphere(method as Scheme, params, buildGround(params, resolution));
  const dynamics = new Dynamics(air);
  const fields = createFields(air, dynamics);
  const [rate, trial] = [0, 1].map(() => allocateState(resolution, params.layers));
  return { air, dynamics, damping: new Damping(air), fields, draw: createDrawing(fields), rate, trial };
}

export class SigmaEquations implements Equations<State> {
  readonly layout: Layout;
  private params: SigmaParams;
  private parts: ReturnType<typeof createParts>;

  constructor(private readonly settings: Settings) {
    this.params = settings.params as SigmaParams;
    const { width } = this.params;
    this.layout = {
      kind: 'plane',
      extent: { xMin: 0, xMax: width, yMin: 0, yMax: CEILING },
      stretch: true,
      axes: true,
      touch: { radius: TOUCH_RADIUS * width, speed: 1 },
    };
    this.parts = createParts(this.settings, this.params);
  }

  /** There is room for the most layers, so that their number can change during a run. */
  allocate(): State {
    return allocateState(this.settings.resolution, MOST_LAYERS);
  }

  initialise(state: State): void {
    initialise(state, this.parts.air, this.settings);
  }

  chooseStep({ state }: Moment<State>): number {
    const { air, dynamics, rate } = this.parts;
    const { columns, rows, spacing, levels } = air;
    if (this.params.timeStep > 0) return this.params.timeStep;
    dynamics.continuity(rate.pressure, state);
    let fastest = 0;
    for (let i = 0; i < columns; i++) {
      const perPascal = levels.count / state.pressure[i];
      for (let at = i * rows; at < (i + 1) * rows; at++) {
        const crossing = Math.abs(state.u[at]) / spacing + Math.abs(dynamics.sinking[at]) * perPascal;
        if (crossing > fastest) fastest = crossing;
      }
    }
    const stable = 1 / (1 / longestStep(this.params, columns) + fastest);
    return Math.min(stable, RADIANS_PER_RK4_STEP / Math.abs(this.params.coriolis));
  }

  advance(end: State, { state: start }: Moment<State>, step: number): void {
    const { rate, trial, dynamics, damping } = this.parts;
    const { coriolis, damping: strength } = this.params;
    for (const name of VARIABLES) end[name].set(start[name]);
    for (const stage of rungeKuttaStages(step)) {
      const now = stage.index === 0 ? start : trial;
      dynamics.tendency(rate, now, coriolis);
      if (strength > 0) damping.add(rate, now, dynamics.sinking, strength);
      for (const name of VARIABLES) accumulateStage(stage, rate[name], start[name], end[name], trial[name]);
    }
  }

  findFault({ pressure, temperature, u }: State): string | undefined {
    const { columns, rows, levels } = this.parts.air;
    let isSound = true;
    for (let i = 0; i < columns; i++) {
      isSound &&= pressure[i] > LIMITS.pressure;
      for (let at = i * rows; at < i * rows + levels.count; at++)
        isSound &&= Math.abs(u[at]) < LIMITS.wind && temperature[at] > LIMITS.temperature;
    }
    return isSound ? undefined : 'the ground is too steep for these layers, or the air too disturbed';
  }

  output({ state }: Moment<State>) {
    return createOutput(this.parts.fields, state);
  }

  draw({ state }: Moment<State>, request: DrawRequest) {
    return this.parts.draw(state, request);
  }

  setParams(params: Params, { state }: Moment<State>): void {
    const before: Params = this.params;
    this.params = params as SigmaParams;
    const changed = Object.keys(params).filter((name) => !sameData(params[name], before[name]));
    if (changed.every((name) => KEEP_STATE.includes(name))) return;
    this.parts = createParts(this.settings, this.params);
    this.initialise(state);
  }

  applyStroke(stroke: Stroke, { state }: Moment<State>): void {
    applyStroke(state, this.parts.air, stroke);
  }
}
