import { addSpline, type Spline, type Viewport } from '../numerics/spline.js';
import { PERIOD } from '../numerics/periodic.js';
import type { ContourSet } from './contour-set.js';
import type { Rasteriser } from './rasterise.js';

/** A periodic field at any magnification: a sharp part held by contours, plus a smooth part held by a grid. */
export interface LayeredField {
  /** The step across each contour is `jump`. The planetary gradient, if the contours carry one, is taken off. */
  readonly sharp?: { readonly contours: ContourSet; readonly jump: number };
  readonly smooth?: Spline;
}

export function sampleField(
  out: Float32Array,
  field: LayeredField,
  view: Viewport,
  rasteriser: Rasteriser,
): void {
  const { sharp, smooth } = field;
  if (sharp) {
    rasteriser.draw(out, sharp.contours, view, sharp.jump);
    addGradient(out, view, (-sharp.contours.rise * sharp.jump) / PERIOD);
  } else {
    out.fill(0, 0, view.width * view.height);
  }
  if (smooth) addSpline(smooth, view, out);
}

/** Adds gradient * y. */
export function addGradient(out: Float32Array, view: Viewport, gradient: number): void {
  if (gradient === 0) return;
  for (let j = 0; j < view.height; j++) {
    const value = gradient * (view.bottom + (j + 0.5) * view.pixel);
    for (let at = j * view.width; at < (j + 1) * view.width; at++) out[at] += value;
  }
}
