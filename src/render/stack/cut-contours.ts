import { ensureLength } from '../../numerics/arrays.js';
import { OVERLAP, type PeriodicContours } from '../../numerics/fields/periodic-field.js';
import { clamp } from '../../numerics/geometry.js';
import { PERIOD } from '../../numerics/periodic.js';
import type { Level } from './level.js';

/** The x and y of the corners of the square, anticlockwise from the south-west. */
const CORNERS = Float32Array.of(-1, -1, 1, -1, 1, 1, -1, 1).map((sign) => sign * Math.PI);

/** A run of nodes that stays inside the square. */
interface Piece {
  readonly from: number;
  to: number;
  /** Where it enters and leaves by a side: the distance anticlockwise from the south-west corner, in sides, or -1. */
  readonly entry: number;
  exit: number;
  /** The piece that follows it in a closed curve. */
  next: Piece | undefined;
}

/** Closed curves in the picture plane, and the level to add to their winding number. */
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
      const first: Piece = this.startPiece(-1);
      let piece = first;
      let shiftX = findShift(x[from]);
      let shiftY = findShift(y[from]);
      const [firstX, firstY] = [x[from] - shiftX, y[from] - shiftY];
      this.add(firstX, firstY);
      for (let k = from + 1; k <= end; k++) {
        k = this.addRun(x, y, k, end, shiftX, shiftY);
        // The last node is the first again. If that is on a side, it must end up on the same one.
        const nextX = findShift(k === end ? x[k] - firstX : x[k]);
        const nextY = findShift(k === end ? y[k] - firstY : y[k]);
        if (nextX !== shiftX || nextY !== shiftY) {
          const crossings = [Math.round((nextX - shiftX) / PERIOD), Math.round((nextY - shiftY) / PERIOD)];
          piece = this.cross(piece, [x[k] - shiftX, y[k] - shiftY], crossings);
          this.reserve(length - k);
        }
        this.add(x[k] - (shiftX = nextX), y[k] - (shiftY = nextY));
      }
      piece.to = this.length;
      piece.next = first;
      this.pieces.push(piece);
    }
  }

  /** Adds shifted nodes from `k` on while they are inside the square, up to `end`. Returns the first that it left. */
  private addRun(
    x: ArrayLike<number>,
    y: ArrayLike<number>,
    k: number,
    end: number,
    shiftX: number,
    shiftY: number,
  ): number {
    const { nodes } = this;
    let to = 2 * this.length;
    for (; k < end; k++, to += 2) {
      const east = (nodes[to] = x[k] - shiftX);
      const north = (nodes[to + 1] = y[k] - shiftY);
      if (Math.abs(east) > Math.PI || Math.abs(north) > Math.PI) break;
    }
    this.length = to >> 1;
    return k;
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
      piece = this.startPiece(measurePerimeter(x, y, -eastward, -northward));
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
  close(mean: number, level: Level): ClosedCurves {
    const { pieces, nodes } = this;
    const entries = pieces.filter(({ entry }) => entry >= 0).sort((a, b) => a.entry - b.entry);
    const exits = pieces.filter(({ exit }) => exit >= 0).sort((a, b) => a.exit - b.exit);
    exits.forEach((piece, k) => (piece.next = entries[k]));

    const room = this.length + CORNERS.length * entries.length;
    this.closed = ensureLength(this.closed, 2 * room);
    const [x, y] = [this.closed.subarray(0, room), this.closed.subarray(room)];
    const start = [0];
    let length = 0;
    let area = 0;
    for (let piece of pieces) {
      const first = length;
      for (let { next } = piece; next; piece = next, { next } = piece) {
        piece.next = undefined;
        length = level.carry(nodes, piece.from, piece.to, x, y, length);
        for (let side = Math.floor(piece.exit), goal = Math.floor(next.entry); side !== goal;) {
          const corner = side < goal ? ++side : side--;
          length = level.carry(CORNERS, corner, corner + 1, x, y, length);
        }
      }
      if (length > first) start.push(length);
      area += measureArea(x, y, first, length);
    }
    return {
      x: x.subarray(0, length),
      y: y.subarray(0, length),
      start: Int32Array.from(start),
      count: start.length - 1,
      base: Math.round(mean - area / level.unitArea / PERIOD ** 2),
    };
  }

  private startPiece(entry: number): Piece {
    return { from: this.length, to: 0, entry, exit: -1, next: undefined };
  }

  private reserve(more: number): void {
    this.nodes = ensureLength(this.nodes, 2 * (this.length + more));
  }

  private add(x: number, y: number): void {
    this.nodes[2 * this.length] = x;
    this.nodes[2 * this.length++ + 1] = y;
  }
}

function measureArea(x: Float32Array, y: Float32Array, from: number, to: number): number {
  let sum = 0;
  for (let k = from, before = to - 1; k < to; before = k++) sum += x[before] * y[k] - x[k] * y[before];
  return sum / 2;
}

/** The whole periods to take from a coordinate, to bring it into the square. */
const findShift = (place: number): number => PERIOD * Math.round(place / PERIOD);

/** The place round the square of a point on the side whose outward normal is (eastward, northward). */
function measurePerimeter(x: number, y: number, eastward: number, northward: number): number {
  const side = eastward ? 2 - eastward : 1 + northward;
  const along = 0.5 + (eastward * y - northward * x) / PERIOD;
  return side + clamp(along, 0, 1 - 1e-9);
}
