import type { Kernels } from '../kernels.js';
import { jsWaves } from './js-waves.js';
import { createWasmWaves } from './wasm-waves.js';
import type { WaveKernels } from './wave-kernels.js';

/** The wave kernels that go with a back end. */
export async function waveKernelsOf(kernels: Kernels): Promise<WaveKernels> {
  return kernels.name === 'wasm' ? createWasmWaves() : jsWaves;
}
