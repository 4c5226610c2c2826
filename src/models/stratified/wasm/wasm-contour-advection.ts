import type { Nodes } from '../../../contours/walls/box.js';
import type { WalledContours } from '../../../contours/walls/walled-contours.js';
import { Arena } from '../../../kernels/wasm/arena.js';
import type { Basin } from '../solver/basin.js';
import { ContourAdvection } from '../solver/contour-advection.js';
import type { Assembly } from './module.js';

/** Finds the rates at the nodes in WebAssembly, in double precision. */
export class WasmContourAdvection extends ContourAdvection {
  private readonly paddedSize = this.paddedPsi.length;
  /** The addresses of the heights and scales at the nodes, and of the grid's heights and capacities. */
  private addresses: number[] = [];

  constructor(
    basin: Basin,
    contours: WalledContours,
    private readonly assembly: Assembly,
  ) {
    super(basin, contours);
  }

  protected override reserve(length: number): void {
    if (length < this.u.length) return;
    const { grid, capacity } = this.basin;
    const room = 2 * length + 1;
    const arena = new Arena(this.assembly.memory, 4 * (room + this.paddedSize));
    [this.paddedPsi, this.paddedSource] = [0, 1].map(() => arena.doubles(this.paddedSize));
    const [u, v, heights, scales] = [0, 1, 2, 3].map(() => arena.doubles(room));
    [this.u, this.v] = [u, v];
    this.addresses = [heights.byteOffset, scales.byteOffset, arena.store(grid.y), arena.store(capacity)];
  }

  protected override findRates(at: Nodes, halfJump: number): void {
    const { assembly } = this;
    const { set, open, box } = this.contours;
    const { columns, rows } = this.basin.grid;
    const [heights, scales, gridY, capacity] = this.addresses;
    const [x, y, psi, source] = [this.u, this.v, this.paddedPsi, this.paddedSource].map(
      (each) => each.byteOffset,
    );
    this.u.set(at.x.subarray(0, set.length));
    this.v.set(at.y.subarray(0, set.length));
    for (let c = 0; c < set.count; c++) {
      const first = 8 * set.start[c];
      const last = 8 * (set.end(c) - 1);
      assembly.interpolateAtNodes(
        heights,
        scales,
        x,
        y,
        gridY,
        capacity,
        columns,
        rows,
        box.cell,
        first,
        last,
      );
      assembly.findContourRates(
        x,
        y,
        heights,
        scales,
        psi,
        source,
        columns,
        rows,
        box.cell,
        halfJump,
        first,
        last,
        Number(c < open),
      );
    }
  }
}
