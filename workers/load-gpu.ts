import type { Listener } from '../src/engine/protocol.js';
import type { GpuLoader } from '../src/engine/backend.js';

type GpuModule = Awaited<ReturnType<GpuLoader>>;

declare function importScripts(url: string): void;
declare const EddyscopeGpu: GpuModule | undefined;

/** A classic worker cannot import a module, so the GPU back end is a script that the page supplies. */
export function gpuLoader(listener: Listener): GpuLoader {
  return async () => {
    if (typeof EddyscopeGpu === 'undefined') {
      // On file:// each thread has an origin of its own, and cannot load a blob by an address that another has made.
      const script = await listener.gpuScript();
      importScripts(typeof script === 'string' ? script : URL.createObjectURL(script));
    }
    return EddyscopeGpu as GpuModule;
  };
}
