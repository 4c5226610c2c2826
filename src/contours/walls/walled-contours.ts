import type { Kernels } from '../../kernels/kernels.js';
import { clamp } from '../../numerics/geometry.js';
import { PERIOD } from '../../numerics/periodic.js';
import type { Viewport } from '../../numerics/spline.js';
import { createContourEditor, type ContourEditor } from '../contour-editor.js';
import { ContourSet, type Resolution } from '../contour-set.js';
import { BAND_ROWS } from '../marching-squares.js';
import { adaptCoarsening, findResolution, type BudgetRule } from '../node-budget.js';
import { Recontouring } from '../recontour.js';
import { PERIODIC_RULE } from '../regulariser.js';
import { Rings } from '../rings.js';
import { BOX_WIDTH, MARGIN, type Box, type Nodes } from './box.js';
import { paintDisc } from './disc.js';

/** A filament along a wall is cut off when it is thinner than this fraction of the surgery scale. */
const THINNEST_FILM = 0.25;

/** Contours in a box are never traced afresh, so their surgery scale changes in small steps, and may grow far. */
export const COARSEST = 256;
const RULE: BudgetRule = { ...PERIODIC_RULE, factor: 1.25, coarsest: COARSEST, refineBelow: 0.7 };

/** Fresh contours are traced on a grid this much finer than the box's, which leaves some of its points outside. */
const TRACING_FACTOR = 4;
const FINEST_TRACING = 2048;
const TRACING_BORDER = 2.5;

/** A disc covers less than half of any box, and stays inside its margin. */
const WIDEST_DISC = 0.35;

/**
 * A staircase field in a box, which climbs from 0 to `levels`. Contours may end on the walls. For surgery they are
 * closed outside the box, and afterwards they are cut open again.
 */
export class WalledContours {
  /** The contours, with every node inside the box. The repeated nodes at each contour's end are not kept up to date. */
  readonly set = new ContourSet();
  /** The number of contours that end on walls. They come first in `set`. */
  open = 0;
  /** The surgery scale over its usual value: 1 unless the budget has been reached. */
  coarsening = 1;
  /** The fraction of the box above each level. Contours fix it only up to a whole number, so it is tracked. */
  readonly shares: Float64Array;
  private readonly rings = new Rings();
  private readonly editor: ContourEditor;
  private readonly closed = new ContourSet();
  private readonly scratch = new ContourSet();
  private readonly arcs = new ContourSet();
  private readonly loops = new ContourSet();

  constructor(
    readonly box: Box,
    levels: number,
    private readonly budget: number,
    private readonly kernels: Kernels,
  ) {
    this.editor = createContourEditor(kernels);
    this.shares = new Float64Array(levels);
  }

  get resolution(): Resolution {
    return findResolution(RULE, this.coarsening, this.box.cell);
  }

  /** Contours a field, given in levels by column and row. A field too rough for the budget is sampled coarsely. */
  trace(field: (column: number, row: number) => number): void {
    let size = Math.min(TRACING_FACTOR * this.box.columns, FINEST_TRACING);
    while (!this.traceOn(size, field)) size /= 2;
    this.cutAtWalls(this.closed);
    while (this.set.nodeCount > this.budget && this.coarsening < COARSEST) this.regularise();
  }

  /** Surgery and node redistribution. */
  regularise(): void {
    this.coarsening = adaptCoarsening(RULE, this.coarsening, this.set.nodeCount, this.budget);
    this.box.close(this.closed, this.set, this.open, MARGIN);
    this.editor.cutAndJoin(this.scratch, this.closed, this.resolution);
    this.cutAtWalls(this.scratch);
  }

  /** Sets the field to the level `target` in a disc. Contours round it spread over the fraction `blur` of its radius. */
  fillDisc(x: number, y: number, radius: number, target: number, blur: number): void {
    const { closed, rings, scratch, shares } = this;
    const offsets = this.findWindingOffsets(this.set);
    const { nodeGap } = this.resolution;
    const angle = x < BOX_WIDTH / 2 ? 0 : Math.PI;
    const height = clamp(y, 1e-6, this.box.height - 1e-6);
    this.box.close(closed, this.set, this.open, MARGIN);
    scratch.clear(closed);
    const all = Int32Array.from({ length: closed.count }, (_, c) => c);
    for (let level = 0; level < shares.length; level++) {
      const reach =
        Math.min(radius, WIDEST_DISC) * (1 - blur * (1 - Math.abs(level + 0.5 - target) / shares.length));
      const contours = all.filter((c) => closed.level[c] === level);
      const winding = contours.reduce(
        (sum, c) => sum + countWindings(closed, c, x + reach * Math.cos(angle), height),
        0,
      );
      rings.load(closed, contours);
      const isHigh = winding + offsets[level] > 0;
      paintDisc(
        rings,
        level,
        { x, y: height, radius: reach, angle },
        { adds: level < target, isHigh, nodeGap },
      );
      rings.unload(scratch, 0);
    }
    this.cutAtWalls(scratch);
    this.regularise();
  }

  /**
   * What each level adds to the winding number of its contours, closed anticlockwise, to give 1 above it and 0 below.
   * The nodes may be those of `set` at another time within a step.
   */
  findWindingOffsets(nodes: Nodes): Float64Array {
    return this.measureEnclosed(nodes).map((share, level) => Math.round(this.shares[level] - share));
  }

  /** Updates the area fractions, after the nodes have moved. */
  updateAreaFractions(): void {
    const { shares } = this;
    this.measureEnclosed(this.set).forEach(
      (share, level) => (shares[level] = share + Math.round(shares[level] - share)),
    );
  }

  /** For each level, the area that its contours enclose, as a share of the box. */
  private measureEnclosed({ x, y }: Nodes): Float64Array {
    const { set, box } = this;
    const shares = new Float64Array(this.shares.length);
    const [middleX, middleY] = [BOX_WIDTH / 2, box.height / 2];
    for (let c = 0; c < set.count; c++) {
      const [first, last] = [set.start[c], set.end(c) - 1];
      let twiceArea = 0;
      for (let k = first; k <= (c < this.open ? last - 1 : last); k++) {
        const next = k < last ? k + 1 : first;
        twiceArea += (x[k] - middleX) * (y[next] - middleY) - (y[k] - middleY) * (x[next] - middleX);
      }
      // Seen from the middle, each wall sweeps a quarter of the box.
      const [from, to] = c < this.open ? box.findClosingRange({ x, y }, first, last) : [0, 0];
      shares[set.level[c]] += twiceArea / (2 * BOX_WIDTH * box.height) + (to - from) / 4;
    }
    return shares;
  }

  /** Cuts closed contours open at the walls, redistributes their nodes, and stores them in `set`. */
  private cutAtWalls(closed: ContourSet): void {
    const { set, arcs, loops, resolution } = this;
    this.box.cut(arcs, loops, closed, THINNEST_FILM * resolution.surgeryScale);
    set.clear(closed);
    this.editor.addRedistributed(set, arcs, resolution, true);
    this.open = set.count;
    // Rounding to single precision may have moved the ends off the walls.
    for (let c = 0; c < this.open; c++) {
      this.box.putOnWall(set, set.start[c]);
      this.box.putOnWall(set, set.end(c) - 1);
    }
    this.editor.addRedistributed(set, loops, resolution, false);
    this.box.confine(set, set.length);
    this.updateAreaFractions();
  }

  /** Traces into `closed`, unless that would take too many nodes. The box is enlarged to fill most of the square. */
  private traceOn(size: number, field: (column: number, row: number) => number): boolean {
    const { box, shares, closed } = this;
    const perCell = (size - 2 * TRACING_BORDER) / box.columns;
    const lastRow = Math.min(Math.ceil(TRACING_BORDER + box.rows * perCell) + 1, size - 1);
    const histogram = new Float64Array(shares.length + 1);
    const columns = new Float64Array(size).map((_, i) =>
      clamp((i - TRACING_BORDER) / perCell, 0, box.columns),
    );
    const sample = ({ bottom, pixel, height }: Viewport): Float32Array => {
      // The lowest level surrounds the box, so that every contour closes without wrapping.
      const strip = new Float32Array(size * height);
      const firstRow = Math.round((bottom + Math.PI) / pixel + 0.5);
      for (let j = Math.max(firstRow, 1); j < Math.min(firstRow + height, lastRow + 1); j++) {
        const row = clamp((j - TRACING_BORDER) / perCell, 0, box.rows);
        for (let i = 1; i < size; i++) {
          const value = clamp(field(columns[i], row), 0, shares.length);
          strip[(j - firstRow) * size + i] = value;
          histogram[(value + 0.5) | 0]++;
        }
      }
      return strip;
    };
    const recontouring = new Recontouring(this.rings, this.kernels);
    const mostNodes = size > BAND_ROWS ? 4 * this.budget : Infinity;
    if (!recontouring.run(closed, sample, size, { jump: 1, rise: 0 }, mostNodes)) return false;

    for (let level = shares.length - 1, above = 0; level >= 0; level--) {
      above += histogram[level + 1];
      shares[level] = above / (lastRow * (size - 1));
    }
    const scale = box.cell / perCell;
    for (const values of [closed.x, closed.y]) {
      for (let k = 0; k < closed.length; k++) {
        values[k] = ((values[k] / PERIOD + 0.5) * size - TRACING_BORDER) * scale;
      }
    }
    return true;
  }
}

/** How many times a closed contour goes anticlockwise round a point. */
function countWindings(set: ContourSet, c: number, pointX: number, pointY: number): number {
  const { x, y } = set;
  let winding = 0;
  for (let k = set.start[c], end = set.end(c); k < end; k++) {
    if (y[k] > pointY === y[k + 1] > pointY) continue;
    if (x[k] + ((x[k + 1] - x[k]) * (pointY - y[k])) / (y[k + 1] - y[k]) > pointX)
      winding += Math.sign(y[k + 1] - y[k]);
  }
  return winding;
}
