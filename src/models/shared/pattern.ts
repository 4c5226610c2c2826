/* An `initial`, or a parameter like one, as a function of position on a bounded domain. */
import { clamp, type Extent } from '../../numerics/geometry.js';
import { sumRandomWaves } from '../../numerics/random.js';
import type { GridData, Initial, Patch } from './description.js';

export type Pattern = (x: number, y: number) => number;

/** The number of plane waves in a random pattern. */
const WAVES = 24;

/** Defaults of a random field. The amplitude is that of vorticity or PV (Fontane and Dritschel 2009). */
export const DEFAULT_PEAK_WAVENUMBER = 4;
export const DEFAULT_PEAK_VORTICITY = 4 * Math.PI;

/** The elliptical distance from a patch's centre, √(along² / aspect + across² × aspect): `radius` on its edge. */
export function createPatchDistance({ aspect = 1, angle = 0 }: Patch): (dx: number, dy: number) => number {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return (dx, dy) => {
    const along = dx * cos + dy * sin;
    const across = dy * cos - dx * sin;
    return Math.sqrt((along * along) / aspect + across * across * aspect);
  };
}

/** Maps polar coordinates on the unit disc to a point of the patch. */
export function mapToPatch(patch: Patch, distance: number, bearing: number): [number, number] {
  const { x, y, radius, aspect = 1, angle = 0 } = patch;
  const along = radius * distance * Math.cos(bearing) * Math.sqrt(aspect);
  const across = (radius * distance * Math.sin(bearing)) / Math.sqrt(aspect);
  return [
    x + along * Math.cos(angle) - across * Math.sin(angle),
    y + along * Math.sin(angle) + across * Math.cos(angle),
  ];
}

/** Points at even bearings round the edge of a patch, anticlockwise. */
export function outlinePatch(patch: Patch, count: number): [number, number][] {
  return Array.from({ length: count }, (_, k) => mapToPatch(patch, 1, (2 * Math.PI * k) / count));
}

function patchPattern(patch: Patch): Pattern {
  const distance = createPatchDistance(patch);
  return (x, y) => (distance(x - patch.x, y - patch.y) <= patch.radius ? patch.value : 0);
}

/** Bilinear interpolation between samples at the centres of cells. */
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

/** A `gridPattern` whose western and eastern edges are joined. */
export function periodicGridPattern(grid: GridData, extent: Extent): Pattern {
  const { xMin, xMax } = extent;
  const open = gridPattern(grid, extent);
  return (x, y) => {
    const pastSeam = (grid.width * (x - (x > (xMin + xMax) / 2 ? xMax : xMin))) / (xMax - xMin);
    if (Math.abs(pastSeam) >= 0.5) return open(x, y);
    return (0.5 + pastSeam) * open(xMin, y) + (0.5 - pastSeam) * open(xMax, y);
  };
}

/** A random field with about `wavenumber` waves across the extent, and a root mean square of about `amplitude`. */
function randomPattern(wavenumber: number, amplitude: number, extent: Extent, seed: number): Pattern {
  const sum = sumRandomWaves(WAVES, seed, (draw, index) => {
    const size = 2 * Math.PI * wavenumber * (0.5 + draw(0));
    const angle = (Math.PI * (index + draw(1))) / WAVES;
    return {
      kx: (size * Math.cos(angle)) / (extent.xMax - extent.xMin),
      ky: (size * Math.sin(angle)) / (extent.yMax - extent.yMin),
      phase: 2 * Math.PI * draw(2),
    };
  });
  const gain = amplitude * Math.sqrt(2 / WAVES);
  return (x, y) => gain * sum(x, y);
}

/** An `initial` as a function over an extent. A preset gives zero, since each model defines its own. */
export function createPattern(initial: Initial, extent: Extent, seed: number): Pattern {
  if (initial.kind === 'grid') return gridPattern(initial, extent);
  if (initial.kind === 'random')
    return randomPattern(
      initial.peakWavenumber ?? DEFAULT_PEAK_WAVENUMBER,
      initial.amplitude ?? 1,
      extent,
      seed,
    );
  const patches = initial.kind === 'patches' ? initial.patches.map(patchPattern) : [];
  return (x, y) => patches.reduce((sum, patch) => sum + patch(x, y), 0);
}
