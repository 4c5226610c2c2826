/** The range stays put while the field's peak is between these shares of it. */
const FADED = 0.5;
const SATURATED = 1.15;

/** The time constant with which the range moves, in seconds of play. */
const EASING_SECONDS = 0.6;

/** The range jumps when it is off by more than this factor, since easing would show many blank or saturated frames. */
const FAR = 3;

/** A colour range that follows a field's peak without flickering, and lets a field that weakens be seen to fade. */
export class SteadyRange {
  private range = 0;
  private key?: string;

  /** The range `seconds` after the last. It starts afresh when `key` changes, or time has gone back. */
  follow(peak: number, key: string, seconds: number): number {
    const share = peak / this.range;
    const easing = 1 - Math.exp(-seconds / EASING_SECONDS);
    if (key !== this.key || !(seconds >= 0 && share < FAR && share > FADED / FAR)) this.range = peak;
    else if (share > SATURATED) this.range += easing * (peak / SATURATED - this.range);
    else if (share < FADED) this.range += easing * (peak / FADED - this.range);
    this.key = key;
    return this.range || 1;
  }
}
