import type { Settings } from '../shared/model.js';
import { createPattern } from '../shared/pattern.js';
import { TOP, type ColumnParams } from './description.js';
import { growthAt } from './grid.js';
import type { Warming } from './solver/spectrum.js';

/** The row of the lower of the two temperatures that start as a zigzag (Arakawa and Konor 1996, section 4a). */
export const ZIGZAG = 1;

/** The strength of the zigzag along the slice, whose middle is at 0 and whose width is 1. */
const PRESETS: Readonly<Record<string, (x: number) => number>> = {
  zigzag: (x) => Math.cos(2 * Math.PI * x),
  patch: (x) => 2 * Math.exp(-((x / 0.08) ** 2)),
  rest: () => 0,
};

export function createInitialWarming({ initial, seed, params }: Settings): Warming {
  const { wavelength } = params as ColumnParams;
  const pattern = createPattern(initial, { xMin: 0, xMax: wavelength, yMin: 0, yMax: TOP }, seed);
  return (x, height, row) => {
    if (initial.kind !== 'preset') return pattern(x + wavelength / 2, height);
    const theta = row === ZIGZAG ? 0.5 : row === ZIGZAG + 1 ? -0.5 : 0;
    return (theta / growthAt(height)) * PRESETS[initial.name](x / wavelength);
  };
}
