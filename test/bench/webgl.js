/* The WebGL2 painter, held to what can be measured without a GPU: its pictures, its calls, and the processor's time. */
import { runnerImport } from 'vite';
import { openSite } from '../support/site.js';
import { atMost, figure, measured } from '../validation/rows.js';

/* global Page */
const VIEWS = [
  { width: 720, height: 720 },
  { width: 333, height: 517, zoom: 3, pan: [0.3, -0.2] },
  { width: 640, height: 360, zoom: 32, pan: [2.1, 1.3] },
];

/** The paths for lesser devices differ only in how contours are summed, so they skip the largest view. */
const PATHS = { floats: 'float blending', halves: 'half floats only', bytes: 'no float targets' };

/** Seconds of play at which a scene is drawn. The earlier lists give it trails. */
const SECONDS = [0.4, 0.45, 0.5];

const kilobytes = (bytes) => `${figure(bytes / 1000)} kB`;

async function withPage(measure) {
  const { module } = await runnerImport('./tools/scripts.ts');
  const { text } = await module.buildScript({ entry: 'test/browser/webgl-page.js', global: 'Page' });
  const site = await openSite();
  try {
    site.serve('/page.js', text);
    const page = await site.open('', { head: '<script src="/page.js"></script>' });
    await page.evaluate(() => {
      window.painters = Object.fromEntries(Page.PATHS.map((path) => [path, Page.openPainter(path)]));
    });
    return await measure(page);
  } finally {
    await site.close();
  }
}

/** Runs in the page: one scene with its own overlays and with all, in every view. */
async function measureScene([scene, seconds, views]) {
  const { painters } = window;
  const drawn = [];
  for (const overlays of [undefined, Page.ALL_OVERLAYS]) {
    const run = await Page.startRun({ scene });
    drawn.push(
      await Page.drawLists(
        run,
        { overlays },
        seconds.map((time) => time * run.pace),
      ),
    );
    run.dispose();
  }
  const frames = [];
  for (const lists of drawn)
    for (const view of views)
      for (const path of view === views[0] ? ['floats'] : Page.PATHS)
        frames.push({ scene, path, ...(await Page.compare(painters[path], Page.compose(lists, view))) });

  const bytesOf = (picture) => Page.trafficOf(painters.floats, picture).bytes;
  const [still, panned] = [0, 0.01].map((x) => {
    const picture = Page.compose(drawn[1], { width: 200, height: 200, pan: [x, x] });
    // Trails, ticks and halos are in pixels, so they do change with a pan.
    return { ...picture, marks: picture.marks.filter(({ kind }) => kind !== 'segments') };
  });
  const [, again, pan] = [still, still, panned].map(bytesOf);

  // Two pictures take turns, so that each frame uploads what a playing scene does.
  const sizes = [
    [720, 720],
    [3840, 2160],
  ].map(([width, height]) =>
    [2, 3].map((end) =>
      Page.compose({ ...drawn[1], lists: drawn[1].lists.slice(end - 2, end) }, { width, height }),
    ),
  );
  const costs = Page.timeFrames(sizes);
  return { scene, frames, again, pan, costs, ratio: costs[1] / costs[0] };
}

/** A row for the greatest value of `key`, which names its scene. */
function worst(name, entries, key, limit, format = figure) {
  const entry = entries.reduce((most, each) => (each[key] > most[key] ? each : most));
  const row =
    limit === undefined
      ? measured(name, '', entry[key], format)
      : atMost(name, '', entry[key], limit, format);
  return entry[key] > 0 ? { ...row, ours: `${row.ours} (\`${entry.scene}\`)` } : row;
}

const scenes = () =>
  withPage(async (page) => {
    const found = [];
    for (const name of await page.evaluate(() => Page.scenes.map(({ name }) => name)))
      found.push(await page.evaluate(measureScene, [name, SECONDS, VIEWS]));
    const frames = found.flatMap((scene) => scene.frames);
    const [small, large] = [0, 1].map(
      (size) => found.reduce((sum, { costs }) => sum + costs[size], 0) / found.length,
    );
    return [
      ...Object.entries(PATHS).map(([path, label]) =>
        worst(
          `Worst mean difference from the CPU painter, of 255: ${label}`,
          frames.filter((frame) => frame.path === path),
          'mean',
          2,
        ),
      ),
      worst('The same, leaving out the background', frames, 'covered'),
      worst('The same, in the worst square of 16 × 16 pixels', frames, 'square'),
      worst('Most draw calls in a frame', frames, 'draws', 40),
      worst('Most read-backs in a frame', frames, 'reads', 0),
      worst('Most uploaded to paint a picture again', found, 'again', 0, kilobytes),
      worst('Most uploaded for a pan, besides trails, ticks and halos', found, 'pan', undefined, kilobytes),
      measured(
        'Processor time of a frame at 720 × 720, mean of the scenes',
        '',
        small,
        (ms) => `${figure(ms)} ms`,
      ),
      atMost('That at 3840 × 2160, over that at 720 × 720', '', large / small, 1.2, (ratio) =>
        figure(ratio, 3),
      ),
      worst('The same, in the worst scene', found, 'ratio', undefined, (ratio) => figure(ratio, 3)),
    ];
  });

/** 300 circles of 3,000 nodes. Clear of them the running sum must be back at zero. */
const sums = () =>
  withPage(async (page) => {
    const rows = [];
    for (const [path, label] of Object.entries(PATHS)) {
      const { stray, error } = await page.evaluate((path) => {
        const { picture, area } = Page.showRings(300, 3000, { width: 720, height: 720 });
        const found = Page.measureRings(Page.readLevels(window.painters[path], picture), picture.projection);
        return { stray: found.stray, error: Math.abs(found.area / area - 1) };
      }, path);
      rows.push(
        atMost(`900,000 nodes, ${label}: largest streak, in levels`, '', stray, 0.001),
        atMost(`900,000 nodes, ${label}: relative error of the area`, '', error, 0.001),
      );
    }
    return rows;
  });

/** The largest picture, at the least and the greatest zoom. */
const largest = () =>
  withPage(async (page) => {
    const rows = [];
    for (const zoom of [1, 32]) {
      const { mean } = await page.evaluate(async (zoom) => {
        const run = await Page.startRun({ scene: 'turbulence' });
        const drawn = await Page.drawLists(run, {}, [2 * run.pace]);
        return Page.compare(window.painters.halves, Page.compose(drawn, { width: 7680, height: 4320, zoom }));
      }, zoom);
      rows.push(atMost(`\`turbulence\` at 7680 × 4320, zoom ${zoom}: mean difference, of 255`, '', mean, 2));
    }
    return rows;
  });

export const cases = { scenes, sums, largest };
