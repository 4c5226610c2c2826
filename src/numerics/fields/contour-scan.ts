import { ensureLength } from '../arrays.js';
import type { Curves } from '../geometry.js';
import type { ContourField } from './scalar-field.js';
import type { PixelWindow } from './window.js';

/**
 * Scan conversion of closed curves with exact area weights. Segments record steps, and a running sum along each row
 * gives the field.
 */
export class ContourScan {
  /** The step into each pixel from its left neighbour. A row has two spare cells. */
  private steps = new Float32Array(0);
  private width = 0;
  private height = 0;

  fill({ curves, jump, base }: ContourField, window: PixelWindow, out: Float32Array): void {
    const { width, height } = window;
    const steps = this.record(curves, jump, window);
    for (let j = 0, from = 0; j < height; j++, from += 2) {
      let value = base;
      for (let at = j * width; at < (j + 1) * width; at++) out[at] = value += steps[from++];
    }
  }

  /** The share of each pixel that lies inside closed curves, whichever way round they run. */
  cover(curves: Curves, window: PixelWindow, out: Float32Array): void {
    const { width, height } = window;
    const steps = this.record(curves, 1, window);
    for (let j = 0, from = 0; j < height; j++, from += 2) {
      let winding = 0;
      let share = 0;
      for (let at = j * width; at < (j + 1) * width; at++, from++) {
        if (steps[from] !== 0) share = Math.min(Math.abs((winding += steps[from])), 1);
        out[at] = share;
      }
    }
  }

  private record(
    curves: Curves,
    jump: ContourField['jump'],
    { left, bottom, dx, dy, width, height }: PixelWindow,
  ): Float32Array {
    const { x, y, start } = curves;
    const pitch = width + 2;
    const steps = (this.steps = ensureLength(this.steps, pitch * height)).fill(0, 0, pitch * height);
    this.width = width;
    this.height = height;
    for (let c = 0; c < curves.count; c++) {
      const step = typeof jump === 'number' ? jump : jump[c];
      let fromX = (x[start[c + 1] - 1] - left) / dx;
      let fromY = (y[start[c + 1] - 1] - bottom) / dy;
      for (let k = start[c]; k < start[c + 1]; k++) {
        const toX = (x[k] - left) / dx;
        const toY = (y[k] - bottom) / dy;
        // Crossing a southward segment eastwards gains a step.
        if (toY < fromY) this.recordSegment(toX, toY, fromX, fromY, step);
        else if (toY > fromY) this.recordSegment(fromX, fromY, toX, toY, -step);
        fromX = toX;
        fromY = toY;
      }
    }
    return steps;
  }

  /** Records a segment from its lower end to its upper. */
  private recordSegment(x0: number, y0: number, x1: number, y1: number, step: number): void {
    const slope = (x1 - x0) / (y1 - y0);
    const top = y1 < this.height ? y1 : this.height;
    for (let y = y0 > 0 ? y0 : 0; y < top;) {
      const row = y | 0;
      const reached = row + 1 < top ? row + 1 : top;
      const from = x0 + slope * (y - y0);
      const to = x0 + slope * (reached - y0);
      this.spreadStep(
        row * (this.width + 2),
        from < to ? from : to,
        from < to ? to : from,
        step * (reached - y),
      );
      y = reached;
    }
  }

  /**
   * Shares a step among the pixels of a row from `west` to `east`. Any part left of the window goes to its first pixel.
   */
  private spreadStep(row: number, west: number, east: number, step: number): void {
    const { steps, width } = this;
    if (west >= width) return;
    if (east <= 0) {
      steps[row] += step;
    } else if (west >= 0 && east <= (west | 0) + 1) {
      const share = (west + east) / 2 - (west | 0);
      steps[row + (west | 0)] += step * (1 - share);
      steps[row + (west | 0) + 1] += step * share;
    } else {
      const density = step / (east - west);
      if (west < 0) steps[row] -= density * west;
      for (let x = west > 0 ? west : 0; x < east && x < width;) {
        const column = x | 0;
        const reached = column + 1 < east ? column + 1 : east;
        const share = (x + reached) / 2 - column;
        steps[row + column] += density * (reached - x) * (1 - share);
        steps[row + column + 1] += density * (reached - x) * share;
        x = reached;
      }
    }
  }
}
