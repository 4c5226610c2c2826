import type { WalledContours } from '../../contours/walls/walled-contours.js';
import { extent } from '../../numerics/arrays.js';
import type { Extent } from '../../numerics/geometry.js';
import type { Settings } from '../shared/model.js';
import { createPattern, type Pattern } from '../shared/pattern.js';
import type { StratifiedParams } from './description.js';
import type { Basin } from './solver/basin.js';
import type { State } from './state.js';

type InitialFields = { buoyancy: Pattern; vorticity?: Pattern };

/** The width of the step in buoyancy over that of the basin. The first is that of Dritschel et al. (2023, section 3.2). */
const DAM_STEP = 0.01;
const LOCK_STEP = 0.02;

/** erfc(z) / 2, to within 2e-4. */
const halfErfc = (z: number): number => (1 - Math.tanh(z * (1.12838 + 0.10277 * z * z))) / 2;

/** Water at rest, with a step in buoyancy at a share of the way across. Buoyancy is 1 to the right, or to the left if `width` is negative. */
function createGate({ xMin, xMax }: Extent, share: number, width: number): InitialFields {
  return { buoyancy: (x) => halfErfc((share - (x - xMin) / (xMax - xMin)) / width) };
}

/** Lengths are in depths of the basin. The share `deep` of the range of buoyancy is spread through the lower layer. */
const WAVE = { upper: 0.22, amplitude: 0.22, centre: 0.9, width: 0.6, thickness: 0.035, deep: 0.3 };

/** A trough in a thin interface, heading right. The shear across it is that of a long wave of two layers which keeps its shape. */
function createSolitaryWave({ xMin, yMin, yMax }: Extent): InitialFields {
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

const PRESETS: Record<string, (bounds: Extent) => InitialFields> = {
  lock: (bounds) => createGate(bounds, 0.5, LOCK_STEP),
  'dam-break': (bounds) => createGate(bounds, 0.75, -DAM_STEP),
  'solitary-wave': createSolitaryWave,
};

/** Averages four points round each point, so that the contours of a sharp edge do not show the grid they are traced on. */
function blur(pattern: Pattern, reach: number): Pattern {
  const near = reach / 3;
  return (x, y) =>
    (pattern(x + reach, y + near) +
      pattern(x - near, y + reach) +
      pattern(x - reach, y - near) +
      pattern(x + near, y - reach)) /
    4;
}

function createFields({ initial, seed }: Settings, { domain, area, grid }: Basin): InitialFields {
  if (initial.kind === 'preset') return PRESETS[initial.name](domain.extent);
  const pattern = createPattern(initial, domain.extent, seed);
  const quarterCell = Math.sqrt(area / grid.x.length) / 4;
  return { buoyancy: initial.kind === 'patches' ? blur(pattern, quarterCell) : pattern };
}

/** The levels reach this share of the initial range beyond each end of it, for water that is poured in. */
const HEADROOM = 0.25;

export const countLevels = (intervals: number): number => intervals + 2 * Math.ceil(HEADROOM * intervals);

/** Fills in the vorticity, traces the contours and returns their levels. Uniform water is given a range of 1. */
export function initialise(state: State, contours: WalledContours, basin: Basin, settings: Settings) {
  const { grid } = basin;
  const { levels: intervals } = settings.params as StratifiedParams;
  const { buoyancy, vorticity } = createFields(settings, basin);
  const { min, max } = extent(grid.x.map((x, k) => buoyancy(x, grid.y[k])));
  const isUniform = max - min <= 1e-9 * Math.max(-min, max);
  const jump = (isUniform ? 1 : max - min) / intervals;
  const lowest = min - (Math.ceil(HEADROOM * intervals) + (isUniform ? intervals >> 1 : 0)) * jump;
  contours.trace(
    (i, j) => (buoyancy(grid.interpolate(grid.x, i, j), grid.interpolate(grid.y, i, j)) - lowest) / jump,
  );
  if (vorticity) state.vorticity.set(grid.x.map((x, k) => vorticity(x, grid.y[k])));
  return { lowest, jump, count: countLevels(intervals) };
}
