import type { Listener } from '../src/engine/protocol.js';
import type { GpuLoader } from '../src/engine/backend.js';

type GpuModule = Awaited<ReturnType<GpuLoader>>;

declare function importScripts(url: string): void;
declare const EddyscopeGpu: GpuModule | undefined;

/** A classic worker cannot import a module, so the GPU back end is a script whose address the page supplies. */
export function gpuLoader(listener: Listener): GpuLoader {
  return async () => {
    if (typeof EddyscopeGpu === 'undefined') importScripts(await listener.gpuScript());
    return EddyscopeGpu as GpuModule;
  };
}
