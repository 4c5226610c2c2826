/* Bundled for the page: the exercises, and the js back end to compare with. */
import { createGpuKernels, createKernels } from '../../src/kernels/index.js';
import { bench, exercises, runExercise } from '../kernels/exercises.js';
import { relativeError } from '../support/measures.js';

const openGpu = () => createGpuKernels(async () => globalThis.EddyscopeGpu, false);

export async function errors(size) {
  const [gpu, js] = [await openGpu(), await createKernels('js')];
  const found = {};
  for (const name of Object.keys(exercises)) {
    found[name] = relativeError(await runExercise(name, gpu, size), await runExercise(name, js, size));
  }
  gpu.dispose();
  return found;
}

export async function peaks() {
  const gpu = await openGpu();
  const b = bench(gpu, 16);
  return gpu.peaks(b.grid([1, 2, 3, 4, 5, -7.5]), b.grid([1, 2, NaN, 4]), b.grid([...Array(255).fill(1), 3]));
}
