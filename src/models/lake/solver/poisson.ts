import type { Mesh } from '../mesh/mesh.js';

/** Nested dissection stops at this many nodes. */
const SMALLEST_PART = 8;

/** The axis along which some nodes are most spread, and their middle on it. */
function chooseCut(nodes: Mesh['nodes'], part: number[]): { axis: number; middle: number } {
  let best = { axis: 0, middle: 0, spread: -1 };
  for (let axis = 0; axis < 3; axis++) {
    let middle = 0;
    let spread = 0;
    for (const i of part) middle += nodes[i][axis] / part.length;
    for (const i of part) spread += (nodes[i][axis] - middle) ** 2;
    if (spread > best.spread) best = { axis, middle, spread };
  }
  return best;
}

/** Nested dissection: each half of the nodes, and then the separator between them. This order keeps the factors sparse. */
function dissect(mesh: Mesh, part: number[], order: number[] = []): number[] {
  const { nodes, links } = mesh;
  let line = part;
  if (part.length > SMALLEST_PART) {
    const { axis, middle } = chooseCut(nodes, part);
    const near: number[] = [];
    const far: number[] = [];
    line = [];
    for (const i of part) {
      let list = nodes[i][axis] > middle ? far : near;
      for (let k = links.start[i]; list === near && k < links.start[i + 1]; k++)
        if (nodes[links.neighbour[k]][axis] > middle) list = line;
      list.push(i);
    }
    dissect(mesh, near, order);
    dissect(mesh, far, order);
  }
  order.push(...line);
  return order;
}

/**
 * Columns along one separator have the same rows below them, and are quicker taken four at a time. Returns the entry
 * at which each column's shared rows begin, which is its end if it has none.
 */
function findSharedRows(start: Int32Array, rows: Int32Array): Int32Array {
  const shared = start.slice(1);
  const length = (j: number): number => start[j + 1] - start[j];
  for (let j = 1, alike = 1; j < shared.length; j++) {
    alike = rows[start[j - 1]] === j && length(j - 1) === length(j) + 1 ? alike + 1 : 1;
    if (alike % 4 === 0) for (let back = 0; back < 4; back++) shared[j - back] = start[j - back] + back;
  }
  return shared;
}

/** L D L', in the terms of the fields of `Poisson`. */
export type Factors = Readonly<
  Record<'order' | 'start' | 'rows', Int32Array> & Record<'values' | 'diagonal', Float64Array>
>;

/**
 * Finds the streamfunction from the vorticity to round-off, by sparse factors L D L' of the Laplacian. It is zero on a
 * shore. On a sphere its mean is zero, and the vorticity's must be.
 */
export class Poisson {
  /** The node of each unknown. */
  private readonly order: Int32Array;
  /** Below the diagonal, column j of L has `values[k]` in row `rows[k]`, for k from `start[j]` on. */
  private readonly start: Int32Array;
  private readonly rows: Int32Array;
  private readonly values: Float64Array;
  private readonly shared: Int32Array;
  private readonly diagonal: Float64Array;
  private readonly work: Float64Array;

  constructor(private readonly mesh: Mesh) {
    // Without a shore, one node is held at zero.
    const unknowns = [...mesh.nodes.keys()].slice(mesh.shoreCount || 1);
    this.order = Int32Array.from(dissect(mesh, unknowns));
    const count = unknowns.length;
    [this.diagonal, this.work] = [0, 1].map(() => new Float64Array(count));

    const start = (this.start = new Int32Array(count + 1));
    this.forEachRow((_, columns) => {
      for (let m = 0; m < columns.length; m++) start[columns[m] + 1]++;
    });
    for (let j = 0; j < count; j++) start[j + 1] += start[j];
    this.rows = new Int32Array(start[count]);
    this.values = new Float64Array(start[count]);
    const ends = start.slice();
    this.forEachRow((row, columns) => this.factorRow(row, columns, ends));
    this.shared = findSharedRows(start, this.rows);
  }

  get factors(): Factors {
    const { order, start, rows, values, diagonal } = this;
    return { order, start, rows, values, diagonal };
  }

  solve(psi: Float64Array, vorticity: Float64Array): void {
    const { mesh, order, start, shared, rows, values, diagonal, work } = this;
    for (let j = 0; j < order.length; j++) work[j] = mesh.areas[order[j]] * vorticity[order[j]];
    for (let j = 0; j < order.length; j++) {
      const known = work[j];
      const end = shared[j];
      for (let k = start[j]; k < end; k++) work[rows[k]] -= values[k] * known;
      if (end === start[j] && end < start[j + 1]) this.substituteFourForward(j);
    }
    for (let j = 0; j < order.length; j++) work[j] /= diagonal[j];
    psi.fill(0);
    for (let j = order.length - 1; j >= 0; j--) {
      const end = shared[j];
      if (end === start[j] && end < start[j + 1]) this.substituteFourBack(j);
      let sum = work[j];
      for (let k = start[j]; k < end; k++) sum -= values[k] * work[rows[k]];
      psi[order[j]] = work[j] = sum;
    }
    mesh.removeFreeMean(psi);
  }

  /** Forward substitution in the rows that column j shares with the three before it. */
  private substituteFourForward(j: number): void {
    const { start, shared, rows, values, work } = this;
    const first = work[j - 3];
    const second = work[j - 2];
    const third = work[j - 1];
    const fourth = work[j];
    for (
      let a = shared[j - 3], b = shared[j - 2], c = shared[j - 1], d = shared[j], end = start[j + 1];
      d < end;
      d++
    )
      work[rows[d]] -= values[a++] * first + values[b++] * second + values[c++] * third + values[d] * fourth;
  }

  /** Back substitution from the same rows. */
  private substituteFourBack(j: number): void {
    const { start, shared, rows, values, work } = this;
    let first = 0;
    let second = 0;
    let third = 0;
    let fourth = 0;
    for (
      let a = shared[j - 3], b = shared[j - 2], c = shared[j - 1], d = shared[j], end = start[j + 1];
      d < end;
      d++
    ) {
      const known = work[rows[d]];
      first += values[a++] * known;
      second += values[b++] * known;
      third += values[c++] * known;
      fourth += values[d] * known;
    }
    work[j - 3] -= first;
    work[j - 2] -= second;
    work[j - 1] -= third;
    work[j] -= fourth;
  }

  /**
   * Puts each row of the matrix in turn, up to its diagonal, in `work`, and visits the columns in which that row of L has
   * entries. They are those of the matrix and their ancestors in the elimination tree, and come children first.
   */
  private forEachRow(visit: (row: number, columns: Int32Array) => void): void {
    const { order, work } = this;
    const { start, neighbour, weight } = this.mesh.links;
    const unknownOf = new Int32Array(start.length).fill(order.length);
    order.forEach((node, j) => (unknownOf[node] = j));
    const [parent, lastRow, path, columns] = [0, 1, 2, 3].map(() => new Int32Array(order.length).fill(-1));
    order.forEach((node, row) => {
      let first = order.length;
      lastRow[row] = row;
      work[row] = 0;
      for (let k = start[node]; k < start[node + 1]; k++) {
        work[row] -= weight[k];
        const column = unknownOf[neighbour[k]];
        if (column > row) continue;
        let length = 0;
        for (let j = column; lastRow[j] !== row; j = parent[j]) {
          if (parent[j] < 0) parent[j] = row;
          lastRow[j] = row;
          work[j] = 0;
          path[length++] = j;
        }
        while (length > 0) columns[--first] = path[--length];
        work[column] = weight[k];
      }
      visit(row, columns.subarray(first));
    });
  }

  private factorRow(row: number, columns: Int32Array, ends: Int32Array): void {
    const { start, rows, values, diagonal, work } = this;
    diagonal[row] = work[row];
    for (let m = 0; m < columns.length; m++) {
      const j = columns[m];
      const known = work[j];
      const end = ends[j]++;
      for (let k = start[j]; k < end; k++) work[rows[k]] -= values[k] * known;
      rows[end] = row;
      values[end] = known / diagonal[j];
      diagonal[row] -= values[end] * known;
    }
  }
}
