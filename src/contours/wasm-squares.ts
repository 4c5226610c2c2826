import type { WasmKernels } from '../kernels/wasm/wasm-kernels.js';
import type { ContourSet } from './contour-set.js';
import { RUN } from './crossings.js';
import { BAND_ROWS } from './marching-squares.js';

/** Spare points in a row. They keep a column out of any one set of the cache, and a row longer than two runs. */
const PADDING = 48;

/** Words in a traced node: x and y in ring coordinates, the level, and the number of the next node. */
const NODE = 4;

/**
 * `MarchingSquares` in WebAssembly and single precision. It reads the raster's rows where they lie, and keeps its data
 * in the areas `band` and `marks`. Its nodes are in the heap until `release`.
 */
export class WasmSquares {
  /** Bytes from one row to the next. */
  private readonly pitch: number;
  /** The addresses of the band's lowest row, of its edges' bases, and of a copy of the grid's first row. */
  private readonly band: number;
  private readonly bases: number;
  private readonly firstRow: number;
  private rows = 0;
  /** Levels are counted from that of the first point, which keeps them small. */
  private baseLevel = 0;
  private levelSum = 0;
  /** The crossings so far on the band's north-south edges. */
  private crossings = 0;
  /** The address of the nodes, their number, and the number that there is room for. */
  private nodes = 0;
  private count = 0;
  private room = 0;
  /** The first node on the band's lower edge. */
  private lowerNode = 0;

  constructor(
    private readonly wasm: WasmKernels,
    private readonly size: number,
    private readonly rise: number,
    private readonly mostNodes: number,
  ) {
    // The values have a row of NaN above and below, and the bases have a row for the lower edge.
    const words = (2 * BAND_ROWS + 6) * (size + PADDING);
    const area = wasm.heap.area('band', words);
    wasm.heap.view(area, words).fill(NaN);
    this.pitch = 4 * (size + PADDING);
    this.band = area + this.pitch;
    this.bases = this.band + (BAND_ROWS + 3) * this.pitch;
    this.firstRow = this.bases + (BAND_ROWS + 1) * this.pitch;
  }

  addRows(values: Float32Array, rows: number, scale: number): boolean {
    const { size, rise, band, firstRow } = this;
    const { assembly, heap } = this.wasm;
    // The view of a strip in the heap lapses when the memory grows, but its address holds.
    const address = values.buffer === assembly.memory.buffer ? values.byteOffset : undefined;
    if (this.rows === 0) this.baseLevel = (scale * values[0]) | 0;
    for (let j = 0; j < rows; j++) {
      const row = this.findNextRow();
      if (address === undefined) heap.view(row, size).set(values.subarray(j * size, (j + 1) * size));
      const source = address === undefined ? row : address + 4 * j * size;
      const lift = 0.5 + rise * (this.rows / size - 0.5) - this.baseLevel;
      if (this.rows === 0) {
        // The first row is rounded as its image at the top will be, so that both cross the same contours.
        assembly.loadBandRow(band, source, size, scale, lift);
        assembly.loadBandRow(firstRow, band, size, 1, rise);
        this.levelSum = assembly.loadBandRow(band, firstRow, size, 1, -rise);
        this.rows++;
        continue;
      }
      this.levelSum += assembly.loadBandRow(row, source, size, scale, lift);
      if (!this.joinRow(row) || this.count > this.mostNodes) return false;
    }
    return true;
  }

  /** Joins the last row to the first and fills `out`, unless the last band is far past `mostNodes`. */
  finish(out: ContourSet): boolean {
    const { size, rise } = this;
    const row = this.findNextRow();
    this.wasm.assembly.loadBandRow(row, this.firstRow, size, 1, 0);
    if (!this.joinRow(row)) return false;
    out.clear({ rise, mean: this.baseLevel + this.levelSum / (size * size) + rise / (2 * size) });
    this.unload(out);
    return true;
  }

  release(): void {
    if (this.room > 0) this.wasm.heap.release(this.nodes, findWords(this.room));
  }

  private findNextRow(): number {
    return this.band + (((this.rows - 1) % BAND_ROWS) + 1) * this.pitch;
  }

  /** Numbers the crossings below a new row, and traces the band if that completes it. */
  private joinRow(row: number): boolean {
    const { size, pitch, band } = this;
    const { assembly } = this.wasm;
    const below = row - pitch;
    this.crossings += assembly.numberCrossings(
      this.bases + below - band,
      below,
      pitch,
      size,
      this.crossings + 1,
    );
    if (this.rows % BAND_ROWS === 0) {
      if (!this.traceBand(row)) return false;
      assembly.loadBandRow(band, row, size, 1, 0);
      this.crossings = 0;
    }
    this.rows++;
    return true;
  }

  /** Returns false, before it allocates anything, if thinning could not bring the crossings down to `mostNodes`. */
  private traceBand(top: number): boolean {
    const { size, pitch, band, bases, crossings } = this;
    const { assembly, heap } = this.wasm;
    const isFirst = this.rows === BAND_ROWS;
    const isLast = this.rows === size;
    const lower = assembly.numberCrossings(bases - pitch, band, 4, size, this.lowerNode);
    if (isFirst) this.count = lower;
    // The last band's upper edge is the first band's lower edge.
    const upperNode = isLast ? 0 : this.count;
    const upper = assembly.numberCrossings(bases + top - band, top, 4, size, upperNode);
    if (lower + crossings > RUN * this.mostNodes) return false;

    const reserved = this.count + (isLast ? 0 : upper);
    const layout = [band, bases, pitch, size, this.rows - BAND_ROWS, this.baseLevel, this.rise];
    const markWords = (crossings >> 2) + 8;
    const marks = heap.area('marks', markWords);
    if (reserved >= this.room) this.grow(reserved + (crossings >> 3));
    for (;;) {
      heap.words(marks, markWords).fill(0);
      const count = assembly.traceBand(...layout, crossings, reserved, marks, this.nodes, this.room);
      if (count <= this.room) {
        this.count = count;
        this.lowerNode = upperNode;
        return true;
      }
      this.grow(count);
    }
  }

  /** Makes room for more than `needed` nodes, and for the rows to come if they are like those so far. */
  private grow(needed: number): void {
    const { heap } = this.wasm;
    const expected = Math.min((needed * this.size) / this.rows, this.mostNodes);
    const room = Math.ceil(1.25 * Math.max(needed, expected)) + RUN;
    const nodes = heap.allocate(findWords(room));
    heap.words(nodes, NODE * room).set(heap.words(this.nodes, NODE * this.room));
    this.release();
    this.nodes = nodes;
    this.room = room;
  }

  /** Adds the rings to `out`, but for those whose mean width is under half a grid interval. */
  private unload(out: ContourSet): void {
    const { nodes, count } = this;
    const { assembly, heap } = this.wasm;
    out.reserve(count);
    const found = heap.area('marks');
    for (
      let first = 0;
      (first = assembly.findTracedRing(found, nodes, first, count, 2 ** 31 / this.size)) < count;
    ) {
      const [length, level] = heap.words(found, 2);
      const work = heap.area('work', 4 * length);
      assembly.copyTracedRing(work, work + 8 * length, nodes, first);
      out.reserve(length);
      out.x.set(new Float64Array(assembly.memory.buffer, work, length), out.length);
      out.y.set(new Float64Array(assembly.memory.buffer, work + 8 * length, length), out.length);
      out.length += length;
      out.close(level);
    }
  }
}

/** Tracing may overrun its room by a run of nodes. */
const findWords = (room: number): number => NODE * (room + RUN + 1);
