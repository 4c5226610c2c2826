import type { ContourSet } from '../../../contours/contour-set.js';
import { Nodes } from './nodes.js';
import { SCALE, type PolarGrid } from '../grid.js';

/**
 * Contour-to-grid conversion. A contoured field is the sum of the thin triangles that join the axis to each segment,
 * with the sign of the segment's turn. Each triangle is cut at the rays and shared linearly between them, and recorded
 * in the cell where it ends. It fills those inside that, so a sum from the wall inwards gives the mean over each ring's cell.
 */
export class Conversion {
  /** Two sums for each cell, over the triangles that end in it: of the angle, in rays, and of that times r². */
  private readonly sums: Float64Array;
  private readonly corners = new Nodes();

  constructor(private readonly grid: PolarGrid) {
    this.sums = new Float64Array(2 * grid.size);
  }

  /** The field that steps by `jump` across the contours of `set`, with their nodes where `nodes` has them. */
  convert(out: Float64Array, set: ContourSet, nodes: Nodes, jump: number): void {
    const { rays, wall, face, area } = this.grid;
    const sums = this.sums.fill(0);
    this.placeCorners(set, nodes);
    for (let c = 0; c < set.count; c++) this.addContour(this.corners, set.start[c], set.end(c));
    for (let j = 0; j < rays; j++) {
      let outside = 0;
      for (let k = wall, at = wall * rays + j; k >= 0; k--, at -= rays) {
        out[at] = jump * (outside + (sums[2 * at + 1] - face[k] * face[k] * sums[2 * at]) / (2 * area[k]));
        outside += sums[2 * at];
      }
    }
  }

  /** Chords cut inside a curve. Taking a twelfth of its second difference from each node gives a polygon of the curve's area. */
  private placeCorners(set: ContourSet, { x, y }: Nodes): void {
    const { corners } = this;
    corners.reserve(set.length);
    for (let c = 0; c < set.count; c++) {
      for (let k = set.start[c], end = set.end(c), before = end - 1; k < end; before = k++) {
        corners.x[k] = x[k] - (x[before] - 2 * x[k] + x[k + 1]) * (1 / 12);
        corners.y[k] = y[k] - (y[before] - 2 * y[k] + y[k + 1]) * (1 / 12);
      }
    }
    corners.locate(this.grid, set.length);
  }

  private addContour({ x, y, radius, ray }: Nodes, first: number, end: number): void {
    const { grid, sums } = this;
    const { rays, wall, cos, sin } = grid;
    const wrap = rays - 1;
    const bend = ((2 * Math.PI) / rays) ** 2 / 6;
    for (let a = end - 1, b = first; b < end; a = b++) {
      let from = ray[a];
      let fromRadius = radius[a];
      const last =
        2 * (ray[b] - from) > rays ? ray[b] - rays : 2 * (from - ray[b]) > rays ? ray[b] + rays : ray[b];
      const lastSector = last | 0;
      const sense = last > from ? 1 : -1;
      // The piece of the segment in each sector between two rays.
      for (let sector = from | 0; sense * (lastSector - sector) >= 0; sector += sense) {
        let to = last;
        let toRadius = radius[b];
        if (sector !== lastSector) {
          const j = sense > 0 ? sector + 1 : sector;
          const across = cos[j & wrap] * (y[b] - y[a]) - sin[j & wrap] * (x[b] - x[a]);
          const met = Math.abs((x[a] * y[b] - y[a] * x[b]) / (SCALE * across));
          // A segment that lies along the ray meets it anywhere.
          const farthest = radius[a] > radius[b] ? radius[a] : radius[b];
          to = j;
          toRadius = met < farthest ? met : farthest;
        }
        // The piece is split into parts that each cross about one ring. Along a straight line, 1 / r is nearly linear in the angle.
        const parts = (Math.abs(grid.ringAt(toRadius) - grid.ringAt(fromRadius)) | 0) + 1;
        const turn = parts === 1 ? to - from : (to - from) / parts;
        for (let part = 1, near = fromRadius; part <= parts; part++) {
          const far =
            part === parts
              ? toRadius
              : (parts * fromRadius * toRadius) / ((parts - part) * toRadius + part * fromRadius);
          // A sector of this squared radius has the triangle's area, since the last factor is sin(angle) / angle.
          const reach = near * far * (1 - bend * turn * turn);
          const squared = reach < 1 ? reach : 1;
          const row = rays * (reach < 1 ? (grid.ringAt(Math.sqrt(reach)) + 0.5) | 0 : wall);
          const toAhead = turn * (from + (part - 0.5) * turn - sector);
          const behind = 2 * (row + (sector & wrap));
          const ahead = 2 * (row + ((sector + 1) & wrap));
          sums[behind] += turn - toAhead;
          sums[behind + 1] += (turn - toAhead) * squared;
          sums[ahead] += toAhead;
          sums[ahead + 1] += toAhead * squared;
          near = far;
        }
        from = to;
        fromRadius = toRadius;
      }
    }
  }
}
