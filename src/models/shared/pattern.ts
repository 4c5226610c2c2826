/* What an `initial`, or a parameter like one, means on a bounded domain. */
import { clamp, type Extent } from '../../numerics/geometry.js';
import { uniform } from '../../numerics/random.js';
import type { GridData, Initial, Patch } from './description.js';

export type Pattern = (x: number, y: number) => number;

/** A random pattern is the sum of so many plane waves. */
const WAVES = 24;

/** The distance of an offset from a patch's middle, measured so that all of its edge is one `radius` away. */
export function distanceIn({ aspect = 1, angle = 0 }: Patch): (dx: number, dy: number) => number {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return (dx, dy) => {
    const along = dx * cos + dy * sin;
    const across = dy * cos - dx * sin;
    return Math.sqrt((along * along) / aspect + across * across * aspect);
  };
}

/** A point of a patch, given where it would be if that were the unit circle. */
export function placeIn(patch: Patch, distance: number, bearing: number): [number, number] {
  const { x, y, radius, aspect = 1, angle = 0 } = patch;
  const along = radius * distance * Math.cos(bearing) * Math.sqrt(aspect);
  const across = (radius * distance * Math.sin(bearing)) / Math.sqrt(aspect);
  return [
    x + along * Math.cos(angle) - across * Math.sin(angle),
    y + along * Math.sin(angle) + across * Math.cos(angle),
  ];
}

function patchPattern(patch: Patch): Pattern {
  const distance = distanceIn(patch);
  return (x, y) => (distance(x - patch.x, y - patch.y) <= patch.radius ? patch.value : 0);
}

/** Bilinear between samples at the middles of cells. */
export function gridPattern({ width, height, data }: GridData, { xMin, xMax, yMin, yMax }: Extent): Pattern {
  return (x, y) => {
    const column = clamp(((x - xMin) / (xMax - xMin)) * width - 0.5, 0, width - 1);
    const row = clamp(((y - yMin) / (yMax - yMin)) * height - 0.5, 0, height - 1);
    const inRow = (j: number): number => {
      const [west, east] = [data[j * width + Math.floor(column)], data[j * width + Math.ceil(column)]];
      return west + (column % 1) * (east - west);
    };
    return inRow(Math.floor(row)) * (1 - (row % 1)) + inRow(Math.ceil(row)) * (row % 1);
  };
}

/** About `wavenumber` waves fit across the extent, in any direction. The root mean square is about `amplitude`. */
function randomPattern(wavenumber: number, amplitude: number, extent: Extent, seed: number): Pattern {
  const waves = Array.from({ length: WAVES }, (_, k) => {
    const size = 2 * Math.PI * wavenumber * (0.5 + uniform(seed, k, 0));
    const angle = (Math.PI * (k + uniform(seed, k, 1))) / WAVES;
    return {
      kx: (size * Math.cos(angle)) / (extent.xMax - extent.xMin),
      ky: (size * Math.sin(angle)) / (extent.yMax - extent.yMin),
      phase: 2 * Math.PI * uniform(seed, k, 2),
    };
  });
  const gain = amplitude * Math.sqrt(2 / WAVES);
  return (x, y) =>
    gain * waves.reduce((sum, { kx, ky, phase }) => sum + Math.cos(kx * x + ky * y + phase), 0);
}

/** The field that an `initial` lays over an extent. A preset is the model's own affair, and gives zero. */
export function patternOf(initial: Initial, extent: Extent, seed: number): Pattern {
  if (initial.kind === 'grid') return gridPattern(initial, extent);
  if (initial.kind === 'random')
    return randomPattern(initial.peakWavenumber ?? 4, initial.amplitude ?? 1, extent, seed);
  const patches = initial.kind === 'patches' ? initial.patches.map(patchPattern) : [];
  return (x, y) => patches.reduce((sum, patch) => sum + patch(x, y), 0);
}
