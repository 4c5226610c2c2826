import { BOX_WIDTH, type Nodes } from '../../contours/walls/box.js';
import { COARSEST, type WalledContours } from '../../contours/walls/walled-contours.js';
import { ensureLength, maxAbs } from '../../numerics/arrays.js';
import { interpolateLinear } from '../../numerics/interpolation.js';
import { loadContours, saveContours } from '../shared/saved-contours.js';
import { damaged, savedArray, savedNumber, savedPart, type SavedState } from '../shared/saved-state.js';
import type { Grid } from './grid.js';

/** Past this vorticity a run has blown up. Fields are then still finite in single precision. */
export const LARGEST_VORTICITY = 1e20;

/** The flow at one time: the nodes of the buoyancy contours, and two fields on the grid. */
export interface State extends Nodes {
  vorticity: Float64Array;
  psi: Float64Array;
}

/** Buoyancy is `lowest` + level × `jump`, for levels from 0 to `count`. */
export type BuoyancyLevels = Readonly<Record<'lowest' | 'jump' | 'count', number>>;

export function allocateState(grid: Grid): State {
  return { x: new Float64Array(0), y: new Float64Array(0), vorticity: grid.allocate(), psi: grid.allocate() };
}

export function interpolateState(from: State, to: State, fraction: number, out: State, nodes: number): void {
  for (const name of ['x', 'y', 'vorticity', 'psi'] as const) {
    const length = name === 'x' || name === 'y' ? nodes : from[name].length;
    out[name] = interpolateLinear(from[name], to[name], fraction, ensureLength(out[name], length), length);
  }
}

export function saveState(state: State, contours: WalledContours, { lowest, jump }: BuoyancyLevels) {
  const { set, open, coarsening } = contours;
  const [vorticity, shares] = [state.vorticity.slice(), contours.shares.slice()];
  return { lowest, jump, vorticity, contours: saveContours(set), open, shares, coarsening };
}

export function loadState({ vorticity }: State, contours: WalledContours, saved: SavedState): BuoyancyLevels {
  const { set, shares, box } = contours;
  const lowest = savedNumber(saved, 'lowest', -1e10, 1e10);
  const jump = savedNumber(saved, 'jump', Number.MIN_VALUE, 1e10);
  vorticity.set(savedArray(saved, 'vorticity', vorticity.length));
  if (maxAbs(vorticity) >= LARGEST_VORTICITY) throw damaged('vorticity');
  loadContours(set, savedPart(saved, 'contours'));
  contours.open = savedNumber(saved, 'open', 0, set.count);
  contours.coarsening = savedNumber(saved, 'coarsening', 1, COARSEST);
  shares.set(savedArray(saved, 'shares', shares.length));
  if (maxAbs(shares) > 2) throw damaged('shares');
  if (set.rise !== 0 || set.level.subarray(0, set.count).some((level) => !(level in shares)))
    throw damaged('levels');
  if (set.x.subarray(0, set.length).some((x) => x < 0 || x > BOX_WIDTH)) throw damaged('x');
  if (set.y.subarray(0, set.length).some((y) => y < 0 || y > box.height)) throw damaged('y');
  return { lowest, jump, count: shares.length };
}
