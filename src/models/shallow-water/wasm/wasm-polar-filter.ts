import text from 'virtual:wasm-solver/shallow-water';
import { Arena } from '../../../kernels/wasm/arena.js';
import { FFT_PLAN_DOUBLES, storeFftPlan } from '../../../kernels/wasm/fft-plan.js';
import { createLoader } from '../../../kernels/wasm/loader.js';
import type { Floats } from '../../../kernels/waves/wave-kernels.js';
import type { Mesh, Place } from '../grid.js';
import { FILTERED_WIDTH, PolarFilter } from '../solver/polar-filter.js';

const instantiate = createLoader<'filterRows'>(text);

/** The polar filter for planes in single precision, whose columns number a power of two. */
export class WasmPolarFilter extends PolarFilter {
  /** The module is under the 4 kB that every browser compiles synchronously. */
  private readonly assembly = instantiate.now();
  private readonly plane: Float32Array;
  private readonly gains: number;
  private readonly plan: number;

  constructor(mesh: Mesh) {
    super(mesh);
    const { columns, rows } = mesh;
    const size = mesh.index(columns, rows);
    const arena = new Arena(this.assembly.memory, size + (rows + FFT_PLAN_DOUBLES) * columns);
    const gains = arena.doubles(rows * columns);
    for (let half = 0; half < rows; half++) {
      gains.set(
        this.factors[half].map((factor) => factor / columns),
        half * columns,
      );
    }
    this.gains = gains.byteOffset;
    this.plane = arena.floats(size);
    this.plan = storeFftPlan(arena, columns);
  }

  override apply(values: Floats, [, offset]: Place): void {
    const { mesh, plane } = this;
    const { columns, rows } = mesh;
    const first = offset > 0 ? 0 : 1;
    let count = 0;
    while (mesh.width(first + count + offset) < FILTERED_WIDTH) count++;
    const [south, north] = [first, rows - first - 2 * offset].map((j) => mesh.index(0, j));
    const pitch = mesh.index(0, 1) - mesh.index(0, 0);
    const gains = this.gains + 8 * columns * 2 * (first + offset);
    const at = plane.byteOffset;
    plane.set(values.subarray(0, north + columns));
    this.assembly.filterRows(at + 4 * south, at + 4 * north, 4 * pitch, count, gains, this.plan, columns);
    values.set(plane.subarray(0, north + columns));
  }
}
