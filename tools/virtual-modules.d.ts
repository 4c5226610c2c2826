/** The compiled AssemblyScript kernels, in base64. */
declare module 'virtual:wasm-kernels' {
  const base64: string;
  export default base64;
}

/** The compiled routines of the CPU painter, likewise. */
declare module 'virtual:wasm-painter' {
  const base64: string;
  export default base64;
}

/** The index of the classic scripts that run off the page's thread. */
declare module 'virtual:worker-scripts' {
  /** Loads the text of each script. */
  export const SOURCES: Record<string, () => Promise<{ default: string }>>;
  /** The scripts for each of `simulation`, `render`, `readers`, `gpu` and the solvers. */
  export const NEEDS: Record<string, string[]>;
  /** The line that starts a worker, after its scripts. */
  export const START: string;
}

declare module 'virtual:model-index' {
  const models: import('../src/models/shared/indexed-model.js').IndexedModel[];
  export default models;
}

/** Imports each solver, by its name. */
declare module 'virtual:solvers' {
  const solvers: Record<string, () => Promise<import('../src/engine/registry.js').Solver>>;
  export default solvers;
}
