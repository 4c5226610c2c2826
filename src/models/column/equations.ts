/*
 * Small standing waves in isothermal air at rest (Herzog and Gassmann 2005, eqs 16 to 20):
 *
 *   du/dt = f v - k p / ρ      dv/dt = -f u      dθ/dt = -N² θ₀ w / g
 *   dw/dt = -(∂p/∂z + g p / c²) / ρ + g θ / θ₀      dp/dt = ρ g w + ρ c² (k u - ∂w/∂z)
 *
 * The velocities u and v vary as cos(kx + phase); the upward velocity w, pressure p and potential temperature θ vary as
 * sin(kx + phase). ρ and θ₀ are the density and potential temperature at rest, f is the Coriolis parameter, g gravity,
 * N the buoyancy frequency and c the speed of sound. w = 0 at the ground and at a lid; a radiating top has p = ρ N w / k.
 * Heating relaxes one θ towards a target. The hydrostatic method drops dw/dt, and works in pressure coordinates.
 */
import type { Layout } from '../../display/layout.js';
import type { Equations, Moment } from '../shared/array-model.js';
import type { DrawRequest, Params, Settings } from '../shared/model.js';
import type { Stroke } from '../shared/results.js';
import { RADIANS_PER_RK4_STEP } from '../shared/time-step.js';
import type { ColumnParams } from './description.js';
import { draw } from './draw.js';
import { SOUND_SPEED } from './grid.js';
import { createInitialWarming } from './initial.js';
import { createOutput, findExtent } from './output.js';
import { GridPair, type State } from './state.js';
import { createStrokeWarming, STROKE_RADIUS } from './stroke.js';

/** dt × ω of the fastest wave in an inner step, at most and by default, and the default's limit on dt × |f|. */
const RADIANS: Readonly<Record<string, { most: number; usual: number; inertial: number }>> = {
  hydrostatic: { most: 2.5, usual: 0.6, inertial: RADIANS_PER_RK4_STEP },
  compressible: { most: 1, usual: 0.1, inertial: 0.03 },
};

/** A step of the model is at most so many inner steps. */
const MOST_INNER_STEPS = 100;

/** The longest stable inner step, and the usual one. The fastest wave runs sideways at the speed of sound. */
export function findInnerSteps(method: string, { wavelength, harmonics, coriolis }: ColumnParams) {
  const frequency = Math.hypot((SOUND_SPEED * 2 * Math.PI * harmonics) / wavelength, coriolis);
  const { most, usual, inertial } = RADIANS[method];
  return { longest: most / frequency, usual: Math.min(usual / frequency, inertial / Math.abs(coriolis)) };
}

export class ColumnEquations implements Equations<State> {
  private pair: GridPair;

  constructor(private readonly settings: Settings) {
    this.pair = new GridPair(settings, settings.params as ColumnParams);
  }

  get layout(): Layout {
    const touch = { radius: STROKE_RADIUS * this.pair.params.wavelength, speed: 1 };
    return { kind: 'plane', extent: findExtent(this.pair), stretch: true, axes: true, touch };
  }

  allocate = () => this.pair.allocate();
  initialise = (state: State) => this.pair.warm(state, 0, createInitialWarming(this.settings));
  output = (moment: Moment<State>) => createOutput(this.pair, moment);
  draw = (moment: Moment<State>, { field }: DrawRequest) => draw(this.pair, moment, field);

  /** Steps end on the records of the history. */
  chooseStep({ time }: Moment<State>): number {
    return Math.min(this.pair.history.timeToNext(time), MOST_INNER_STEPS * this.innerStep);
  }

  advance(end: State, { state: start, time }: Moment<State>, step: number): void {
    const { spectra, history } = this.pair;
    const count = Math.ceil(step / this.innerStep);
    for (const key of Object.keys(end) as (keyof State)[]) end[key].set(start[key]);
    spectra.forEach((each, n) => (end.radiated[n] += each.advance(end[each.key], step / count, count)));
    if (history.indexAt(time + step) > history.indexAt(time)) this.pair.record(end, time + step);
  }

  setParams(params: Params): void {
    this.pair = new GridPair(this.settings, params as ColumnParams);
  }

  applyStroke(stroke: Stroke, { state, time }: Moment<State>): void {
    this.pair.warm(state, time, createStrokeWarming(stroke, this.pair.params, this.settings.resolution));
  }

  private get innerStep(): number {
    return this.pair.params.timeStep || findInnerSteps(this.settings.method, this.pair.params).usual;
  }
}
