import { textToBytes } from './byte-text.js';

/** The exports of a module whose functions take and return only addresses and numbers. */
export type Exports<Routine extends string> = Record<Routine, (...parameters: number[]) => number> & {
  memory: WebAssembly.Memory;
};

/** `now` does not wait, and throws where an instance cannot be made synchronously. */
type Loader<Instance> = (() => Promise<Instance>) & { now(): Instance };

/**
 * Returns a function that makes a fresh instance with its own memory, which goes when the instance does. The module is
 * compiled once. The constructors come first, because Node 20 can deadlock while it awaits `WebAssembly.compile` or
 * `instantiate` with an empty event loop.
 */
export function createLoader<Routine extends string>(text: string): Loader<Exports<Routine>> {
  let compiled: WebAssembly.Module | undefined;
  const decode = (): Uint8Array<ArrayBuffer> => textToBytes(text);
  const now = (): Exports<Routine> =>
    new WebAssembly.Instance((compiled ??= new WebAssembly.Module(decode()))).exports as Exports<Routine>;
  const load = async (): Promise<Exports<Routine>> => {
    try {
      return now();
    } catch (error) {
      // A browser may limit the size of what its main thread compiles or instantiates synchronously.
      if (!(error instanceof RangeError)) throw error;
      compiled ??= await WebAssembly.compile(decode());
      return (await WebAssembly.instantiate(compiled)).exports as Exports<Routine>;
    }
  };
  return Object.assign(load, { now });
}
