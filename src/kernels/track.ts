import type { Stage } from '../numerics/runge-kutta.js';
import type { KernelBuffer, Kernels } from './kernels.js';

/** A place in a Runge-Kutta step: its start, where stages 1 to 3 are evaluated, or its end. */
export type Moment = number;
export const START: Moment = 0;
export const END: Moment = 4;

/** The storage for one quantity through a step. The start is never overwritten, so a step can be taken again. */
export class Track<T> {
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

  at(moment: Moment): T {
    if (moment === START) return this.start;
    if (moment === END) return this.end;
    return moment === 1 ? this.first : this.later;
  }

  /** Where the state for the stage after this one goes. After the last stage it is scratch. */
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

/** One stage of a quantity whose rate of change is `tendency`. */
export function integrate<T extends KernelBuffer>(
  kernels: Kernels,
  track: Track<T>,
  stage: Stage,
  tendency: T,
): void {
  kernels.combine(track.end, [1, stage.index === 0 ? track.start : track.end], [stage.weight, tendency]);
  if (stage.reach !== 0) kernels.combine(track.after(stage.index), [1, track.start], [stage.reach, tendency]);
}
