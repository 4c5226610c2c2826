import base64 from 'virtual:wasm-kernels';

/** The functions of `assembly/index.ts`, where their parameters are named. All are addresses or numbers. */
type Routine =
  | 'combine'
  | 'filter'
  | 'peak'
  | 'multiply'
  | 'stencil'
  | 'pointsToGridM4'
  | 'forward'
  | 'inverse'
  | 'advect'
  | 'gridToPoints'
  | 'pointsToGrid'
  | 'contoursToGradient'
  | 'scanContours'
  | 'sumRows'
  | 'addSpline'
  | 'colour'
  | 'waveTransport'
  | 'anticipate'
  | 'waveTendency'
  | 'addUpwindAndDrag'
  | 'addViscosity'
  | 'closeDryFaces'
  | 'findExtrema';

export type Assembly = Record<Routine, (...parameters: number[]) => number> & { memory: WebAssembly.Memory };

let compiled: WebAssembly.Module | undefined;

const decode = (): Uint8Array<ArrayBuffer> => Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));

/**
 * A fresh instance with its own memory, which goes when the instance does. The constructors come first, because Node 20
 * can deadlock while it awaits `WebAssembly.compile` or `instantiate` with an empty event loop.
 */
export async function instantiate(): Promise<Assembly> {
  try {
    compiled ??= new WebAssembly.Module(decode());
    return new WebAssembly.Instance(compiled).exports as Assembly;
  } catch (error) {
    // A browser may limit the size of what its main thread compiles or instantiates synchronously.
    if (!(error instanceof RangeError)) throw error;
    compiled ??= await WebAssembly.compile(decode());
    return (await WebAssembly.instantiate(compiled)).exports as Assembly;
  }
}
