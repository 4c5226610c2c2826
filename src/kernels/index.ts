import { EddyscopeError, messageOf } from '../errors.js';
import { JsKernels } from './js/js-kernels.js';
import type { BackendName, Kernels } from './kernels.js';
import { WasmKernels } from './wasm/wasm-kernels.js';

/** `auto` is WebAssembly, or plain JavaScript where the browser or the page's policy forbids that. */
export async function createKernels(backend: BackendName | 'auto'): Promise<Kernels> {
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
