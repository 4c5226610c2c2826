import { extent } from '../../../numerics/arrays.js';
import { clamp, type Extent } from '../../../numerics/geometry.js';
import type { Layout } from '../../../display/layout.js';

/** The room above and below the first shape, over its height. */
const HEADROOM = 0.55;

export const TOUCH_RADIUS = 0.02;

/** Graphs one under another. The top one has the model's own coordinates. */
export class Lanes {
  readonly low: number;
  readonly high: number;
  private readonly middle: number;
  /** The height of a lane. */
  readonly pitch: number;

  constructor(shape: Float64Array) {
    const { min, max } = extent(shape);
    this.low = Math.min(min, 0);
    this.high = max > 0 || min < 0 ? Math.max(max, 0) : 1;
    this.middle = (this.low + this.high) / 2;
    this.pitch = (1 + 2 * HEADROOM) * (this.high - this.low);
  }

  layout(count: number): Layout {
    const touch = { radius: TOUCH_RADIUS, speed: 0 };
    return { kind: 'plane', extent: this.extent(count), stretch: true, axes: true, touch };
  }

  /** The lane nearest to a height in the picture, and the value that the height stands for there. */
  locate(y: number, count: number): { lane: number; value: number } {
    const lane = clamp(Math.round((this.middle - y) / this.pitch), 0, count - 1);
    const { yMin, yMax } = this.extent(1);
    return { lane, value: clamp(y + lane * this.pitch, yMin, yMax) };
  }

  extent(count: number): Extent {
    const yMax = this.middle + this.pitch / 2;
    return { xMin: 0, xMax: 1, yMin: yMax - count * this.pitch, yMax };
  }
}
