import type { StageIndex } from '../../../kernels/stage-buffers.js';
import { maxAbs, sumOfSquares } from '../../../numerics/arrays.js';
import { PERIOD } from '../../../numerics/periodic.js';
import type { Curve } from '../../shared/model.js';
import type { LayerState } from '../state.js';
import { findContours, evaluateField } from './fields.js';

/** Contours are sampled on a grid this many times finer than the inversion grid. */
const REFINEMENT = 4;

/** A region longer than this many times its width is a filament. */
const LONGEST_ASPECT = 4;

const FEWEST_POINTS = 4;

/**
 * The areas of the vortices: connected regions of one sign, not drawn out into filaments, where the vorticity passes
 * twice its root mean square or half its peak, whichever is less.
 */
export async function measureVortices(state: LayerState, moment: StageIndex): Promise<number[]> {
  const size = state.space.size * (findContours(state, 'vorticity') ? REFINEMENT : 1);
  const values = await evaluateField(state, 'vorticity', moment, size);
  const threshold = Math.min((2 * Math.sqrt(sumOfSquares(values))) / size, maxAbs(values) / 2);
  const signs = Int8Array.from(values, (value) => (Math.abs(value) > threshold ? Math.sign(value) : 0));
  const areas: number[] = [];
  for (let first = 0; first < signs.length; first++) {
    if (signs[first] === 0) continue;
    const { points, aspect } = floodRegion(signs, size, first);
    if (points >= FEWEST_POINTS && aspect <= LONGEST_ASPECT) areas.push(points * (PERIOD / size) ** 2);
  }
  return areas;
}

/** Clears the region that holds a point, and measures it by its second moments. */
function floodRegion(signs: Int8Array, size: number, first: number): { points: number; aspect: number } {
  const sign = signs[first];
  const open: number[] = [];
  const reach = (i: number, j: number): void => {
    const at = (j & (size - 1)) * size + (i & (size - 1));
    if (signs[at] !== sign) return;
    signs[at] = 0;
    open.push(i, j);
  };
  let [x, y, xx, xy, yy] = [0, 0, 0, 0, 0];
  reach(first % size, Math.floor(first / size));
  for (let k = 0; k < open.length; k += 2) {
    const i = open[k];
    const j = open[k + 1];
    x += i;
    y += j;
    xx += i * i;
    xy += i * j;
    yy += j * j;
    reach(i + 1, j);
    reach(i - 1, j);
    reach(i, j + 1);
    reach(i, j - 1);
  }
  const points = open.length / 2;
  const [a, b, c] = [xx - (x * x) / points, xy - (x * y) / points, yy - (y * y) / points];
  const spread = Math.hypot(a - c, 2 * b);
  return { points, aspect: Math.sqrt((a + c + spread) / Math.max(a + c - spread, 0)) };
}

/** Counts of vortices, in classes whose areas halve from that of the domain. `x` is the geometric middle of each. */
export function binAreas(areas: number[], gridSize: number): Curve {
  const classes = 2 * Math.log2(REFINEMENT * gridSize) - Math.log2(FEWEST_POINTS);
  const smallest = PERIOD ** 2 / 2 ** classes;
  const y = new Float64Array(classes);
  for (const area of areas) y[Math.max(0, Math.min(Math.floor(Math.log2(area / smallest)), classes - 1))]++;
  return { x: y.map((_, k) => smallest * 2 ** (k + 0.5)), y };
}
