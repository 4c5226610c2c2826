/** The compiled AssemblyScript kernels, in hexadecimal. */
declare module 'virtual:wasm-kernels' {
  const hex: string;
  export default hex;
}

/** The compiled routines of the CPU painter, likewise. */
declare module 'virtual:wasm-painter' {
  const hex: string;
  export default hex;
}

/** The whole worker, as the text of a classic script. */
declare module 'virtual:worker-source' {
  const source: string;
  export default source;
}

/** The GPU back end with GPU.js, likewise. */
declare module 'virtual:gpu-source' {
  const source: string;
  export default source;
}

/** The solvers that the worker does not carry, likewise. */
declare module 'virtual:solvers-source' {
  const source: string;
  export default source;
}

/** The file readers, likewise. */
declare module 'virtual:readers-source' {
  const source: string;
  export default source;
}
