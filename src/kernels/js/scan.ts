import { ensureLength } from '../../numerics/arrays.js';
import { OVERLAP, type PeriodicContours } from '../../numerics/fields/periodic-field.js';
import { PERIOD } from '../../numerics/periodic.js';
import type { Viewport } from '../../numerics/spline.js';

/** Records the steps that contours make in a viewport. Coordinates are pixels from its corner, within one period. */
export class Scan {
  /** The step into each pixel from its left neighbour. A row has two spare cells. */
  steps = new Float64Array(0);
  /** The step into each row from the one below, on the left edge. */
  edgeSteps = new Float64Array(0);
  private width = 0;
  private height = 0;
  private period = 0;
  private integral = 0;

  /** Returns the mean over a whole period of the level minus that of the corner. */
  run(contours: PeriodicContours, { left, bottom, pixel, width, height }: Viewport): number {
    const period = (this.period = PERIOD / pixel);
    this.width = width;
    this.height = height;
    this.integral = 0;
    this.steps = ensureLength(this.steps, (width + 2) * (height + 1)).fill(0);
    this.edgeSteps = ensureLength(this.edgeSteps, height + 1).fill(0);
    const across = (k: number): number => period * fraction((contours.x[k] - left) / PERIOD);
    const up = (k: number): number => period * fraction((contours.y[k] - bottom) / PERIOD);
    for (let c = 0; c < contours.count; c++) {
      const end = contours.start[c + 1] - OVERLAP;
      for (let k = contours.start[c], before = end - 1; k < end; before = k++) {
        this.splitAtSides(across(before), up(before), across(k), up(k));
      }
    }
    return this.integral / (period * period);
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
      this.clip(x0, y0, x1, y1);
      return;
    }
    const exit = northward > 0 ? period : 0;
    const dy = y1 - y0 + northward * period;
    const crossing = x0 + (dy === 0 ? 0 : ((x1 - x0) * (exit - y0)) / dy);
    this.clip(x0, y0, crossing, exit);
    this.clip(crossing, period - exit, x1, y1);
  }

  /** Draws the part of a segment that is neither above the viewport nor to its right. */
  private clip(x0: number, y0: number, x1: number, y1: number): void {
    const { width, height } = this;
    const dx = x1 - x0;
    const dy = y1 - y0;
    this.integral -= dy * (this.period - (x0 + x1) / 2);
    if ((y0 >= height && y1 >= height) || (x0 > width && x1 > width)) return;
    const from = Math.max(x0 > width ? (width - x0) / dx : 0, y0 > height ? (height - y0) / dy : 0);
    const to = Math.min(x1 > width ? (width - x0) / dx : 1, y1 > height ? (height - y0) / dy : 1);
    if (from < to) this.walk(x0 + from * dx, y0 + from * dy, x0 + to * dx, y0 + to * dy);
  }

  /** Follows a segment through the pixels that it meets. Crossing a northward contour eastwards loses a level. */
  private walk(x0: number, y0: number, x1: number, y1: number): void {
    const dx = x1 - x0;
    const dy = y1 - y0;
    let columnLine = dx > 0 ? Math.floor(x0) + 1 : Math.ceil(x0) - 1;
    let rowLine = dy > 0 ? Math.floor(y0) + 1 : Math.ceil(y0) - 1;
    for (let t = 0; t < 1;) {
      const atColumn = dx === 0 ? Infinity : (columnLine - x0) / dx;
      const atRow = dy === 0 ? Infinity : (rowLine - y0) / dy;
      const reached = Math.min(atColumn, atRow, 1);
      const x = x0 + (dx * (t + reached)) / 2;
      const at = ((y0 + (dy * (t + reached)) / 2) | 0) * (this.width + 2) + (x | 0);
      const step = dy * (t - reached);
      this.steps[at] += step * (1 - x + (x | 0));
      this.steps[at + 1] += step * (x - (x | 0));
      if (reached === atColumn) columnLine += Math.sign(dx);
      if (reached === atRow) rowLine += Math.sign(dy);
      t = reached;
    }
  }
}

function fraction(value: number): number {
  return value - Math.floor(value);
}
