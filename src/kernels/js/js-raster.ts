import { ensureLength } from '../../numerics/arrays.js';
import type { PeriodicContours, PeriodicField } from '../../numerics/fields/periodic-field.js';
import { PERIOD } from '../../numerics/periodic.js';
import { addSpline, type Viewport } from '../../numerics/spline.js';
import { fillRamp, meanFrom, type Raster } from '../raster.js';
import { Scan } from './scan.js';

export class JsRaster implements Raster {
  private readonly scan = new Scan();
  private values = new Float32Array(0);

  load({ sharp, smooth, slope = 0 }: PeriodicField): (view: Viewport) => Float32Array {
    return (view) => {
      this.values = ensureLength(this.values, view.width * view.height);
      fillRamp(this.values, view, slope);
      if (sharp) this.drawContours(sharp.contours, sharp.jump, view);
      if (smooth) addSpline(smooth, view, this.values);
      return this.values.subarray(0, view.width * view.height);
    };
  }

  private drawContours(contours: PeriodicContours, jump: number, view: Viewport): void {
    const { width, height, bottom, pixel } = view;
    let edgeLevel = Math.round(meanFrom(contours, view) - this.scan.run(contours, view));
    const { steps, edgeSteps } = this.scan;
    for (let j = 0; j < height; j++) {
      edgeLevel += edgeSteps[j];
      let level = edgeLevel - (contours.rise * (bottom + (j + 0.5) * pixel)) / PERIOD;
      for (let i = 0; i < width; i++) {
        level += steps[j * (width + 2) + i];
        this.values[j * width + i] += jump * level;
      }
    }
  }
}
