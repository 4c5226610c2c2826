/* What a browser fetches from dist/eddyscope.js up to the first frame. */
import { readdirSync } from 'node:fs';
import { beforeAll, expect, it } from 'vitest';
import { scenes, solverNameFor } from '../../src/models/model-index.js';
import { buildWorkerScripts } from '../../tools/worker-scripts.ts';
import { gzippedBytes } from '../support/gzipped-bytes.js';
import { firstFrame, useSite } from './site.js';

const BUDGET = 160_000;
const head = '<script type="module" src="/dist/eddyscope.js"></script>';

const site = useSite();
let needs;
beforeAll(async () => void ({ needs } = await buildWorkerScripts()));

const fileOf = (chunk) => readdirSync('dist').find((file) => file.startsWith(`eddyscope.${chunk}.`));
const filesOf = (...entries) =>
  entries.flatMap((entry) => needs[entry]).map((script) => fileOf(`_${script}-source`));
const isWorkerScript = (file) => file.includes('-source.');

const fetchedBy = (page) =>
  page.evaluate(() =>
    performance.getEntriesByType('resource').flatMap(({ name }) => name.split('/dist/').slice(1)),
  );

async function fetchedFor(scene) {
  const page = await site.open(`<eddy-scope scene="${scene}" resolution="32" controls></eddy-scope>`, {
    head,
  });
  await firstFrame(page);
  await page.getByRole('button', { name: 'Settings' }).waitFor();
  return fetchedBy(page);
}

it('keeps the first frame of every scene to its budget, gzipped', async () => {
  const scriptsFor = (scene) => filesOf('simulation', 'render', solverNameFor({ scene }));
  // The page's own chunks are measured, with scenes that have captions. The workers' scripts follow from the build.
  const pageFiles = [];
  for (const scene of ['storms', 'lee-waves']) {
    const fetched = await fetchedFor(scene);
    expect(new Set(fetched.filter(isWorkerScript))).toEqual(new Set(scriptsFor(scene)));
    pageFiles.push(...fetched.filter((file) => !isWorkerScript(file)));
  }
  expect(pageFiles).toContain(fileOf('draw-captions'));
  const sizes = scenes.map(({ name }) => [name, gzippedBytes([...pageFiles, ...scriptsFor(name)])]);
  expect(sizes.filter(([, bytes]) => bytes > BUDGET)).toEqual([]);
});

it('fetches no painter and no other model for a simulation without an element', async () => {
  const page = await site.open('', { head });
  await page.evaluate(
    `import('/dist/eddyscope.js').then(({ createSimulation }) => createSimulation({ model: 'column' })).then(() => {})`,
  );
  const scripts = (await fetchedBy(page)).filter(isWorkerScript);
  expect(new Set(scripts)).toEqual(new Set(filesOf('simulation', 'column')));
  expect(scripts.filter((file) => /render|qg|contours|gpu/.test(file))).toEqual([]);
});

it.each([
  ['webgl', 'SwiftShader', 'webgl'],
  ['auto', 'SwiftShader', 'cpu'],
  ['auto', 'Hardware', 'webgl'],
])(
  'with renderer=%s on %s, %s paints, and the WebGL painter is fetched only if used',
  async (renderer, device, expected) => {
    // Every worker is told the name of the device, and the page notes what paints each frame.
    const before = `() => {
    const rename = 'const gl = WebGL2RenderingContext.prototype, get = gl.getParameter;' +
      'gl.getParameter = function (name) { return name === 0x9246 ? "${device}" : get.call(this, name); };';
    const create = URL.createObjectURL;
    URL.createObjectURL = (blob) => create(new Blob(['{' + rename + '}', blob], { type: blob.type }));
    const draw = CanvasRenderingContext2D.prototype.drawImage;
    CanvasRenderingContext2D.prototype.drawImage = function (image, ...rest) {
      if (image instanceof ImageBitmap) window.painter = 'webgl';
      draw.call(this, image, ...rest);
    };
  }`;
    const tag = `<eddy-scope scene="merger" resolution="16" renderer="${renderer}" paused></eddy-scope>`;
    const page = await site.open(tag, { head, before });
    await firstFrame(page);
    await expect.poll(() => page.evaluate(() => window.painter ?? 'cpu')).toBe(expected);
    expect((await fetchedBy(page)).includes(fileOf('_webgl-source'))).toBe(expected === 'webgl');
    await expect.poll(() => page.workers().length).toBe(2);
  },
);
