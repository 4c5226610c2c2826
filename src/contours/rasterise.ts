import { withRoom } from '../numerics/arrays.js';
import { PERIOD } from '../numerics/periodic.js';
import type { Viewport } from '../numerics/spline.js';
import type { ContourSet } from './contour-set.js';

/**
 * Scan conversion with exact area weights: each pixel gets the mean level over its square, so a filament thinner than
 * a pixel still shows in proportion. As in Dritschel and Ambaum (1997, section 2b), segments record the steps along
 * each row and up the left edge, and running sums recover the field.
 *
 * Coordinates here are pixels from the viewport's corner, wrapped into one period.
 */
export class Rasteriser {
  /** The step into each pixel from its left neighbour; a row has two spare cells. */
  private steps = new Float32Array(0);
  /** The step into each row from the one below, on the left edge. */
  private edgeSteps = new Float64Array(0);
  private width = 0;
  private height = 0;
  private period = 0;
  /** The integral over a whole period of the level minus that of the corner. */
  private integral = 0;

  /** Sets each pixel of `out` to `scale` times its mean level. */
  draw(out: Float32Array, set: ContourSet, view: Viewport, scale: number): void {
    const { width, height } = view;
    let edgeLevel = this.scan(set, view);
    const { steps, edgeSteps } = this;
    for (let j = 0; j < height; j++) {
      edgeLevel += edgeSteps[j];
      let level = edgeLevel;
      for (let from = j * (width + 2), to = j * width, end = to + width; to < end; from++, to++) {
        level += steps[from];
        out[to] = scale * level;
      }
    }
  }

  /** The exact mean level, where `set.mean` is within a half of it. */
  meanLevel(set: ContourSet): number {
    const corner = this.scan(set, { left: -Math.PI, bottom: -Math.PI, pixel: PERIOD, width: 0, height: 0 });
    return corner + this.integral;
  }

  /** Records the steps, and returns the level at the viewport's corner. */
  private scan(set: ContourSet, { left, bottom, pixel, width, height }: Viewport): number {
    const period = (this.period = PERIOD / pixel);
    this.width = width;
    this.height = height;
    this.integral = 0;
    this.steps = withRoom(this.steps, (width + 2) * (height + 1)).fill(0, 0, (width + 2) * (height + 1));
    this.edgeSteps = withRoom(this.edgeSteps, height + 1).fill(0);

    const { x, y, start } = set;
    const half = period / 2;
    let twiceIntegral = 0;
    for (let c = 0; c < set.count; c++) {
      const end = set.end(c);
      let x0 = period * fraction((x[end - 1] - left) / PERIOD);
      let y0 = period * fraction((y[end - 1] - bottom) / PERIOD);
      for (let k = start[c]; k < end; k++) {
        const x1 = period * fraction((x[k] - left) / PERIOD);
        const y1 = period * fraction((y[k] - bottom) / PERIOD);
        if (Math.abs(x1 - x0) > half || Math.abs(y1 - y0) > half) {
          this.splitAtSides(x0, y0, x1, y1);
        } else {
          twiceIntegral += (y0 - y1) * (2 * period - x0 - x1);
          if (x0 < width && x1 < width && y0 < height && y1 < height) this.walk(x0, y0, x1, y1);
          else this.clip(x0, y0, x1, y1);
        }
        x0 = x1;
        y0 = y1;
      }
    }
    this.integral += twiceIntegral / 2;
    const mean = set.mean + (set.rise * (bottom + Math.PI)) / PERIOD;
    return Math.round(mean - this.integral / (period * period));
  }

  private splitAtSides(x0: number, y0: number, x1: number, y1: number): void {
    const { period } = this;
    const eastward = Math.round((x0 - x1) / period);
    if (eastward === 0) {
      this.splitAtEnds(x0, y0, x1, y1);
      return;
    }
    const exit = eastward > 0 ? period : 0;
    const dx = x1 - x0 + eastward * period;
    const dy = y1 - y0 + Math.round((y0 - y1) / period) * period;
    const crossing = period * fraction((y0 + (dx === 0 ? 0 : (dy * (exit - x0)) / dx)) / period);
    this.splitAtEnds(x0, y0, exit, crossing);
    this.splitAtEnds(period - exit, crossing, x1, y1);

    this.integral += eastward * period * (period - crossing);
    if (crossing >= this.height) return;
    const row = Math.floor(crossing);
    this.edgeSteps[row] += eastward * (row + 1 - crossing);
    this.edgeSteps[row + 1] += eastward * (crossing - row);
  }

  private splitAtEnds(x0: number, y0: number, x1: number, y1: number): void {
    const { period } = this;
    const northward = Math.round((y0 - y1) / period);
    if (northward === 0) {
      this.addPiece(x0, y0, x1, y1);
      return;
    }
    const exit = northward > 0 ? period : 0;
    const dy = y1 - y0 + northward * period;
    const crossing = x0 + (dy === 0 ? 0 : ((x1 - x0) * (exit - y0)) / dy);
    this.addPiece(x0, y0, crossing, exit);
    this.addPiece(crossing, period - exit, x1, y1);
  }

  private addPiece(x0: number, y0: number, x1: number, y1: number): void {
    this.integral += (y0 - y1) * (this.period - (x0 + x1) / 2);
    this.clip(x0, y0, x1, y1);
  }

  /** Draws the part of a segment that is neither above the viewport nor to its right. */
  private clip(x0: number, y0: number, x1: number, y1: number): void {
    const { width, height } = this;
    if ((y0 >= height && y1 >= height) || (x0 >= width && x1 >= width)) return;
    const dx = x1 - x0;
    const dy = y1 - y0;
    const from = Math.max(x0 > width ? (width - x0) / dx : 0, y0 > height ? (height - y0) / dy : 0);
    const to = Math.min(x1 > width ? (width - x0) / dx : 1, y1 > height ? (height - y0) / dy : 1);
    if (from < to) this.walk(x0 + from * dx, y0 + from * dy, x0 + to * dx, y0 + to * dy);
  }

  /** Follows a segment through the pixels that it meets. Crossing a northward contour eastwards loses a level. */
  private walk(x0: number, y0: number, x1: number, y1: number): void {
    const { steps } = this;
    const pitch = this.width + 2;
    const sign = y1 > y0 ? -1 : 1;
    const lowX = y1 > y0 ? x0 : x1;
    const low = Math.min(y0, y1);
    const high = Math.max(y0, y1);
    if (low === high) return;
    const slope = (x1 - x0) / (y1 - y0);
    let x = lowX;
    let y = low;
    for (let row = low | 0; y < high; row++) {
      const top = Math.min(row + 1, high);
      const nextX = lowX + (top - low) * slope;
      const step = sign * (top - y);
      const west = Math.min(x, nextX);
      const east = Math.max(x, nextX);
      const first = west | 0;
      const last = east | 0;
      const at = row * pitch;
      if (first === last) {
        const beyond = step * ((west + east) / 2 - first);
        steps[at + first] += step - beyond;
        steps[at + first + 1] += beyond;
      } else {
        // The covered share rises as a ramp from west to east: a parabola in the end pixels, and a line between.
        const rate = step / (east - west);
        const head = (rate * (first + 1 - west) ** 2) / 2;
        const tail = (rate * (east - last) ** 2) / 2;
        steps[at + first] += head;
        let carried = rate * (first + 1 - west) - head;
        for (let i = first + 1; i < last; i++) {
          steps[at + i] += carried + rate / 2;
          carried = rate / 2;
        }
        steps[at + last] += carried + rate * (east - last) - tail;
        steps[at + last + 1] += tail;
      }
      x = nextX;
      y = top;
    }
  }
}

function fraction(value: number): number {
  return value - Math.floor(value);
}
