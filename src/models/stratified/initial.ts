import { extent } from '../../numerics/arrays.js';
import type { Extent } from '../../numerics/geometry.js';
import type { Initial } from '../shared/description.js';
import { createPattern, type Pattern } from '../shared/pattern.js';
import type { Basin } from './basin.js';

export interface Start {
  readonly buoyancy: Pattern;
  readonly vorticity?: Pattern;
}

/** The width of the step in buoyancy over that of the basin. The first is that of Dritschel et al. (2023, section 3.2). */
const DAM_STEP = 0.01;
const LOCK_STEP = 0.02;

/** erfc(z) / 2, to within 2e-4. */
const halfErfc = (z: number): number => (1 - Math.tanh(z * (1.12838 + 0.10277 * z * z))) / 2;

/** Water at rest, with a step in buoyancy at a share of the way across. It is 1 to the right, or to the left if `width` is negative. */
function gate({ xMin, xMax }: Extent, share: number, width: number): Start {
  return { buoyancy: (x) => halfErfc((share - (x - xMin) / (xMax - xMin)) / width) };
}

/** Lengths are in depths of the basin. The share `deep` of the range of buoyancy is spread through the lower layer. */
const WAVE = { upper: 0.22, amplitude: 0.22, centre: 0.9, width: 0.6, thickness: 0.035, deep: 0.3 };

/** A trough in a thin interface, heading right. The shear across it is that of a long wave of two layers which keeps its shape. */
function solitaryWave({ xMin, yMin, yMax }: Extent): Start {
  const { upper, amplitude, centre, width, thickness, deep } = WAVE;
  const depth = yMax - yMin;
  const speed = Math.sqrt((1 - deep / 2) * depth * (upper + amplitude) * (1 - upper - amplitude));
  const trough = (x: number): number => amplitude / Math.cosh(((x - xMin) / depth - centre) / width) ** 2;
  const lower = (x: number): number => 1 - upper - trough(x);
  const above = (x: number, y: number): number => ((y - yMin) / depth - lower(x)) / thickness;
  return {
    buoyancy: (x, y) =>
      ((1 - deep) * (1 + Math.tanh(above(x, y)))) / 2 + deep * Math.min((y - yMin) / (depth * lower(x)), 1),
    vorticity: (x, y) => {
      const shear = (speed * trough(x)) / (lower(x) * (1 - lower(x)));
      return -shear / (2 * thickness * depth * Math.cosh(above(x, y)) ** 2);
    },
  };
}

const PRESETS: Record<string, (bounds: Extent) => Start> = {
  lock: (bounds) => gate(bounds, 0.5, LOCK_STEP),
  'dam-break': (bounds) => gate(bounds, 0.75, -DAM_STEP),
  'solitary-wave': solitaryWave,
};

/** The mean at four points round each place, so that the contours of a sharp edge do not show the grid they are traced on. */
function blurred(pattern: Pattern, reach: number): Pattern {
  const near = reach / 3;
  return (x, y) =>
    (pattern(x + reach, y + near) +
      pattern(x - near, y + reach) +
      pattern(x - reach, y - near) +
      pattern(x + near, y - reach)) /
    4;
}

export function startOf(initial: Initial, seed: number, { domain, area, grid }: Basin): Start {
  if (initial.kind === 'preset') return PRESETS[initial.name](domain.extent);
  const pattern = createPattern(initial, domain.extent, seed);
  return {
    buoyancy: initial.kind === 'patches' ? blurred(pattern, Math.sqrt(area / grid.x.length) / 4) : pattern,
  };
}

/** The buoyancy at each level of the contours is `lowest` plus the level times `jump`. */
export interface BuoyancyLevels {
  readonly lowest: number;
  readonly jump: number;
  readonly levels: number;
}

/** Beyond each end of the initial range there is this share of it more, for water that is poured in. */
const HEADROOM = 0.25;

const levelsBeyond = (intervals: number): number => Math.ceil(HEADROOM * intervals);

export const levelsFor = (intervals: number): number => intervals + 2 * levelsBeyond(intervals);

/** The ladder that divides the range of a buoyancy into `intervals`. Uniform water is given a range of 1. */
export function chooseLevels(buoyancy: Pattern, intervals: number, { grid }: Basin): BuoyancyLevels {
  const { min, max } = extent(grid.x.map((x, k) => buoyancy(x, grid.y[k])));
  const isUniform = max - min <= 1e-9 * Math.max(-min, max);
  const jump = (isUniform ? 1 : max - min) / intervals;
  const below = levelsBeyond(intervals) + (isUniform ? intervals >> 1 : 0);
  return { lowest: min - below * jump, jump, levels: levelsFor(intervals) };
}
