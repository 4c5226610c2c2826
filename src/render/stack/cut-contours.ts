import { ensureLength } from '../../numerics/arrays.js';
import { OVERLAP, type PeriodicContours } from '../../numerics/fields/periodic-field.js';
import { clamp } from '../../numerics/geometry.js';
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

  cut({ x, y, start, count, length }: PeriodicContours): void {
    this.pieces = [];
    this.length = 0;
    this.reserve(length);
    for (let c = 0; c < count; c++) {
      const [from, end] = [start[c], start[c + 1] - OVERLAP];
      const first: Piece = { from: this.length, to: 0 };
      let piece = first;
      let shiftX = findShift(x[from]);
      let shiftY = findShift(y[from]);
      const [firstX, firstY] = [x[from] - shiftX, y[from] - shiftY];
      this.add(firstX, firstY);
      for (let k = from + 1; k <= end; k++) {
        if (k === end || Math.abs(x[k] - shiftX) > Math.PI || Math.abs(y[k] - shiftY) > Math.PI) {
          // The last node is the first again. If that is on a side, it must end up on the same one.
          const nextX = findShift(k === end ? x[k] - firstX : x[k]);
          const nextY = findShift(k === end ? y[k] - firstY : y[k]);
          const crossings = [nextX - shiftX, nextY - shiftY].map((shift) => Math.round(shift / PERIOD));
          piece = this.cross(piece, [x[k] - shiftX, y[k] - shiftY], crossings);
          shiftX = nextX;
          shiftY = nextY;
          this.reserve(length - k);
        }
        this.add(x[k] - shiftX, y[k] - shiftY);
      }
      piece.to = this.length;
      piece.next = first;
      this.pieces.push(piece);
    }
  }

  /** Goes from the latest node towards `to`, through this many sides eastward and northward. Returns the last piece. */
  private cross(piece: Piece, to: number[], crossings: number[]): Piece {
    while (crossings[0] || crossings[1]) {
      const at = [0, 1].map((axis) => this.nodes[2 * this.length - 2 + axis]);
      const shares = crossings.map((count, axis) =>
        count ? clamp((Math.sign(count) * Math.PI - at[axis]) / (to[axis] - at[axis]) || 0, 0, 1) : Infinity,
      );
      const axis = shares[0] < shares[1] ? 0 : 1;
      const [x, y] = at.map((from, m) => from + shares[axis] * (to[m] - from));
      const way = Math.sign(crossings[axis]);
      const [eastward, northward] = axis === 0 ? [way, 0] : [0, way];
      this.reserve(2);
      this.add(x, y);
      piece.to = this.length;
      piece.exit = measurePerimeter(x, y, eastward, northward);
      this.pieces.push(piece);
      piece = { from: this.length, to: 0, entry: measurePerimeter(x, y, -eastward, -northward) };
      this.add(x - eastward * PERIOD, y - northward * PERIOD);
      to[axis] -= way * PERIOD;
      crossings[axis] -= way;
    }
    return piece;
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

  private reserve(more: number): void {
    this.nodes = ensureLength(this.nodes, 2 * (this.length + more));
  }

  private add(x: number, y: number): void {
    this.nodes[2 * this.length] = x;
    this.nodes[2 * this.length++ + 1] = y;
  }
}

/** The whole periods to take from a coordinate, to bring it into the square. */
const findShift = (place: number): number => PERIOD * Math.round(place / PERIOD);

/** The place round the square of a point on the side whose outward normal is (eastward, northward). */
function measurePerimeter(x: number, y: number, eastward: number, northward: number): number {
  const side = eastward ? 2 - eastward : 1 + northward;
  const along = 0.5 + (eastward * y - northward * x) / PERIOD;
  return side + clamp(along, 0, 1 - 1e-9);
}
