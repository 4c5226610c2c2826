import type { Flow } from '../../../kernels/waves/wave-kernels.js';
import { findEtdRk4Weights, findEtdWeights } from '../../../numerics/exponential-step.js';
import { rungeKuttaStages } from '../../../numerics/runge-kutta.js';
import { ImplicitWaves } from './implicit-waves.js';
import type { DiscreteSystem } from './discrete-system.js';

/** A flow and, for the leapfrog schemes, the flow a time `gap` earlier. A gap of zero means that there is none. */
export interface Levels {
  readonly now: Flow;
  readonly past: Flow;
  gap: number;
}

export const isLeapfrog = (stepper: string): boolean => stepper === 'leapfrog' || stepper === 'semi-implicit';

/** The schemes in time (Mesinger and Arakawa 1976, chapter IV). Each fills `end`, leaves `start` alone, and integrates the linear drag exactly. */
export class Stepper {
  private readonly rates: Flow;
  private readonly trial: Flow;
  private spare?: Flow;
  private implicit?: ImplicitWaves;

  constructor(private readonly system: DiscreteSystem) {
    this.rates = system.allocate();
    this.trial = system.allocate();
  }

  /** `step` may be less than the `whole` step. `maxDepth` is the depth of the fastest gravity waves. */
  advance(end: Levels, start: Levels, step: number, whole: number, maxDepth: number): void {
    const { stepper, drag } = this.system.params;
    end.gap = isLeapfrog(stepper) ? whole : 0;
    if (isLeapfrog(stepper)) this.leapfrog(end, start, whole, step / whole, maxDepth);
    else if (stepper === 'rk4' && drag > 0) this.rungeKuttaWithDrag(end.now, start.now, step);
    else if (stepper === 'rk4') this.rungeKutta(end.now, start.now, step);
    else this.forwardBackward(end.now, start.now, step);
  }

  private rungeKutta(end: Flow, start: Flow, step: number): void {
    const { system, rates, trial } = this;
    for (const { index, weight, reach } of rungeKuttaStages(step)) {
      system.tendency(rates, index === 0 ? start : trial);
      system.combine(end, 1, index === 0 ? start : end, weight, rates);
      if (reach > 0) system.combine(trial, 1, start, reach, rates);
    }
    system.relax(end, step);
  }

  /** ETDRK4, whose stages are given at `findEtdRk4Weights`. */
  private rungeKuttaWithDrag(end: Flow, start: Flow, step: number): void {
    const { system, rates, trial } = this;
    const last = (this.spare ??= system.allocate());
    const { half, decay, weights } = findEtdRk4Weights(system.params.drag, step);
    for (const { index, weight } of rungeKuttaStages(step)) {
      system.tendency(rates, [start, trial, trial, last][index]);
      const drag = { decay: index === 0 ? decay : 1, gain: weights[index] };
      system.stepWithDrag(end, index === 0 ? start : end, weight, drag, rates);
      if (index < 2) system.stepWithDrag(trial, start, step / 2, half, rates);
      if (index === 0) system.stepWithDrag(last, trial, -step / 2, { ...half, gain: -half.gain }, rates);
      if (index === 2) system.stepWithDrag(last, last, step, { decay: 1, gain: 2 * half.gain }, rates);
    }
    system.relax(end, step);
  }

  /**
   * Section 5: the height goes forward, and the velocity then feels the new height. Each takes the midpoint rule while
   * the other is held, since a forward step of advection or of the Coriolis force would be unstable.
   */
  private forwardBackward(end: Flow, start: Flow, step: number): void {
    const { system, rates, trial } = this;
    const flow = { ...start };
    const [half, whole] = [step / 2, step].map((span) => findEtdWeights(system.params.drag, span));
    for (const names of [['height'], ['u', 'v']] as const) {
      system.tendency(rates, flow);
      system.stepWithDrag(trial, start, step / 2, half, rates, names);
      for (const name of names) flow[name] = trial[name];
      system.tendency(rates, flow);
      system.stepWithDrag(end, start, step, whole, rates, names);
      system.relax(end, step, names);
      for (const name of names) flow[name] = end[name];
    }
  }

  /** Sections 4, 6 and 9. A `share` of a step moves both levels that far along a whole one, so the gap is kept. */
  private leapfrog(end: Levels, start: Levels, step: number, share: number, maxDepth: number): void {
    const { system, rates, trial: past } = this;
    const { now, gap } = start;
    const { now: next, past: curvature } = end;
    const findCurvature = (): void => {
      system.combine(curvature, 1, next, 1, past);
      system.combine(curvature, 1, curvature, -2, now);
    };

    // Without a past, the step is a forward one. With one, it is interpolated linearly to one step ago.
    const stretch = gap > 0 ? step / gap : 0;
    const span = gap > 0 ? 2 * step : step;
    system.combine(past, 1 - stretch, now, stretch, gap > 0 ? start.past : now);
    system.tendency(rates, now, past);
    const drag = findEtdWeights(system.params.drag, span);
    system.stepWithDrag(next, past, span, drag, rates);
    if (system.params.stepper === 'semi-implicit') {
      findCurvature();
      this.implicit ??= new ImplicitWaves(system);
      this.implicit.solve(curvature, span / 2, drag.gain / 2, maxDepth, rates);
      system.combine(next, 2, now, -1, past);
      system.combine(next, 1, next, 1, curvature);
    }
    system.relax(next, span);
    if (gap === 0) system.combine(past, 2, now, -1, next);

    findCurvature();
    system.combine(end.past, 1, now, system.params.asselin, curvature);
    if (share === 1) return;
    system.combine(end.past, 1 - share, past, share, end.past);
    system.combine(next, 1 - share, now, share, next);
  }
}
