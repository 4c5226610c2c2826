/* The render worker, as a host sees it: frames, the streams that follow them, the two renderers, and recovery. */
import { PNG } from 'pngjs';
import { describe, expect, it } from 'vitest';
import { canvasPixels, useSite } from './site.js';

const site = useSite();

/** An element, whose frames, errors and loaded runs are noted in `log`. */
async function open(properties, options) {
  const page = await site.open('', options);
  await page.evaluate((properties) => {
    const scope = (window.scope = Object.assign(document.createElement('eddy-scope'), properties));
    const log = (window.log = { frames: [], errors: [], runs: 0 });
    scope.frame$.subscribe((frame) => log.frames.push(frame));
    scope.addEventListener('eddy-error', ({ detail }) => log.errors.push(detail.message));
    scope.addEventListener('eddy-ready', () => log.runs++);
    scope.style.cssText = 'width: 160px; height: 120px';
    document.body.append(scope);
  }, properties);
  await moreFrames(page, 1);
  return page;
}

const logOf = (page) => page.evaluate(() => window.log);

async function moreFrames(page, count) {
  const { length } = (await logOf(page)).frames;
  await page.waitForFunction((wanted) => window.log.frames.length >= wanted, length + count);
}

async function renderWorkerOf(page) {
  const names = await Promise.all(
    page.workers().map((worker) => worker.evaluate(() => self.name).catch(String)),
  );
  return page.workers()[names.lastIndexOf('eddyscope-render')];
}

const meanDifference = (a, b) => a.reduce((sum, level, k) => sum + Math.abs(level - b[k]), 0) / a.length;

it('emits each frame with its time and device pixels, between steps too, and completes when disposed of', async () => {
  const page = await open(
    { scene: 'merger', resolution: 32, params: { timeStep: 0.1 }, speed: 0.2 },
    { deviceScaleFactor: 2 },
  );
  await moreFrames(page, 30);
  const { frames } = await logOf(page);
  expect(frames[0]).toEqual({ time: expect.any(Number), width: 320, height: 240, renderer: 'cpu' });
  const times = frames.map(({ time }) => time);
  expect(times).toEqual(times.toSorted((a, b) => a - b));
  expect(new Set(times).size).toBeGreaterThan(2 * Math.ceil(times.at(-1) / 0.1));
  await page.evaluate(
    () => new Promise((complete) => (window.scope.frame$.subscribe({ complete }), window.scope.dispose())),
  );
  await expect.poll(() => page.workers().length).toBe(0);
});

it('keeps streams, events and readings within a step of the picture', async () => {
  // Every step is 0.01 long, and the worker runs several steps ahead.
  const page = await open({
    scene: 'rossby-wave',
    resolution: 16,
    method: 'spectral',
    params: { timeStep: 0.01 },
  });
  const { leads, samples } = await page.evaluate(async () => {
    const { scope, log } = window;
    const shown = () => log.frames.at(-1).time;
    const leads = { stream: [], field: [], event: [], call: [] };
    const samples = [];
    await new Promise((resolve) => setTimeout(resolve, 1200));
    scope.diagnostics$.subscribe(({ time }) => leads.stream.push(time - shown()));
    scope.field$('pv').subscribe(({ time }) => leads.field.push(time - shown()));
    scope.addEventListener('eddy-diagnostics', ({ detail }) => leads.event.push(detail.time - shown()));
    for (let k = 0; k < 5; k++) {
      leads.call.push((await scope.diagnostics()).time - shown());
      const before = shown();
      samples.push({ before, value: await scope.sample(0.5, 0.5, 'v'), after: shown() });
    }
    const copy = structuredClone(leads);
    scope.pause();
    await scope.reset();
    for (let time = 0; time < samples.at(-1).after + 0.01; time += 0.01) {
      await scope.advanceTo(time);
      const value = await scope.sample(0.5, 0.5, 'v');
      for (const sample of samples)
        if (Math.abs(value - sample.value) < 1e-7) (sample.times ??= []).push(time);
    }
    return { leads: copy, samples };
  });
  for (const [name, each] of Object.entries(leads)) {
    expect(Math.max(...each), name).toBeLessThan(0.0101);
    // A busy machine skips frames, and a value then comes with a later one.
    expect(each.toSorted((a, b) => b - a)[name === 'call' ? 0 : each.length >> 1], name).toBeGreaterThan(
      -0.0101,
    );
  }
  for (const { before, times, after } of samples)
    expect(times.some((time) => time > before - 0.0101 && time < after + 0.0101)).toBe(true);
});

it('emits nothing of the old run once a reset has been answered', async () => {
  const page = await open({ scene: 'merger', resolution: 16, method: 'spectral' });
  const times = await page.evaluate(async () => {
    await window.scope.advanceTo((await window.scope.diagnostics()).time + 8);
    await new Promise((resolve) => setTimeout(resolve, 200));
    await window.scope.reset();
    const streams = [window.scope.frame$, window.scope.diagnostics$];
    return Promise.all(
      streams.map((stream) => new Promise((next) => stream.subscribe(({ time }) => next(time)))),
    );
  });
  expect(Math.max(...times)).toBeLessThan(4);
});

it('shows the same picture with either renderer, exports it, and switches without touching the run', async () => {
  const page = await open({ scene: 'lee-waves', resolution: 32, paused: true, view: { zoom: 2 } });
  const pictures = [];
  for (const renderer of ['cpu', 'webgl']) {
    const bytes = await page.evaluate(async (renderer) => {
      await window.scope.advanceTo(200);
      window.scope.renderer = renderer;
      return [...new Uint8Array(await (await window.scope.export('png')).arrayBuffer())];
    }, renderer);
    pictures.push(PNG.sync.read(Buffer.from(bytes)).data);
    expect((await logOf(page)).frames.at(-1)).toEqual({ time: 200, width: 160, height: 120, renderer });
    expect(meanDifference(pictures.at(-1), (await canvasPixels(page)).data)).toBe(0);
  }
  expect(new Set(pictures[1]).size).toBeGreaterThan(50);
  expect(meanDifference(...pictures)).toBeLessThan(2);
  expect(await logOf(page)).toMatchObject({ errors: [], runs: 1 });
});

describe('recovers, and the run goes on', () => {
  async function expectRecovery(page, renderer) {
    await moreFrames(page, 15);
    const { frames, errors, runs } = await logOf(page);
    const times = frames.map(({ time }) => time);
    expect([errors, runs, frames.at(-1).renderer]).toEqual([[], 1, renderer]);
    expect(times).toEqual(times.toSorted((a, b) => a - b));
    expect(new Set((await canvasPixels(page)).data).size).toBeGreaterThan(50);
  }

  it('from a dead render worker, which has to be sent the mesh again', async () => {
    const page = await open({ scene: 'lake', resolution: 16 });
    const worker = await renderWorkerOf(page);
    await Promise.all([
      page.waitForEvent('worker'),
      worker.evaluate(() => void setTimeout(() => self.close())),
    ]);
    await expectRecovery(page, 'cpu');
  });

  it('from a lost context, and on the CPU if no other is given', async () => {
    const page = await open({ scene: 'merger', resolution: 32, renderer: 'webgl' });
    const worker = await renderWorkerOf(page);
    const loseContext = () =>
      new Promise((resolve) => {
        const { prototype } = WebGL2RenderingContext;
        const { viewport } = prototype;
        prototype.viewport = function () {
          prototype.viewport = viewport;
          resolve(this.getExtension('WEBGL_lose_context').loseContext());
        };
      });
    await worker.evaluate(loseContext);
    await expectRecovery(page, 'webgl');
    await worker.evaluate(() => void (OffscreenCanvas.prototype.getContext = () => null));
    await worker.evaluate(loseContext);
    await expectRecovery(page, 'cpu');
  });
});
