import { uniform } from '../../numerics/random.js';
import type { Settings } from '../shared/model.js';
import { DEFAULT_PEAK_WAVENUMBER, createPattern, periodicGridPattern } from '../shared/pattern.js';
import { description } from './description.js';
import { FINENESS } from './state.js';

const RANDOM_WAVES = 12;

const PRESETS: Record<string, (x: number, resolution: number) => number> = {
  shapes: (x) => Math.exp(-(((x - 0.14) / 0.035) ** 2)) + 1 / (1 + ((x - 0.375) / 0.08) ** 16),
  sine: (x) => Math.sin(2 * Math.PI * x),
  spike: (x, resolution) => Math.max(1 - Math.abs(x * resolution - (resolution + 1) / 2), 0),
};

/** `initial` on the unit square. */
export function createSource({ initial, resolution, seed }: Settings): (x: number, y: number) => number {
  if (initial.kind === 'preset') return (x) => PRESETS[initial.name](x, resolution);
  return createPattern(initial, description.extent, seed);
}

/** `initial` on the ring. */
function createRingPattern(settings: Settings): (x: number) => number {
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
  if (initial.kind === 'preset') return (x) => PRESETS[initial.name](x, settings.resolution);
  if (initial.kind === 'grid') return (x) => periodicGridPattern(initial, description.extent)(x, 0.5);
  const boxes = initial.patches.map(({ x, radius, value }) => ({ x, y: 0.5, radius, value }));
  const pattern = createPattern({ kind: 'patches', patches: boxes }, description.extent, seed);
  return (x) => pattern(x, 0.5);
}

/** The first shape, at `FINENESS` points to each point of a curve. */
export function createShape(settings: Settings): Float64Array {
  const [shape, size] = [createRingPattern(settings), settings.resolution];
  return Float64Array.from({ length: FINENESS * size }, (_, i) => shape(((i / FINENESS + 0.5) / size) % 1));
}
