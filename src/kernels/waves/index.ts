import type { Kernels } from '../kernels.js';
import type { WasmKernels } from '../wasm/wasm-kernels.js';
import { jsWaves } from './js-waves.js';
import { wasmWaves } from './wasm-waves.js';
import type { WaveKernels } from './wave-kernels.js';

/** The wave kernels of a back end. `instanceof` would fail, since the class may come from a separately built script. */
export function waveKernelsOf(kernels: Kernels): WaveKernels {
  return kernels.name === 'wasm' ? wasmWaves(kernels as WasmKernels) : jsWaves;
}
