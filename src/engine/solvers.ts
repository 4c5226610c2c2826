import solvers from 'virtual:solvers';
import type { Solver } from './registry.js';

/** Loads one solver by `import()`. A worker has another way. */
export function importSolver(name: string): Promise<Solver> {
  return solvers[name]();
}
