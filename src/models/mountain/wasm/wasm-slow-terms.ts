import type { Grid } from '../grid.js';
import { SlowTerms } from '../solver/slow-terms.js';
import { addressesOf, rangeOf, type Assembly } from './module.js';

/** The slow terms, with their advection in WebAssembly. The grid must have the instance's memory. */
export class WasmSlowTerms extends SlowTerms {
  constructor(
    grid: Grid,
    private readonly assembly: Assembly,
  ) {
    super(grid);
  }

  protected override advectFifth(
    out: Float64Array,
    f: Float64Array,
    along: Float64Array,
    up: Float64Array,
  ): void {
    this.assembly.advectFifth(...addressesOf(out, f, along, up), ...rangeOf(this.grid));
  }
}
