import { beforeAll, expect, it } from 'vitest';
import { buildScript } from '../../tools/scripts.ts';
import { useSite } from './site.js';

/* global Page */
const site = useSite();
let page;

beforeAll(async () => {
  site.serve('/page.js', (await buildScript({ entry: 'test/browser/webgl-page.js', global: 'Page' })).text);
  page = await site.browser.newPage();
  await page.goto(`${site.origin}/blank.html`);
  await page.addScriptTag({ url: '/page.js' });
  await page.evaluate(() => (window.painters = {}));
});

const random = { resolution: 32, initial: { kind: 'random' } };

it.each([
  ['bodies', 'floats', { scene: 'vortex-columns' }],
  [
    'three plates',
    'floats',
    { ...random, params: { layers: 3, levels: 8, beta: 1, drag: 0.1, tracers: 60 } },
  ],
  ['the bodies of a tank', 'bytes', { ...random, model: 'tank', params: { layers: 5, levels: 8 } }],
])('WebGL2 paints %s as the CPU does, summing in %s, in at most 40 draw calls', async (_, path, config) => {
  const results = await page.evaluate(
    async ([path, config]) => {
      const painter = (window.painters[path] ??= Page.openPainter(path));
      const run = await Page.startRun(config);
      const drawn = await Page.drawLists(run, { layer: 'all', overlays: Page.ALL_OVERLAYS }, [0, 0.05]);
      run.dispose();
      const results = [];
      for (const view of [{}, { zoom: 3, pan: [0.1, 0.2] }]) {
        const picture = Page.compose(drawn, { width: 300, height: 240, ...view });
        results.push({
          ...(await Page.compare(painter, picture)),
          again: Page.trafficOf(painter, picture).bytes,
        });
      }
      return results;
    },
    [path, config],
  );
  for (const { covered, draws, reads, again } of results) {
    expect(covered).toBeLessThan(2);
    expect(draws).toBeLessThanOrEqual(40);
    expect([reads, again]).toEqual([0, 0]);
  }
});
