/* The lengths and the remeshing of loops in three dimensions. */
import { sumOf } from '../../../numerics/arrays.js';
import type { Loop, Loops } from './loops.js';

/** The cosine of the sharpest turn allowed at a node, and the number of passes that smooth sharper ones. */
const SHARPEST = 0.8;
const SMOOTHING_PASSES = 4;

/** The distance from each node of loop c to the next. */
export function measureGaps({ position, start }: Loops, c: number): number[] {
  const gaps = [];
  for (let k = start[c]; k < start[c + 1]; k++) {
    const next = k + 1 < start[c + 1] ? k + 1 : start[c];
    let squared = 0;
    for (let axis = 0; axis < 3; axis++) squared += (position[3 * next + axis] - position[3 * k + axis]) ** 2;
    gaps.push(Math.sqrt(squared));
  }
  return gaps;
}

export const measureLength = (loops: Loops, c: number): number => sumOf(measureGaps(loops, c));

/** Smooths kinks and hairpins that the nodes cannot resolve (Leonard 1980, section 3D). Other nodes are untouched. */
export function smoothKinks({ position, start }: Loops): Float64Array {
  let nodes = position;
  for (let pass = 0; pass < SMOOTHING_PASSES; pass++) {
    const smoothed = nodes.slice();
    for (let c = 0; c + 1 < start.length; c++) {
      for (let k = start[c]; k < start[c + 1]; k++) {
        const before = 3 * (k > start[c] ? k : start[c + 1]) - 3;
        const after = 3 * (k + 1 < start[c + 1] ? k + 1 : start[c]);
        let product = 0;
        let inSquared = 0;
        let outSquared = 0;
        for (let axis = 0; axis < 3; axis++) {
          const inward = nodes[3 * k + axis] - nodes[before + axis];
          const outward = nodes[after + axis] - nodes[3 * k + axis];
          product += inward * outward;
          inSquared += inward * inward;
          outSquared += outward * outward;
        }
        if (product >= SHARPEST * Math.sqrt(inSquared * outSquared)) continue;
        for (let axis = 0; axis < 3; axis++)
          smoothed[3 * k + axis] = (nodes[before + axis] + nodes[3 * k + axis] + nodes[after + axis]) / 3;
      }
    }
    nodes = smoothed;
  }
  return nodes;
}

/** Evenly spaced nodes, on cubics through the old ones. */
export function respaceNodes({ nodes, strength }: Loop, gaps: readonly number[], count: number): Loop {
  const spacing = sumOf(gaps) / count;
  const fresh = [];
  for (let k = 0, reached = 0; fresh.length < count; reached += spacing) {
    while (reached > gaps[k] && k + 1 < gaps.length) reached -= gaps[k++];
    const [a, b, c, d] = [-1, 0, 1, 2].map((offset) => nodes[(k + offset + nodes.length) % nodes.length]);
    const t = reached / gaps[k] || 0;
    const bend = (axis: number): number =>
      (2 - t) * (a[axis] - 2 * b[axis] + c[axis]) + (1 + t) * (b[axis] - 2 * c[axis] + d[axis]);
    fresh.push(b.map((value, axis) => value + t * (c[axis] - value) + (t * (t - 1) * bend(axis)) / 6));
  }
  return { nodes: fresh, strength };
}
