import type { Keyframe } from '../render-protocol.js';

/** A frame that is later than this many intervals is skipped, if the one after it has come. */
const LATEST_INTERVALS = 2;

/** One frame of a keyframe. */
export interface Position {
  readonly keyframe: Keyframe;
  readonly index: number;
}

/** The keyframes of one view, from the one that is shown on. Times are by the render worker's clock. */
export class KeyframeQueue {
  private readonly keyframes: Keyframe[] = [];
  /** The last frame that was taken from the first keyframe, or -1. */
  private index = -1;
  /** This clock minus the sender's. The quickest message gives the best estimate. */
  private offset = Infinity;

  /** `release` is called for each keyframe that is no longer needed. */
  constructor(private readonly release: (keyframe: Keyframe) => void) {}

  add(keyframe: Keyframe, now: number): void {
    const { keyframes } = this;
    this.offset = Math.min(this.offset, now - keyframe.sentAt);
    if (keyframe.isChange) this.dropFirst(keyframes.length);
    keyframes.push(keyframe);
    // A page that takes no frames must not make keyframes pile up.
    this.skipLate(now);
  }

  /** The frame that was last taken, unless a later one must be taken first. */
  get current(): Position | undefined {
    return this.index < 0 ? undefined : { keyframe: this.keyframes[0], index: this.index };
  }

  /** When the next frame is due. It is infinite if there is none. */
  get nextDue(): number {
    const { next } = this;
    return next ? this.dueOf(next) : Infinity;
  }

  /** Moves on to the next frame, past any that are too late, and returns it. */
  take(now: number): Position | undefined {
    this.skipLate(now);
    const { next } = this;
    if (next) this.moveTo(next);
    return next;
  }

  private get next(): Position | undefined {
    return this.keyframes.length > 0
      ? this.after({ keyframe: this.keyframes[0], index: this.index })
      : undefined;
  }

  private after({ keyframe, index }: Position): Position | undefined {
    if (index + 1 < keyframe.frames) return { keyframe, index: index + 1 };
    const following = this.keyframes.at(this.keyframes.indexOf(keyframe) + 1);
    return following && { keyframe: following, index: 0 };
  }

  private skipLate(now: number): void {
    for (let { next } = this; next && this.after(next); { next } = this) {
      if (now - this.dueOf(next) <= LATEST_INTERVALS * next.keyframe.interval) return;
      this.moveTo(next);
    }
  }

  private moveTo({ keyframe, index }: Position): void {
    this.dropFirst(this.keyframes.indexOf(keyframe));
    this.index = index;
  }

  private dropFirst(count: number): void {
    for (const keyframe of this.keyframes.splice(0, count)) this.release(keyframe);
    this.index = -1;
  }

  private dueOf({ keyframe: { due, interval }, index }: Position): number {
    return due + index * interval + this.offset;
  }
}
