import { uniform } from '../../numerics/random.js';
import type { Patch } from '../shared/description.js';
import type { Settings } from '../shared/model.js';
import {
  DEFAULT_PEAK_WAVENUMBER,
  createPattern,
  periodicGridPattern,
  type Pattern,
} from '../shared/pattern.js';
import { description } from './description.js';

const RANDOM_WAVES = 12;

const PRESETS: Record<string, (x: number, resolution: number) => number> = {
  shapes: (x) => Math.exp(-(((x - 0.14) / 0.035) ** 2)) + 1 / (1 + ((x - 0.375) / 0.08) ** 16),
  sine: (x) => Math.sin(2 * Math.PI * x),
  spike: (x, resolution) => Math.max(1 - Math.abs(x * resolution - (resolution + 1) / 2), 0),
};

/** `initial` on the unit square. */
export function sourceOf({ initial, resolution, seed }: Settings): Pattern {
  if (initial.kind === 'preset') return (x) => PRESETS[initial.name](x, resolution);
  return createPattern(initial, description.extent, seed);
}

/** `initial` on the ring. */
export function shapeOf(settings: Settings): (x: number) => number {
  const { initial, seed } = settings;
  if (initial.kind === 'random') {
    const { peakWavenumber = DEFAULT_PEAK_WAVENUMBER, amplitude = 1 } = initial;
    // Waves fit a whole number of times, so that there is no seam.
    const wavenumbers = Array.from({ length: RANDOM_WAVES }, (_, wave) =>
      Math.ceil(peakWavenumber * (0.5 + uniform(seed, wave, 0))),
    );
    const gain = amplitude * Math.sqrt(2 / RANDOM_WAVES);
    return (x) =>
      gain *
      wavenumbers.reduce((sum, k, wave) => sum + Math.sin(2 * Math.PI * (k * x + uniform(seed, wave, 1))), 0);
  }
  const boxes = (patches: Patch[]): Patch[] =>
    patches.map(({ x, radius, value }) => ({ x, y: 0.5, radius, value }));
  const pattern =
    initial.kind === 'grid'
      ? periodicGridPattern(initial, description.extent)
      : sourceOf(
          initial.kind === 'patches'
            ? { ...settings, initial: { ...initial, patches: boxes(initial.patches) } }
            : settings,
        );
  return (x) => pattern(x, 0.5);
}
