import text from 'virtual:wasm-solver/stratified';
import { Arena } from '../../../kernels/wasm/arena.js';
import { FFT_PLAN_DOUBLES, storeFftPlan } from '../../../kernels/wasm/fft-plan.js';
import { createLoader } from '../../../kernels/wasm/loader.js';
import type { Basin } from '../solver/basin.js';
import type { GridSolver } from '../solver/grid-solver.js';
import type { VorticityTransport } from '../solver/vorticity-transport.js';

export const instantiate = createLoader<'invert' | 'addAdvection' | 'accumulateStage'>(text);
export type Assembly = ReturnType<typeof instantiate.now>;

/** The grid's work in WebAssembly, in double precision. Fields are copied in and out. */
export function createWasmGridSolver(
  assembly: Assembly,
  basin: Basin,
  transport: VorticityTransport,
): GridSolver {
  const { columns, rows, factor } = basin.grid;
  const { systems, sines } = basin.poisson;
  const paddedSize = (columns + 5) * (rows + 5);
  const arena = new Arena(assembly.memory, 10 * paddedSize + FFT_PLAN_DOUBLES * columns);
  const [first, second, rates] = [0, 1, 2].map(() => arena.doubles(factor.length));
  // Holds the padded vorticity in one routine, and the sine modes in the other.
  const work = arena.doubles(paddedSize);
  const fluxes = arena.doubles(columns + 1).byteOffset;
  const [factorAt, capacityAt, ...tables] = [
    factor,
    basin.capacity,
    systems.lower,
    systems.upper,
    systems.inverse,
    sines,
  ].map((values) => arena.store(values));
  const plan = storeFftPlan(arena, columns);
  return {
    advanceVorticity({ weight, reach }, rate, { start, at, next, end }) {
      rates.set(rate);
      first.set(at.psi);
      transport.pad(work, at.vorticity);
      assembly.addAdvection(rates.byteOffset, first.byteOffset, work.byteOffset, fluxes, columns, rows);
      first.set(end.vorticity);
      second.set(start.vorticity);
      assembly.accumulateStage(
        first.byteOffset,
        second.byteOffset,
        rates.byteOffset,
        capacityAt,
        weight,
        reach,
        rate.length,
      );
      end.vorticity.set(first);
      next.vorticity.set(second);
    },

    invert({ vorticity, psi }, background) {
      first.set(background);
      second.set(vorticity);
      assembly.invert(
        first.byteOffset,
        second.byteOffset,
        factorAt,
        work.byteOffset,
        ...tables,
        plan,
        columns,
        rows,
      );
      psi.set(first);
    },
  };
}
