/** The compiled AssemblyScript kernels, as `bytesToText` writes them. */
declare module 'virtual:wasm-kernels' {
  const text: string;
  export default text;
}

/** The compiled kernels of shallow water, likewise. */
declare module 'virtual:wasm-waves' {
  const text: string;
  export default text;
}

/** The compiled routines of the CPU painter, likewise. */
declare module 'virtual:wasm-painter' {
  const text: string;
  export default text;
}

/** The index of the classic scripts that run off the page's thread. */
declare module 'virtual:worker-scripts' {
  /** Loads the text of each script. */
  export const SOURCES: Record<string, () => Promise<{ default: string }>>;
  /** The scripts for each of `simulation`, `render`, `webgl`, `readers`, `snapshots`, `gpu` and the solvers. */
  export const NEEDS: Record<string, string[]>;
  /** The line that starts a worker, after its scripts. */
  export const START: string;
}

/** The compiled routines that only one model loads. */
declare module 'virtual:wasm-solver/*' {
  const text: string;
  export default text;
}

declare module 'virtual:model-index' {
  const models: import('../src/models/shared/indexed-model.js').IndexedModel[];
  export default models;
}

declare module 'virtual:model-titles' {
  export interface Titled {
    readonly name: string;
    readonly title: string;
  }
  const models: readonly (Titled & { readonly scenes: readonly Titled[] })[];
  export default models;
}

/** Imports each solver, by its name. */
declare module 'virtual:solvers' {
  const solvers: Record<string, () => Promise<import('../src/engine/registry.js').Solver>>;
  export default solvers;
}
