import { expect } from 'vitest';
import { relativeError } from '../support/measures.js';

export async function expectGpuToAgree(site, method) {
  const page = await site.open();
  const params = { levels: 8, beta: 1, drag: 0.1, forcing: 0.01 };
  const [gpu, wasm] = await page.evaluate(
    (config) =>
      Promise.all(
        ['gpu', 'wasm'].map(async (backend) => {
          const simulation = await Eddyscope.createSimulation({ ...config, backend });
          await simulation.advanceTo(0.5);
          const state = await new Promise((next) => simulation.state$.subscribe(next));
          return { backend: state.backend, psi: Array.from((await simulation.field('streamfunction')).data) };
        }),
      ),
    { resolution: 32, method, params },
  );
  expect(gpu.backend).toBe('gpu');
  expect(relativeError(gpu.psi, wasm.psi)).toBeLessThan(1e-3);
}
