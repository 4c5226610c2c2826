import { describe, expect, it } from 'vitest';
import { buildScript } from '../../tools/scripts.ts';
import { relativeError } from '../support/measures.js';
import { trafficPerStep, watchWebGl } from '../support/webgl.js';
import { expectGpuToAgree } from './gpu-agreement.js';
import { useSite } from './site.js';

const site = useSite();
const SMALL = { resolution: 32, params: { levels: 8 } };

it('every kernel of the minified back end agrees with js', async () => {
  site.serve(
    '/kernels.js',
    (await buildScript({ entry: 'test/browser/kernel-page.js', global: 'Kernels' })).text,
  );
  const page = await site.open('', {
    head: '<script src="/dist/eddyscope.gpu.js"></script><script src="/kernels.js"></script>',
  });
  for (const size of [16, 128]) {
    const errors = await page.evaluate((size) => window.Kernels.errors(size), size);
    expect(Object.keys(errors).length).toBeGreaterThan(10);
    expect(Object.entries(errors).filter(([, error]) => !(error < 1e-5))).toEqual([]);
  }
  expect(await page.evaluate(() => window.Kernels.peaks())).toEqual([7.5, NaN, 3]);
  expect(await page.evaluate(() => 'createKernel' in (window.GPU?.prototype ?? {}))).toBe(false);
});

it('hypercasl agrees with wasm after half a time unit', () => expectGpuToAgree(site, 'hypercasl'));

it('keeps its state in textures that it reuses', async () => {
  const traffic = await trafficPerStep(site, { ...SMALL, method: 'spectral' }, 0.1, 0.5);
  expect(traffic.createTexture).toBe(0);
  // The step size, and now and then a checkpoint.
  expect(traffic.readPixels).toBeLessThan(2);
});

it('carries on from its checkpoint on wasm when the context is lost, with every stroke kept', async () => {
  const page = await site.open();
  const begin = (backend) =>
    page.evaluate(
      async (config) => {
        const simulation = (window.simulation = await Eddyscope.createSimulation(config));
        simulation.state$.subscribe((state) => (window.state = state));
        simulation.diagnostics$.subscribe({
          next: ({ time }) => (window.time = time),
          error: (error) => reportError(error),
        });
        await simulation.advanceTo(0.1);
        await simulation.stir({ x: 0, y: 0, radius: 1, vorticity: 8 });
      },
      { ...SMALL, backend },
    );
  const psiAt = (time) =>
    page.evaluate(async (time) => {
      await window.simulation.advanceTo(time);
      return Array.from((await window.simulation.field('streamfunction')).data);
    }, time);

  await begin('gpu');
  await page.workers()[0].evaluate(watchWebGl);
  await psiAt(0.2);
  await page.workers()[0].evaluate(() => self.context.getExtension('WEBGL_lose_context').loseContext());
  const recovered = await psiAt(0.5);
  await expect
    .poll(() => page.evaluate(() => [window.state.backend, window.state.backendReason, window.time]))
    .toEqual(['wasm', 'The WebGL context was lost.', 0.5]);
  await begin('wasm');
  expect(relativeError(recovered, await psiAt(0.5))).toBeLessThan(1e-3);
});

it('frees every texture, and its context, when a run is replaced', async () => {
  const page = await site.open();
  await page.evaluate(
    async (config) => {
      window.simulation = await Eddyscope.createSimulation(config);
      window.onWasm = await window.simulation.snapshot();
      window.onGpu = await Eddyscope.createSimulation({ ...config, backend: 'gpu' }).then((other) =>
        other.snapshot(),
      );
    },
    { ...SMALL, method: 'spectral' },
  );
  const [worker] = page.workers();
  await worker.evaluate(watchWebGl);
  await page.evaluate(() =>
    window.simulation.restore(window.onGpu).then(() => window.simulation.advanceTo(0.1)),
  );
  await page.evaluate(() => window.simulation.restore(window.onWasm));
  await expect.poll(() => worker.evaluate(() => self.context.isContextLost())).toBe(true);
  const { createTexture, deleteTexture } = await worker.evaluate(() => self.traffic);
  expect(deleteTexture).toBeGreaterThan(0.9 * createTexture);
});

describe('on auto, when the processor cannot hold the pace', () => {
  /** Plays in a worker whose clock is set on by a second whenever WebAssembly finds a peak, which is every step. */
  async function struggle({ hardware, faulty = false, gpuIsSlower = false }) {
    const prelude = (hardware, faulty, gpuIsSlower) => {
      const after = (owner, name, change) => {
        const original = owner[name];
        owner[name] = function (...parameters) {
          return change(original.apply(this, parameters), parameters);
        };
      };
      let penalty = 0;
      after(performance, 'now', (now) => now + penalty);
      const { Instance } = WebAssembly;
      WebAssembly.Instance = function (module) {
        const { exports } = new Instance(module);
        return {
          exports: { ...exports, peak: (...parameters) => ((penalty += 1000), exports.peak(...parameters)) },
        };
      };
      const { prototype } = WebGL2RenderingContext;
      if (hardware)
        after(prototype, 'getParameter', (value) => (/swiftshader/i.test(value) ? 'A graphics card' : value));
      if (faulty) after(prototype, 'readPixels', (_, parameters) => void (parameters[6][1] *= 1.5));
      if (gpuIsSlower) after(prototype, 'readPixels', () => void (penalty += 1e5));
    };
    site.serve(
      '/dist/slow.js',
      `(${prelude})(${hardware}, ${faulty}, ${gpuIsSlower}); importScripts('eddyscope.worker.js');`,
    );
    const page = await site.open();
    await page.evaluate(async () => {
      const simulation = await Eddyscope.createSimulation(
        { resolution: 16, method: 'spectral' },
        { workerUrl: '/dist/slow.js' },
      );
      simulation.state$.subscribe((state) => (window.state = state));
      simulation.play();
    });
    await expect
      .poll(() => page.evaluate(() => window.state.backendReason), { timeout: 100_000 })
      .toMatch(/pace/);
    return {
      ...(await page.evaluate(() => window.state)),
      loaded: await page.workers()[0].evaluate(() => 'EddyscopeGpu' in self),
    };
  }

  it.each([
    [{ hardware: false }, 'wasm', /software renderer/, false],
    [{ hardware: true }, 'gpu', /times as fast/, true],
    [{ hardware: true, faulty: true }, 'wasm', /self-test/, true],
    [{ hardware: true, gpuIsSlower: true }, 'wasm', /only .* times the speed/, true],
  ])('with %j it ends on %s', async (device, backend, reason, loaded) => {
    expect(await struggle(device)).toMatchObject({
      status: 'running',
      backend,
      backendReason: expect.stringMatching(reason),
      loaded,
    });
  });
});
