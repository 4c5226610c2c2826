import type { Cue } from '../../workers/protocol.js';

/** A value whose frame is this late is let go without it, since the page may be hidden or its picture broken. */
const GRACE_MS = 2000;

/** Holds back what a worker reports of a playing run, until the picture has caught up with it. */
export class CueList {
  private shown = 0;
  private readonly waiting = new Map<() => void, number>();

  isDue(cue?: Cue): boolean {
    return !cue || cue.keyframe <= this.shown;
  }

  /** Calls back when the picture reaches a cue, which may be at once. */
  at(cue: Cue | undefined, callback: () => void): void {
    if (!cue || this.isDue(cue)) return callback();
    const release = (): void => {
      clearTimeout(timer);
      this.waiting.delete(release);
      callback();
    };
    const timer = setTimeout(release, cue.delay + GRACE_MS);
    this.waiting.set(release, cue.keyframe);
  }

  /** To be called with the keyframe of each frame that is shown. */
  noteShown(keyframe: number): void {
    this.shown = keyframe;
    for (const [release, wanted] of this.waiting) if (wanted <= keyframe) release();
  }
}
