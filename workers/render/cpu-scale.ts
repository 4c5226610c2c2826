import type { Size } from '../render-protocol.js';

/** A moving picture shrinks when painting exceeds SLOW_PAINTING_MS, and grows again under QUICK_PAINTING_MS. */
const SLOW_PAINTING_MS = 28;
const QUICK_PAINTING_MS = 11;
const SHRINK = Math.SQRT1_2;
const FRAMES_BETWEEN_RESIZES = 20;

/** A picture shrinks to no fewer pixels than this, and no picture on the processor has more than that. */
const FEWEST_PIXELS = 720 * 720;
const MOST_PIXELS = 3840 * 2160;

/** The size at which the CPU painter draws. A still picture gets every pixel, and a moving one as many as time allows. */
export class CpuScale {
  private scale = 1;
  private recent = { frames: 0, milliseconds: 0 };

  choose({ width, height }: Size, isMoving: boolean): number {
    const [least, most] = [FEWEST_PIXELS, MOST_PIXELS].map((pixels) =>
      Math.min(Math.sqrt(pixels / (width * height)), 1),
    );
    this.scale = Math.max(least, Math.min(this.scale, most));
    return isMoving ? this.scale : most;
  }

  /** Notes how long a frame of a moving picture took. */
  record(milliseconds: number): void {
    const { recent } = this;
    recent.milliseconds += milliseconds;
    const isSlow = recent.milliseconds > 2 * FRAMES_BETWEEN_RESIZES * SLOW_PAINTING_MS;
    if (++recent.frames < FRAMES_BETWEEN_RESIZES && !isSlow) return;
    const mean = recent.milliseconds / recent.frames;
    if (mean > SLOW_PAINTING_MS) this.scale *= SHRINK;
    else if (mean < QUICK_PAINTING_MS) this.scale /= SHRINK;
    this.recent = { frames: 0, milliseconds: 0 };
  }
}
