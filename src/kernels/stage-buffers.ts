import type { Stage } from '../numerics/runge-kutta.js';
import type { KernelBuffer, Kernels } from './kernels.js';

/** A point in a Runge-Kutta step: 0 at its start, 1 to 3 where those stages are evaluated, and 4 at its end. */
export type StageIndex = number;
export const START: StageIndex = 0;
export const END: StageIndex = 4;

/** The buffers of one quantity through an RK4 step. The start is never overwritten, so a step can be taken again. */
export class StageBuffers<T> {
  start: T;
  end: T;
  private readonly first: T;
  private readonly later: T;

  /** With `keepFirst`, the value for stage 1 outlasts the step. */
  constructor(make: () => T, keepFirst = false) {
    this.start = make();
    this.end = make();
    this.first = make();
    this.later = keepFirst ? make() : this.first;
  }

  at(stageIndex: StageIndex): T {
    if (stageIndex === START) return this.start;
    if (stageIndex === END) return this.end;
    return stageIndex === 1 ? this.first : this.later;
  }

  /** The buffer for the state at which the next stage is evaluated. After the last stage it is scratch. */
  after(stage: number): T {
    return stage === 0 ? this.first : this.later;
  }

  all(): T[] {
    return [...new Set([this.start, this.end, this.first, this.later])];
  }

  accept(): void {
    [this.start, this.end] = [this.end, this.start];
  }
}

/** One RK4 stage: end += weight × tendency, and the next stage's state = start + reach × tendency. */
export function integrateStage<T extends KernelBuffer>(
  kernels: Kernels,
  buffers: StageBuffers<T>,
  stage: Stage,
  tendency: T,
): void {
  kernels.combine(
    buffers.end,
    [1, stage.index === 0 ? buffers.start : buffers.end],
    [stage.weight, tendency],
  );
  if (stage.reach !== 0)
    kernels.combine(buffers.after(stage.index), [1, buffers.start], [stage.reach, tendency]);
}
