import { expect } from 'vitest';
import { ContourSet, OVERLAP } from '../../src/contours/contour-set.js';
import { PERIOD } from '../../src/numerics/periodic.js';
import { sum } from '../support/measures.js';

export function winding(set, c) {
  const periods = (values) => Math.round((values[set.end(c)] - values[set.start[c]]) / PERIOD) + 0;
  return [periods(set.x), periods(set.y)];
}

export const contoursOf = (set) => Array.from({ length: set.count }, (_, c) => c);

/** What every set must satisfy. `longest` bounds the segments. */
export function assertValidContours(set, longest) {
  const faults = new Set();
  const net = new Map();
  for (const c of contoursOf(set)) {
    const [first, end] = [set.start[c], set.end(c)];
    const [east, north] = winding(set, c);
    if (end - first < 3) faults.add('fewer than three nodes');
    for (let k = first; k < end; k++) {
      const length = Math.hypot(set.x[k + 1] - set.x[k], set.y[k + 1] - set.y[k]);
      if (!(length > 0 && length <= longest)) faults.add(`a segment of length ${length}`);
    }
    for (let k = 0; k < OVERLAP; k++) {
      const gap = Math.hypot(
        set.x[end + k] - set.x[first + k] - east * PERIOD,
        set.y[end + k] - set.y[first + k] - north * PERIOD,
      );
      if (!(gap < 1e-4)) faults.add('not closed');
    }
    const cycle = Math.abs(set.rise);
    const level = cycle ? ((set.level[c] % cycle) + cycle) % cycle : set.level[c];
    const [eastSoFar, northSoFar] = net.get(level) ?? [0, 0];
    net.set(level, [eastSoFar + east, northSoFar + north]);
  }
  // The field is periodic only if the wrapping contours of each level cancel, but for the planetary gradient.
  for (const [level, [east, north]] of net) {
    if (east !== Math.sign(set.rise) || north !== 0) faults.add(`level ${level} winds (${east}, ${north})`);
  }
  expect([...faults]).toEqual([]);
}

/** A set from lists of [x, y], all of one level. */
export function setOf(polygons, { level = 0, mean = 0, rise = 0 } = {}) {
  const set = new ContourSet();
  set.clear({ rise, mean });
  for (const polygon of polygons) {
    for (const [x, y] of polygon) set.add(x, y);
    set.close(level);
  }
  return set;
}

/** `count` points of a closed curve, given as a function of the angle. */
export const curve = (count, point) =>
  Array.from({ length: count }, (_, k) => point((2 * Math.PI * k) / count));

export const circle = (x, y, radius, count = 100) =>
  curve(count, (angle) => [x + radius * Math.cos(angle), y + radius * Math.sin(angle)]);

export function area(set, c) {
  const { x, y } = set;
  const nodes = Array.from({ length: set.end(c) - set.start[c] }, (_, k) => set.start[c] + k);
  return sum(nodes.map((k) => x[k] * y[k + 1] - y[k] * x[k + 1])) / 2;
}
