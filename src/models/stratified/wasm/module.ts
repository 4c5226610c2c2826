import text from 'virtual:wasm-solver/stratified';
import { createLoader, type Exports } from '../../../kernels/wasm/loader.js';

/** The functions of `assembly/index.ts`, where their parameters are named. */
type Routine = 'invert' | 'addAdvection' | 'accumulateStage' | 'interpolateAtNodes' | 'findContourRates';

export type Assembly = Exports<Routine>;

/** The nodes have an instance of their own, since their memory grows and the grid's must not move. */
export type Assemblies = Record<'grid' | 'nodes', Assembly>;

const instantiate = createLoader<Routine>(text);

export async function instantiateAssemblies(): Promise<Assemblies> {
  return { grid: await instantiate(), nodes: await instantiate() };
}
