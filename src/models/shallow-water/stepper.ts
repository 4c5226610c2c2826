import type { Flow } from '../../kernels/waves/wave-kernels.js';
import { findEtdRk4Weights, findEtdWeights } from '../../numerics/exponential-step.js';
import { rungeKuttaStages } from '../../numerics/runge-kutta.js';
import { ImplicitWaves } from './implicit-waves.js';
import type { Water } from './water.js';

/** A flow and, for the leapfrog schemes, the flow a time `gap` earlier. A gap of zero means that there is none. */
export interface Levels {
  readonly now: Flow;
  readonly past: Flow;
  gap: number;
}

export const leaps = (stepper: string): boolean => stepper === 'leapfrog' || stepper === 'semi-implicit';

/** The schemes in time (Mesinger and Arakawa 1976, chapter IV). Each fills `end`, leaves `start` alone, and integrates the linear drag exactly. */
export class Stepper {
  private readonly water: Water;
  private readonly rates: Flow;
  private readonly trial: Flow;
  private spare?: Flow;
  private implicit?: ImplicitWaves;

  constructor(water: Water) {
    this.water = water;
    this.rates = water.allocate();
    this.trial = water.allocate();
  }

  /** `step` may be less than the `whole` step. `deepest` is the greatest depth at the start. */
  advance(end: Levels, start: Levels, step: number, whole: number, deepest: number): void {
    const { stepper, drag } = this.water.params;
    end.gap = leaps(stepper) ? whole : 0;
    if (leaps(stepper)) this.leapfrog(end, start, whole, step / whole, deepest);
    else if (stepper === 'rk4' && drag > 0) this.rungeKuttaWithDrag(end.now, start.now, step);
    else if (stepper === 'rk4') this.rungeKutta(end.now, start.now, step);
    else this.forwardBackward(end.now, start.now, step);
  }

  private rungeKutta(end: Flow, start: Flow, step: number): void {
    const { water, rates, trial } = this;
    for (const { index, weight, reach } of rungeKuttaStages(step)) {
      water.tendency(rates, index === 0 ? start : trial);
      water.combine(end, 1, index === 0 ? start : end, weight, rates);
      if (reach > 0) water.combine(trial, 1, start, reach, rates);
    }
    water.relax(end, step);
  }

  /** ETDRK4, whose stages are given at `findEtdRk4Weights`. */
  private rungeKuttaWithDrag(end: Flow, start: Flow, step: number): void {
    const { water, rates, trial } = this;
    const last = (this.spare ??= water.allocate());
    const { half, decay, weights } = findEtdRk4Weights(water.params.drag, step);
    for (const { index, weight } of rungeKuttaStages(step)) {
      water.tendency(rates, [start, trial, trial, last][index]);
      const drag = { decay: index === 0 ? decay : 1, gain: weights[index] };
      water.combineWithDrag(end, index === 0 ? start : end, weight, drag, rates);
      if (index < 2) water.combineWithDrag(trial, start, step / 2, half, rates);
      if (index === 0) water.combineWithDrag(last, trial, -step / 2, { ...half, gain: -half.gain }, rates);
      if (index === 2) water.combineWithDrag(last, last, step, { decay: 1, gain: 2 * half.gain }, rates);
    }
    water.relax(end, step);
  }

  /**
   * Section 5: the height goes forward, and the velocity then feels the new height. Each takes the midpoint rule while
   * the other is held, since a forward step of advection or of the Coriolis force would be unstable.
   */
  private forwardBackward(end: Flow, start: Flow, step: number): void {
    const { water, rates, trial } = this;
    const flow = { ...start };
    const [half, whole] = [step / 2, step].map((span) => findEtdWeights(water.params.drag, span));
    for (const names of [['height'], ['u', 'v']] as const) {
      water.tendency(rates, flow);
      water.combineWithDrag(trial, start, step / 2, half, rates, names);
      for (const name of names) flow[name] = trial[name];
      water.tendency(rates, flow);
      water.combineWithDrag(end, start, step, whole, rates, names);
      water.relax(end, step, names);
      for (const name of names) flow[name] = end[name];
    }
  }

  /** Sections 4, 6 and 9. A `share` of a step moves both levels that far along a whole one, so the gap is kept. */
  private leapfrog(end: Levels, start: Levels, step: number, share: number, deepest: number): void {
    const { water, rates, trial: past } = this;
    const { now, gap } = start;
    const next = end.now;
    const curvature = end.past;
    const findCurvature = (): void => {
      water.combine(curvature, 1, next, 1, past);
      water.combine(curvature, 1, curvature, -2, now);
    };

    // Without a past, the step is a forward one. With one, that is moved along its line to be a step ago.
    const stretch = gap > 0 ? step / gap : 0;
    const span = gap > 0 ? 2 * step : step;
    water.combine(past, 1 - stretch, now, stretch, gap > 0 ? start.past : now);
    water.tendency(rates, now, past);
    const drag = findEtdWeights(water.params.drag, span);
    water.combineWithDrag(next, past, span, drag, rates);
    if (water.params.stepper === 'semi-implicit') {
      findCurvature();
      (this.implicit ??= new ImplicitWaves(water)).solve(curvature, span / 2, drag.gain / 2, deepest, rates);
      water.combine(next, 2, now, -1, past);
      water.combine(next, 1, next, 1, curvature);
    }
    water.relax(next, span);
    if (gap === 0) water.combine(past, 2, now, -1, next);

    findCurvature();
    water.combine(end.past, 1, now, water.params.asselin, curvature);
    if (share === 1) return;
    water.combine(end.past, 1 - share, past, share, end.past);
    water.combine(next, 1 - share, now, share, next);
  }
}
