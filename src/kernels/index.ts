import { EddyscopeError, messageOf } from '../errors.js';
import { closeContext, openContext } from './gpu/context.js';
import type * as GpuModule from './gpu/gpu-kernels.js';
import { JsKernels } from './js/js-kernels.js';
import type { Kernels } from './kernels.js';
import { WasmKernels } from './wasm/wasm-kernels.js';

/** Loads the large GPU back end: by `import()` on a page, and by `importScripts` in a worker. */
export type GpuLoader = () => Promise<typeof GpuModule>;

/** Kernels for the processor. `auto` is WebAssembly, or plain JavaScript where the browser or the page forbids that. */
export async function createKernels(backend: 'auto' | 'wasm' | 'js'): Promise<Kernels> {
  if (backend === 'js') return new JsKernels();
  try {
    return await WasmKernels.create();
  } catch (cause) {
    if (backend === 'auto') return new JsKernels();
    throw new EddyscopeError(
      'backend-unavailable',
      `backend is "wasm", but WebAssembly with SIMD cannot run here (${messageOf(cause)}). Use "auto" or "js".`,
      { cause },
    );
  }
}

/** Throws a plain error that says what is missing. Nothing is loaded unless there is a context for it. */
export async function createGpuKernels(load: GpuLoader, hardwareOnly: boolean): Promise<Kernels> {
  const context = openContext(hardwareOnly);
  try {
    const { GpuKernels } = await load();
    return new GpuKernels(context, await createKernels('auto'));
  } catch (error) {
    closeContext(context.gl);
    throw error;
  }
}
