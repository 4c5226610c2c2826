import { ensureLength } from '../numerics/arrays.js';
import { PERIOD } from '../numerics/periodic.js';
import type { ContourSet, Resolution } from './contour-set.js';

/** Nodes closer than this fraction of the surgery scale count as one. */
export const COINCIDENT = 1e-4;

/**
 * Node redistribution (Dritschel and Ambaum 1997, section 2g). New nodes go on a local cubic through the old ones,
 * closer together where the curvature is high. Corners, where the contour turns by more than a right angle, stay put.
 */
export class Redistribution {
  /** The contour being redistributed, without coincident nodes. */
  private x = new Float64Array(0);
  private y = new Float64Array(0);
  private corner = new Uint8Array(0);
  /** The curvature at each node. */
  private curvature = new Float64Array(0);
  /** Each segment's length, and the fractional number of new nodes that the segment should get. */
  private length = new Float64Array(0);
  private newNodes = new Float64Array(0);

  run(out: ContourSet, set: ContourSet, resolution: Resolution): void {
    out.clear(set);
    this.addClosed(out, set, resolution);
    out.measureMean();
  }

  /** Like `run`, but keeps what `out` holds, and leaves its mean alone. */
  addClosed(out: ContourSet, set: ContourSet, resolution: Resolution): void {
    for (let c = 0; c < set.count; c++) {
      // Rounding grows with distance, so a contour that has drifted is brought back to start inside the square.
      const periodsEast = Math.round(set.x[set.start[c]] / PERIOD);
      const periodsNorth = Math.round(set.y[set.start[c]] / PERIOD);
      const closest = COINCIDENT * resolution.surgeryScale;
      const segments = this.load(set, set.start[c], set.end(c), periodsEast, periodsNorth, closest);
      if (segments < 3) continue;
      this.measureCurvature(segments);
      this.countNewNodes(segments, resolution);
      this.placeNodes(out, segments, resolution.surgeryScale);
      out.close(set.level[c] - set.rise * periodsNorth);
    }
  }

  /** Adds contours to `out` that are open: their last node does not join their first, and both stay put. */
  addOpen(out: ContourSet, set: ContourSet, resolution: Resolution): void {
    for (let c = 0; c < set.count; c++) {
      const closest = COINCIDENT * resolution.surgeryScale;
      const segments = this.load(set, set.start[c], set.end(c) - 1, 0, 0, closest);
      if (segments < 2) continue;
      this.measureCurvature(segments);
      this.curvature[0] = this.curvature[segments] = 0;
      this.countNewNodes(segments, resolution);
      this.placeNodes(out, segments, resolution.surgeryScale);
      out.add(this.x[segments], this.y[segments]);
      out.close(set.level[c]);
    }
  }

  private load(
    set: ContourSet,
    first: number,
    last: number,
    periodsEast: number,
    periodsNorth: number,
    closest: number,
  ): number {
    if (last - first >= this.x.length) this.grow(last - first + 1);
    const { x, y, length } = this;
    x[0] = set.x[first] - PERIOD * periodsEast;
    y[0] = set.y[first] - PERIOD * periodsNorth;
    let segments = 0;
    for (let k = first + 1; k <= last; k++) {
      const nodeX = set.x[k] - PERIOD * periodsEast;
      const nodeY = set.y[k] - PERIOD * periodsNorth;
      const distance = Math.sqrt((nodeX - x[segments]) ** 2 + (nodeY - y[segments]) ** 2);
      if (distance > closest) length[segments++] = distance;
      else if (k < last) continue;
      x[segments] = nodeX;
      y[segments] = nodeY;
    }
    return segments;
  }

  private grow(nodes: number): void {
    this.x = ensureLength(this.x, nodes);
    this.y = ensureLength(this.y, nodes);
    this.corner = ensureLength(this.corner, nodes);
    this.curvature = ensureLength(this.curvature, nodes);
    this.length = ensureLength(this.length, nodes);
    this.newNodes = ensureLength(this.newNodes, nodes);
  }

  /** The curvature of the circle through each node and its neighbours, or zero at a corner. */
  private measureCurvature(segments: number): void {
    const { x, y, length, corner, curvature } = this;
    let inX = x[segments] - x[segments - 1];
    let inY = y[segments] - y[segments - 1];
    let inLength = length[segments - 1];
    for (let k = 0; k < segments; k++) {
      const outX = x[k + 1] - x[k];
      const outY = y[k + 1] - y[k];
      const isCorner = inX * outX + inY * outY < 0;
      const span = Math.sqrt((inX + outX) ** 2 + (inY + outY) ** 2);
      corner[k] = isCorner ? 1 : 0;
      curvature[k] = isCorner ? 0 : (2 * (inX * outY - inY * outX)) / (inLength * length[k] * span);
      inX = outX;
      inY = outY;
      inLength = length[k];
    }
    curvature[segments] = curvature[0];
  }

  /** Fills `newNodes` from the density sqrt(kappa L) / (mu L) + kappa. */
  private countNewNodes(segments: number, { surgeryScale, nodeGap }: Resolution): void {
    const { length, curvature, newNodes } = this;
    // delta = mu^2 L / 4 and nodeGap = mu L.
    const largeScale = (nodeGap * nodeGap) / (4 * surgeryScale);
    const leastSquared = 1 / (largeScale * largeScale);
    const weightFloor = 4 * surgeryScale * surgeryScale;
    const last = segments - 1;

    // First the curvature at each node, averaged over the two segments that meet there.
    let inBend = Math.sqrt(((curvature[last] + curvature[0]) / 2) ** 2 + leastSquared);
    let inWeight = length[last] / (length[last] ** 2 + weightFloor);
    for (let k = 0; k < segments; k++) {
      const bend = Math.sqrt(((curvature[k] + curvature[k + 1]) / 2) ** 2 + leastSquared);
      const weight = length[k] / (length[k] ** 2 + weightFloor);
      newNodes[k] = (inWeight * inBend + weight * bend) / (inWeight + weight);
      inBend = bend;
      inWeight = weight;
    }
    newNodes[segments] = newNodes[0];

    const densest = 2 / surgeryScale;
    const scale = largeScale / (nodeGap * nodeGap);
    for (let k = 0; k < segments; k++) {
      const bend = (newNodes[k] + newNodes[k + 1]) / 2;
      const density = Math.sqrt(bend * scale) + bend;
      newNodes[k] = length[k] * (density < densest ? density : densest);
    }
  }

  /** Spaces nodes by the density in `newNodes`, along each stretch between corners. The first node also stays put. */
  private placeNodes(out: ContourSet, segments: number, surgeryScale: number): void {
    const { x, y, corner, newNodes } = this;
    for (let from = 0, to = 1; from < segments; from = to++) {
      let total = newNodes[from];
      while (to < segments && !corner[to]) total += newNodes[to++];
      const pieces = Math.max(Math.ceil(total), to - from === segments ? 3 : 1);
      const spacing = total / pieces;
      out.add(x[from], y[from]);
      let k = from;
      let reached = 0;
      for (let piece = 1; piece < pieces; piece++) {
        reached += spacing;
        while (reached > newNodes[k] && k + 1 < to) reached -= newNodes[k++];
        this.addOnCubic(out, k, reached / newNodes[k], surgeryScale);
      }
    }
  }

  /** Adds the point a fraction p along the cubic whose curvature runs linearly from node k to node k + 1. */
  private addOnCubic(out: ContourSet, k: number, p: number, surgeryScale: number): void {
    const { x, y, curvature } = this;
    const length = this.length[k];
    let near = curvature[k];
    let far = curvature[k + 1];
    if ((Math.abs(near) + Math.abs(far)) * length * length > 4 * surgeryScale) {
      // A kink at one end of a long segment must not swing it out across its neighbours.
      const limit = (4 * surgeryScale) / (length * length) + 2 * Math.min(Math.abs(near), Math.abs(far));
      near = Math.max(-limit, Math.min(near, limit));
      far = Math.max(-limit, Math.min(far, limit));
    }
    const aside = (length * p * (p - 1) * (near * (2 - p) + far * (1 + p))) / 6;
    const dx = x[k + 1] - x[k];
    const dy = y[k + 1] - y[k];
    out.add(x[k] + p * dx - aside * dy, y[k] + p * dy + aside * dx);
  }
}
