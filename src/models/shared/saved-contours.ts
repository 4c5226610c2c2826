import { OVERLAP, type ContourSet } from '../../contours/contour-set.js';
import { damaged, savedArray, savedNumber, type SavedState } from './saved-state.js';

export function saveContours(set: ContourSet): SavedState {
  return {
    rise: set.rise,
    mean: set.mean,
    x: set.x.slice(0, set.length),
    y: set.y.slice(0, set.length),
    ends: Float64Array.from(set.start.subarray(1, set.count + 1)),
    levels: Float64Array.from(set.level.subarray(0, set.count)),
  };
}

export function loadContours(set: ContourSet, saved: SavedState): void {
  const ends = savedArray(saved, 'ends');
  const levels = savedArray(saved, 'levels', ends.length);
  const x = savedArray(saved, 'x', ends.at(-1) ?? 0);
  const y = savedArray(saved, 'y', x.length);
  set.clear({ rise: savedNumber(saved, 'rise'), mean: savedNumber(saved, 'mean') });
  ends.forEach((end, c) => {
    if (!Number.isInteger(end) || end < set.length + 3 + OVERLAP || end > x.length) throw damaged('ends');
    for (let k = set.length; k < end - OVERLAP; k++) set.add(x[k], y[k]);
    set.close(levels[c]);
  });
  // The copies at each end have been rounded as they moved, and the run must resume with those very numbers.
  set.x.set(x);
  set.y.set(y);
}
