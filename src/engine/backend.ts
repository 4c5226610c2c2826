import { EddyscopeError, messageOf } from '../errors.js';
import { createGpuKernels, createKernels, type GpuLoader } from '../kernels/index.js';
import type { BackendName, Kernels } from '../kernels/kernels.js';
import type { Backend } from '../models/shared/description.js';
import type { Model } from '../models/shared/model.js';
import { sumOfSquares } from '../numerics/arrays.js';

export type { GpuLoader };

/** The kernels that a run uses, and why it uses those. */
export interface BackendChoice {
  readonly kernels: Kernels;
  readonly reason: string;
}

/** `offered` lists the back ends that the model has kernels for. */
export async function chooseBackend(
  backend: Backend,
  offered: readonly BackendName[],
  loadGpu: GpuLoader,
): Promise<BackendChoice> {
  if (!offered.includes(backend === 'auto' ? 'wasm' : backend)) {
    const kernels = await createKernels(offered.includes('wasm') ? 'auto' : 'js');
    return { kernels, reason: `This model has kernels only for ${offered.join(' and ')}.` };
  }
  const reason = 'The config asks for it.';
  if (backend === 'auto') {
    const kernels = await createKernels('auto');
    return {
      kernels,
      reason: kernels.name === 'wasm' ? '"auto" starts on it.' : 'WebAssembly with SIMD cannot run here.',
    };
  }
  if (backend !== 'gpu') return { kernels: await createKernels(backend), reason };
  try {
    return { kernels: await createGpuKernels(loadGpu, false), reason };
  } catch (cause) {
    throw new EddyscopeError(
      'backend-unavailable',
      `backend is "gpu", but ${messageOf(cause)}. Use "auto" or "wasm".`,
      { cause },
    );
  }
}

/** The difference that the self-test allows after one step, relative to the field. */
const AGREEMENT = 1e-4;
const TIMED_STEPS = 4;
/** Reading back for surgery and drawing is not timed, so the GPU has to win by this factor. */
const MARGIN = 1.3;

/**
 * Compares a model with a copy of it on the GPU, by attempting the same step on both; neither moves on. Returns how
 * many times faster the GPU is, or throws an error that says why the GPU is rejected.
 */
export async function compareWithGpu(current: Model, onGpu: Model, field: string): Promise<number> {
  const result = async (model: Model): Promise<Float32Array> => {
    return (await (await model.tryStep()).field(field)).data;
  };
  const [expected, actual] = [await result(current), await result(onGpu)];
  const norm = (values: Float32Array): number => Math.sqrt(sumOfSquares(values));
  if (!(norm(actual.map((value, k) => value - expected[k])) <= AGREEMENT * norm(expected))) {
    throw new Error('it failed the numerical self-test');
  }

  const milliseconds = async (model: Model): Promise<number> => {
    const began = performance.now();
    for (let k = 0; k < TIMED_STEPS; k++) await model.tryStep();
    return performance.now() - began;
  };
  const speedUp = (await milliseconds(current)) / (await milliseconds(onGpu));
  if (!(speedUp >= MARGIN)) throw new Error(`it ran at only ${speedUp.toPrecision(2)} times the speed`);
  return speedUp;
}
