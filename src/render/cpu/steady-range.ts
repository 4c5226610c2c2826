/** The range stays put while the field's peak is between these shares of it. */
const FADED = 0.5;
const SATURATED = 1.15;

/** The share of the way to a new range that each frame goes. */
const EASING = 0.05;

/** Further out than this factor, easing would show many frames that are blank or all one colour. */
const FAR = 3;

/** A colour range that follows a field's peak without flickering, and lets a field that weakens be seen to fade. */
export class SteadyRange {
  private range = 0;
  private subject: readonly unknown[] = [];

  /** The range for the next frame. It starts afresh when any part of `subject` changes. */
  follow(peak: number, ...subject: unknown[]): number {
    const share = peak / this.range;
    if (subject.some((part, k) => part !== this.subject[k]) || !(share < FAR && share > FADED / FAR))
      this.range = peak;
    else if (share > SATURATED) this.range += EASING * (peak / SATURATED - this.range);
    else if (share < FADED) this.range += EASING * (peak / FADED - this.range);
    this.subject = subject;
    return this.range || 1;
  }
}
