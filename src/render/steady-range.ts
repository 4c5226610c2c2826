/** The range stays put while the field's peak is between these shares of it. */
const FADED = 0.5;
const SATURATED = 1.15;

/** The share of the way to a new range that each frame goes. */
const EASING = 0.05;

/** The range jumps when it is off by more than this factor, since easing would show many blank or saturated frames. */
const FAR = 3;

/** A colour range that follows a field's peak without flickering, and lets a field that weakens be seen to fade. */
export class SteadyRange {
  private range = 0;
  private key: readonly unknown[] = [];

  /** The range for the next frame, which starts afresh when any part of `key` changes. */
  follow(peak: number, ...key: unknown[]): number {
    const share = peak / this.range;
    if (key.some((part, k) => part !== this.key[k]) || !(share < FAR && share > FADED / FAR))
      this.range = peak;
    else if (share > SATURATED) this.range += EASING * (peak / SATURATED - this.range);
    else if (share < FADED) this.range += EASING * (peak / FADED - this.range);
    this.key = key;
    return this.range || 1;
  }
}
