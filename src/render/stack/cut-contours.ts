import { ensureLength } from '../../numerics/arrays.js';
import { OVERLAP, type PeriodicContours } from '../../numerics/fields/periodic-field.js';
import { PERIOD } from '../../numerics/periodic.js';

/** The corners of the square in units of π, anticlockwise from the south-west. */
const CORNER_X = [-1, 1, 1, -1];
const CORNER_Y = [-1, -1, 1, 1];

/** A run of nodes that stays inside the square. */
interface Piece {
  readonly from: number;
  to: number;
  /** Where it enters and leaves by a side: the distance anticlockwise from the south-west corner, in sides. */
  readonly entry?: number;
  exit?: number;
  /** The piece that follows it in a closed curve. */
  next?: Piece;
}

/** Closed curves inside the square, and the level to add to their winding number. */
export interface ClosedCurves {
  readonly x: Float32Array;
  readonly y: Float32Array;
  readonly start: Int32Array;
  readonly count: number;
  readonly base: number;
}

/** Cuts periodic contours at the sides of the square. Each result is valid until the next cut. */
export class ContourCutter {
  /** The x and y of each node. */
  nodes = new Float32Array(0);
  pieces: Piece[] = [];
  private length = 0;
  private closed = new Float32Array(0);

  cut({ x, y, start, count }: PeriodicContours): void {
    const pieces: Piece[] = (this.pieces = []);
    this.length = 0;
    for (let c = 0; c < count; c++) {
      const first: Piece = { from: this.length, to: 0 };
      let piece = first;
      let shiftX = PERIOD * Math.round(x[start[c]] / PERIOD);
      let shiftY = PERIOD * Math.round(y[start[c]] / PERIOD);
      for (let k = start[c], end = start[c + 1] - OVERLAP; k < end; k++) {
        this.add(x[k] - shiftX, y[k] - shiftY);
        for (;;) {
          const toX = x[k + 1] - shiftX;
          const toY = y[k + 1] - shiftY;
          if (!(Math.abs(toX) > Math.PI || Math.abs(toY) > Math.PI)) break;
          const [dx, dy] = [x[k + 1] - x[k], y[k + 1] - y[k]];
          // The share of the segment that lies beyond each side. The larger is beyond the side that it meets first.
          const pastX = Math.abs(toX) > Math.PI ? (Math.abs(toX) - Math.PI) / Math.abs(dx) : 0;
          const pastY = Math.abs(toY) > Math.PI ? (Math.abs(toY) - Math.PI) / Math.abs(dy) : 0;
          const past = Math.min(Math.max(pastX, pastY), 1);
          const [atX, atY] = [toX - past * dx, toY - past * dy];
          const [eastward, northward] = pastX > pastY ? [Math.sign(toX), 0] : [0, Math.sign(toY)];
          this.add(atX, atY);
          piece.to = this.length;
          piece.exit = measurePerimeter(atX, atY, eastward, northward);
          pieces.push(piece);
          piece = { from: this.length, to: 0, entry: measurePerimeter(atX, atY, -eastward, -northward) };
          this.add(atX - eastward * PERIOD, atY - northward * PERIOD);
          shiftX += eastward * PERIOD;
          shiftY += northward * PERIOD;
        }
      }
      const last = start[c + 1] - OVERLAP;
      this.add(x[last] - shiftX, y[last] - shiftY);
      piece.to = this.length;
      piece.next = first;
      pieces.push(piece);
    }
  }

  /**
   * Joins the pieces along the sides. Any pairing of exits with entries gives the same levels inside, but for a
   * constant, which the `mean` level fixes. Pairing them in order round the square gives the shortest joins.
   */
  close(mean: number): ClosedCurves {
    const { pieces, nodes } = this;
    const sortBy = (end: 'entry' | 'exit'): Piece[] =>
      pieces.filter((piece) => piece[end] !== undefined).sort((a, b) => (a[end] ?? 0) - (b[end] ?? 0));
    const entries = sortBy('entry');
    sortBy('exit').forEach((piece, k) => (piece.next = entries[k]));

    const room = this.length + CORNER_X.length * entries.length;
    this.closed = ensureLength(this.closed, 2 * room);
    const [x, y] = [this.closed.subarray(0, room), this.closed.subarray(room)];
    const start = [0];
    let length = 0;
    let area = 0;
    for (let piece of pieces) {
      const first = length;
      for (let { next } = piece; next; piece = next, { next } = piece) {
        piece.next = undefined;
        for (let k = piece.from; k < piece.to; k++, length++) {
          x[length] = nodes[2 * k];
          y[length] = nodes[2 * k + 1];
        }
        const goal = Math.floor(next.entry ?? 0);
        for (let side = Math.floor(piece.exit ?? goal); side !== goal; length++) {
          const corner = side < goal ? ++side : side--;
          x[length] = Math.PI * CORNER_X[corner];
          y[length] = Math.PI * CORNER_Y[corner];
        }
      }
      if (length > first) start.push(length);
      for (let k = first, before = length - 1; k < length; before = k++)
        area += (x[before] * y[k] - x[k] * y[before]) / 2;
    }
    return {
      x: x.subarray(0, length),
      y: y.subarray(0, length),
      start: Int32Array.from(start),
      count: start.length - 1,
      base: Math.round(mean - area / PERIOD ** 2),
    };
  }

  private add(x: number, y: number): void {
    if (2 * this.length >= this.nodes.length) this.nodes = ensureLength(this.nodes, 2 * this.length + 2);
    this.nodes[2 * this.length] = x;
    this.nodes[2 * this.length++ + 1] = y;
  }
}

/** The place round the square of a point on the side whose outward normal is (eastward, northward). */
function measurePerimeter(x: number, y: number, eastward: number, northward: number): number {
  const side = eastward ? 2 - eastward : 1 + northward;
  const along = 0.5 + (eastward * y - northward * x) / PERIOD;
  return side + Math.max(0, Math.min(along, 1 - 1e-9));
}
