import { uniform } from '../../numerics/random.js';
import type { GridData, Patch } from '../shared/description.js';
import type { Settings } from '../shared/model.js';
import {
  DEFAULT_PEAK_VORTICITY,
  DEFAULT_PEAK_WAVENUMBER,
  gridPattern,
  mapToPatch,
} from '../shared/pattern.js';
import { description, MOST_VORTICES, type VortexParams } from './description.js';
import type { Blob } from './solver/gaussians.js';

const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

/** A blob's spread over the area that it stands for, when many fill a region. Their sum is then smooth. */
const OVERLAP = 0.7;

const LEAPFROG_RINGS = [-0.8, 0.8].map((x) => ({ x, y: 0, radius: 1.8, value: 5 }));
const LEAPFROG_PAIRS = [-0.6, 0.6].flatMap((x) =>
  [1, -1].map((y) => ({ x, y, radius: 0.25, value: 40 * y })),
);

/** The patches that an initial state stands for, unless it is a grid. To filaments they are rings. */
export function listPatches({ initial, method, seed }: Settings): readonly Patch[] {
  const areRings = method === 'filaments';
  if (initial.kind === 'patches') return initial.patches.filter(({ value }) => value !== 0);
  if (initial.kind === 'preset') return areRings ? LEAPFROG_RINGS : LEAPFROG_PAIRS;
  if (initial.kind === 'grid' || initial.amplitude === 0) return [];
  const { peakWavenumber = DEFAULT_PEAK_WAVENUMBER, amplitude = DEFAULT_PEAK_VORTICITY } = initial;
  const count = areRings ? 3 : Math.min(Math.ceil(peakWavenumber ** 2 / 2), 1000);
  // A spiral keeps the patches apart. Most have one sign, which keeps the cluster together.
  return Array.from({ length: count }, (_, k) => {
    const distance = 2 * Math.sqrt((k + 0.5) / count);
    const bearing = k * GOLDEN_ANGLE + (uniform(seed, k, 0) - 0.5) / Math.sqrt(k + 1);
    const size = 0.8 + 0.4 * uniform(seed, k, 1);
    const place = { x: distance * Math.cos(bearing), y: distance * Math.sin(bearing) };
    if (areRings) return { ...place, radius: 1.1 * size, value: amplitude / 8, angle: bearing + Math.PI };
    return { ...place, radius: size / Math.sqrt(count), value: k % 4 === 1 ? -amplitude : amplitude };
  });
}

/** Shares `count` blobs among the patches by area, each on a golden-angle spiral. */
function fillPatches(patches: readonly Patch[], count: number): Blob[] {
  const total = patches.reduce((sum, { radius }) => sum + radius ** 2, 0);
  return patches.flatMap((patch) => {
    const { x, y, radius, value } = patch;
    const share = Math.round((count * radius ** 2) / total);
    if (share <= 1) return [[x, y, Math.PI * radius ** 2 * value, radius ** 2]];
    const area = (Math.PI * radius ** 2) / share;
    return Array.from({ length: share }, (_, k) => [
      ...mapToPatch(patch, Math.sqrt((k + 0.5) / share), k * GOLDEN_ANGLE),
      value * area,
      OVERLAP * area,
    ]);
  });
}

/** One blob for each cell of a lattice that holds any vorticity. */
function fillLattice(grid: GridData, side: number): Blob[] {
  const vorticityAt = gridPattern(grid, description.extent);
  const cell = (2 * Math.PI) / side;
  return Array.from({ length: side * side }, (_, k) => {
    const [x, y] = [k % side, Math.floor(k / side)].map((index) => (index + 0.5) * cell - Math.PI);
    return [x, y, vorticityAt(x, y) * cell * cell, OVERLAP * cell * cell];
  }).filter((blob) => blob[2] !== 0);
}

export function createBlobs(settings: Settings): Blob[] {
  const { initial, resolution } = settings;
  const { count } = settings.params as VortexParams;
  const side = Math.floor(Math.sqrt(count || Math.min(resolution ** 2, MOST_VORTICES)));
  return initial.kind === 'grid' ? fillLattice(initial, side) : fillPatches(listPatches(settings), count);
}
