import type { DrawRequest, Model, Reading } from '../models/shared/model.js';
import type { DisplayList } from '../display/display-list.js';

/**
 * The present time of a run, which may lie inside the model's next step. Only whole steps are ever accepted, so the
 * result does not depend on when anyone looked.
 */
export class Clock {
  time: number;
  readonly model: Model;
  /** The length of the step that the model holds as its attempt, or NaN. */
  private attempted = NaN;

  constructor(model: Model, time = model.time) {
    this.model = model;
    this.time = time;
  }

  /** Takes one whole step towards `time` and returns true, or lands on it and returns false. */
  async stepTowards(time: number): Promise<boolean> {
    const { model } = this;
    if (model.time + model.stepSize > time) {
      this.time = time;
      return false;
    }
    await this.attempt(model.stepSize);
    await this.accept(model.time + model.stepSize);
    return true;
  }

  /** The state at the present time, reached by a shorter step that is not kept. */
  async readNow(layer = 1): Promise<Reading> {
    if (this.time === this.model.time) return this.model.read('start', layer);
    await this.attempt(this.time - this.model.time);
    return this.model.read('attempt', layer);
  }

  /** Does the stepping that a picture at the present time needs. */
  async preparePicture(): Promise<void> {
    const elapsed = this.time - this.model.time;
    if (elapsed > 0 && this.attempted !== elapsed) await this.attempt(this.model.stepSize);
  }

  /** The picture at the present time, interpolated within the next whole step. */
  async draw(request: Omit<DrawRequest, 'fraction'>): Promise<DisplayList> {
    await this.preparePicture();
    const elapsed = this.time - this.model.time;
    return this.model.draw({ ...request, fraction: elapsed > 0 ? elapsed / this.attempted : 0 });
  }

  /** Applies a change at the present time, where the next step then starts. */
  async intervene(change: (model: Model) => Promise<void>): Promise<void> {
    const { time, model } = this;
    if (time > model.time) {
      await this.attempt(time - model.time);
      await this.accept(time);
    }
    this.attempted = NaN;
    await change(model);
  }

  /** Discards the cached attempt, after something else has stepped the model. */
  forgetAttempt(): void {
    this.attempted = NaN;
  }

  private async attempt(step: number): Promise<void> {
    if (this.attempted === step) return;
    this.attempted = NaN;
    try {
      await this.model.attempt(step);
    } catch (error) {
      this.time = this.model.time;
      throw error;
    }
    this.attempted = step;
  }

  private async accept(time: number): Promise<void> {
    this.attempted = NaN;
    await this.model.accept(time);
    this.time = time;
  }
}
