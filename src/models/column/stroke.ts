import type { Stroke } from '../shared/results.js';
import { strokeFootprint } from '../shared/stroke.js';
import { TOP, type ColumnParams } from './description.js';
import type { Warming } from './solver/spectrum.js';

/** A stroke's default radius over the wavelength, and its least radius over the shortest wave. */
export const STROKE_RADIUS = 1 / 12;
const NARROWEST = 0.4;

/** A stroke's height over its width, each as a share of the slice. */
const FLATNESS = 0.6;

/** In the history view a stroke acts at the present time, in the middle of the slice. */
export function createStrokeWarming(stroke: Stroke, params: ColumnParams, layers: number): Warming {
  const { x, y, radius, warming = 0, stripes = 0 } = stroke;
  const { wavelength, harmonics, view } = params;
  const share = radius === undefined ? STROKE_RADIUS : radius / wavelength;
  const middle = view === 'history' ? 0 : x / wavelength - 0.5;
  const across = Math.max(share, NARROWEST / harmonics);
  const up = TOP * Math.max(FLATNESS * share, 0.5 / layers);
  return (east, height, row) => {
    const offset = east / wavelength - middle;
    const footprint = strokeFootprint((offset - Math.round(offset)) / across, (height - y) / up);
    return (warming + stripes * (-1) ** row) * footprint;
  };
}
