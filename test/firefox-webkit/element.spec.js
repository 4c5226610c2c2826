/* The built element in Firefox and WebKit. Functions given to `evaluate` run in the page, beside page.js. */
import { readdirSync, readFileSync } from 'node:fs';
import { models } from 'eddyscope/engine';
import { PNG } from 'pngjs';
import { afterAll, afterEach, beforeAll, describe, expect, it } from 'vitest';
import { largestDifference } from '../support/measures.js';
import { startServer } from '../support/site.js';
import { launchFirefox } from './firefox.js';
import { launchWebKit } from './webkit.js';

const SCRIPTS = {
  module: '<script type="module" src="/dist/eddyscope.js"></script>',
  classic: '<script src="/dist/eddyscope.iife.js"></script>',
};

/** In pixels: a slanting drag near the middle of the picture. */
const DRAG = Array.from({ length: 9 }, (_, k) => ({ x: 200 + 12 * k, y: 230 - 6 * k }));

/** A field of `qg` at 32 that changes under any flip or transposition. Its rows run from the south. */
const SIDE = 32;
const WAVES = Array.from({ length: SIDE }, (_, j) =>
  Array.from({ length: SIDE }, (_, i) => {
    const [x, y] = [i, j].map((index) => Math.PI * ((2 * index) / SIDE - 1));
    return 6 * Math.sin(x) + 4 * Math.sin(2 * y);
  }),
);

/** Black is -4π and white is 4π. */
const GREY_STEP = (8 * Math.PI) / 255;

function encodePng(rows) {
  const grey = rows.flat().map((value) => Math.round(127.5 + value / GREY_STEP));
  return PNG.sync.write(
    { width: SIDE, height: SIDE, data: Buffer.from(grey) },
    { colorType: 0, inputColorType: 0 },
  );
}

/** In both, the first row is the northern edge. */
const FILES = [
  { name: 'waves.csv', body: WAVES.toReversed().join('\n'), tolerance: 1e-3 },
  { name: 'waves.png', body: encodePng(WAVES.toReversed()), tolerance: GREY_STEP },
];

let site;
beforeAll(async () => {
  site = await startServer();
  site.files.set('/page.js', { body: readFileSync(new URL('page.js', import.meta.url)) });
  for (const { name, body } of FILES) site.files.set(`/${name}`, { body });
});
afterAll(() => void site.server.close());

describe.each([
  ['Firefox', launchFirefox],
  ['WebKit', launchWebKit],
])('%s', (browserName, launch) => {
  let browser;
  beforeAll(async () => {
    browser = await launch();
    console.log(`${browserName} ${browser.version}`);
  });
  afterEach(async () => expect(await browser.evaluate(() => window.errors)).toEqual([]));
  afterAll(() => browser?.close());

  async function open(attributes, script, origin = site.origin) {
    const path = `/page-${site.files.size}.html`;
    site.files.set(path, {
      body: `<!doctype html><meta charset="utf-8"><script src="/page.js"></script>${SCRIPTS[script]}
        <body style="margin: 0"><eddy-scope id="scope" ${attributes} style="width: 480px; height: 400px"></eddy-scope>`,
    });
    await browser.visit(origin + path);
    await expect.poll(() => browser.evaluate(() => window.isReady || window.errors)).toBe(true);
  }
  const readState = () => browser.evaluate(() => window.readState());
  const readTime = () => browser.evaluate(async () => (await window.scope.diagnostics()).time);
  const readPicture = () => browser.evaluate(() => window.readPicture());
  const stateAt = async (time) => {
    await browser.evaluate((time) => window.scope.advanceTo(time), time);
    return readState();
  };

  it.each(models.map((model) => [model.name, model]))(
    'plays, stirs, saves and restores a scene of %s',
    async (_, { scenes: [scene], tools }) => {
      const tool = tools.find(({ action }) => action !== 'trace');
      await open(`scene="${scene.name}" tool="${tool.name}" paused`, 'module');
      await expect.poll(async () => (await readPicture()).colours).toBeGreaterThan(10);
      const [start, firstPicture] = [await readState(), await readPicture()];

      await browser.evaluate(() => void window.scope.play());
      // It must keep going, but at any speed: a busy machine lowers the pace.
      for (let look = 0; look < 3; look++) {
        const time = await readTime();
        await expect.poll(readTime).toBeGreaterThan(time);
      }
      await expect.poll(async () => (await readPicture()).pixels).not.toBe(firstPicture.pixels);
      await browser.evaluate(async () => {
        await window.scope.pause();
        window.saved = await window.scope.snapshot();
      });
      const saved = await readState();
      expect(saved.fields).not.toBe(start.fields);
      const unstirred = await stateAt(saved.time + scene.pace / 10);

      const restore = async () => {
        await browser.evaluate(async () => void (await window.scope.restore(window.saved)));
        expect(await readState()).toEqual(saved);
      };
      await restore();
      await browser.drag(DRAG);
      await expect.poll(() => browser.evaluate(() => window.pointerPhases)).toContain('up');
      await expect.poll(async () => (await readState()).fields).not.toBe(saved.fields);
      expect((await readState()).time).toBe(saved.time);
      expect((await stateAt(unstirred.time)).fields).not.toBe(unstirred.fields);

      await restore();
      expect(await stateAt(unstirred.time)).toEqual(unstirred);
    },
  );

  it('asks again for each lazy chunk that the server fails to give', async () => {
    const lazy = readdirSync('dist').filter((name) =>
      /core-source|worker-link|tank-source|interaction/.test(name),
    );
    for (const name of lazy) site.unavailable.add(`/dist/${name}`);
    // Another name for the server has nothing in the browser's cache.
    await open(
      'scene="tank-dipole" resolution="32" paused',
      'module',
      site.origin.replace('127.0.0.1', 'localhost'),
    );
    await expect.poll(async () => (await readPicture()).colours).toBeGreaterThan(10);
    expect([lazy.length, site.unavailable.size]).toEqual([4, 0]);
  });

  describe.each(Object.keys(SCRIPTS))('from the %s script', (script) => {
    it.each(FILES)('loads $name', async ({ name, tolerance }) => {
      await open(`method="spectral" resolution="${SIDE}" paused`, script);
      const pv = await browser.evaluate(async (name) => {
        await window.scope.load(new File([await (await fetch(name)).blob()], name));
        return Array.from((await window.scope.field('pv')).data);
      }, name);
      expect(pv).toHaveLength(SIDE ** 2);
      expect(largestDifference(pv, WAVES.flat())).toBeLessThan(tolerance);
    });
  });
});
