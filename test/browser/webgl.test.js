import { beforeAll, describe, expect, it } from 'vitest';
import { buildScript } from '../../tools/scripts.ts';
import { useSite } from './site.js';

/* global Page */
const site = useSite();
let page;

// One page serves every test, so that shaders are compiled once.
beforeAll(async () => {
  site.serve('/page.js', (await buildScript({ entry: 'test/browser/webgl-page.js', global: 'Page' })).text);
  page = await site.browser.newPage();
  await page.goto(`${site.origin}/blank.html`);
  await page.addScriptTag({ url: '/page.js' });
  await page.evaluate(() => {
    window.painters = Object.fromEntries(Page.PATHS.map((path) => [path, Page.openPainter(path)]));
    window.drawScene = async (scene, seconds = [0], overlays = Page.ALL_OVERLAYS) => {
      const run = await Page.startRun({ scene });
      const drawn = await Page.drawLists(
        run,
        { overlays },
        seconds.map((time) => time * run.pace),
      );
      run.dispose();
      return drawn;
    };
  });
});

/** Each segment in a pixel is rounded to a whole unit. The bounds allow for three. */
describe.each([
  ['floats', 4096],
  ['halves', 4096],
  ['bytes', 255],
])('contours summed in %s', (path, unit) => {
  it.each([
    ['periodic', { x: 0, y: 0, zoom: 1 }],
    ['periodic', { x: 3.1 + 20 * Math.PI, y: -2.3, zoom: 5 }],
    ['plane', { x: 2.8, y: -2.2, zoom: 5 }],
  ])('cover each pixel by its exact area: %s, %o', async (kind, view) => {
    const { error, covered } = await page.evaluate(
      ([path, kind, view]) => {
        // The polygon lies across a corner of the square, with one side along its edge and a spike thinner than a pixel.
        const polygon = [
          [Math.PI, -2.2],
          [2.2, -1.9],
          [2.9, -2.5],
          [1.5, -2.6],
          [2.9, -2.52],
          [2.5, -3.6],
          [3.9, -3.3],
          [Math.PI, -2.8],
        ];
        const picture = Page.showLevels(kind, [polygon], Page.areaOf(polygon), {
          width: 70,
          height: 70,
          ...view,
        });
        const [ours, exact] = [
          Page.readLevels(window.painters[path], picture),
          Page.exactLevels(polygon, picture.projection),
        ];
        // A bounded field ends with its domain, where the picture is black.
        const misses = exact.map((level, k) =>
          kind === 'plane' && ours[k] === -2 ? 0 : Math.abs(level - ours[k]),
        );
        return { error: Math.max(...misses), covered: ours.filter((level) => level > 0.5).length };
      },
      [path, kind, view],
    );
    expect(covered).toBeGreaterThan(50);
    expect(error).toBeLessThan(3 / unit);
  });

  it('leave no streak behind filaments thinner than a pixel, and keep their area', async () => {
    const { stray, ratio } = await page.evaluate((path) => {
      const { picture, area } = Page.showRings(60, 300, { width: 80, height: 80 });
      const found = Page.measureRings(Page.readLevels(window.painters[path], picture), picture.projection);
      return { stray: found.stray, ratio: found.area / area };
    }, path);
    expect(stray).toBe(0);
    expect(ratio).toBeCloseTo(1, 2);
  });
});

it('bends a magnified polygon into the circle through its nodes', async () => {
  const miss = await page.evaluate(() => {
    const polygon = Page.circle(0, 0, 1, 40);
    const view = { width: 160, height: 160, x: 1, y: 0, zoom: 32 };
    const picture = Page.showLevels('periodic', [polygon], Math.PI, view);
    const levels = Page.readLevels(window.painters.floats, picture);
    const { left, bottom, dx } = picture.projection.window;
    const misses = Array.from({ length: 160 }, (_, j) => {
      const edge = left + dx * levels.subarray(160 * j, 160 * (j + 1)).reduce((sum, level) => sum + level);
      return Math.abs(Math.hypot(edge, bottom + (j + 0.5) * dx) - 1) / dx;
    });
    return Math.max(...misses);
  });
  // The polygon itself misses by 2.5 pixels.
  expect(miss).toBeLessThan(0.05);
});

it.each([
  'jets',
  'weir',
  'beach',
  'planetary-waves',
  'geodesic-globe',
  'smoke-rings',
  'poisson-race',
  'advection-race',
])('paints %s as the CPU does, in 40 draw calls, and uploads nothing to paint it again', async (scene) => {
  const frames = await page.evaluate(async (scene) => {
    const drawn = await window.drawScene(scene);
    const frames = [];
    for (const view of [{}, { zoom: 3, pan: [0.2, 0.1] }]) {
      const picture = Page.compose(drawn, { width: 240, height: 150, ...view });
      frames.push({
        ...(await Page.compare(window.painters.floats, picture)),
        again: Page.trafficOf(window.painters.floats, picture),
      });
    }
    return frames;
  }, scene);
  for (const { covered, square, draws, reads, again } of frames) {
    expect(covered).toBeLessThan(2);
    expect(square).toBeLessThan(5);
    expect(draws).toBeLessThanOrEqual(40);
    expect(reads).toBe(0);
    expect(again).toMatchObject({ bytes: 0, created: 0 });
  }
});

it('paints the marks that no scene has as the CPU does', async () => {
  const found = await page.evaluate(async () => {
    const found = [];
    for (const [name, picture] of Page.showRareMarks({ width: 130, height: 110 }))
      found.push({ name, ...(await Page.compare(window.painters.floats, picture)) });
    return found;
  });
  expect(found.filter(({ covered, square, draws }) => !(draws > 0 && covered < 2 && square < 3))).toEqual([]);
});

it('uploads a mesh once, and then only its values', async () => {
  const { nodes, bytes } = await page.evaluate(async () => {
    const drawn = await window.drawScene('geodesic-globe', [0, 0.01], []);
    const fieldsAt = (k, pan) => {
      const picture = Page.compose({ ...drawn, lists: [drawn.lists[k]] }, { width: 64, height: 64, pan });
      return { ...picture, marks: picture.marks.filter(({ kind }) => kind === 'field') };
    };
    const pictures = [fieldsAt(0), fieldsAt(1), fieldsAt(1, [0.1, 0.1])];
    const bytes = pictures.map((picture) => Page.trafficOf(window.painters.floats, picture, 1).bytes);
    return { nodes: pictures[0].marks[0].field.values.length, bytes };
  });
  expect(bytes[0]).toBeGreaterThan(16 * nodes);
  expect(bytes.slice(1)).toEqual([4 * nodes, 0]);
});

it('uploads an array again once a picture has gone without it', async () => {
  const { mean } = await page.evaluate(async () => {
    const { blocky, gap } = Object.fromEntries(Page.showRareMarks({ width: 40, height: 40 }));
    for (const picture of [blocky, gap]) Page.trafficOf(window.painters.floats, picture);
    blocky.marks[0].field.data.reverse();
    return Page.compare(window.painters.floats, blocky);
  });
  expect(mean).toBeLessThan(0.1);
});

it('lets twenty owners take turns without a new texture, and frees them all', async () => {
  const [first, second, release] = await page.evaluate(() => {
    const painter = Page.openPainter();
    const pictures = Array.from(
      { length: 20 },
      (_, k) => Page.showRings(2, 20, { width: 20 + 5 * k, height: 120 - 5 * k }).picture,
    );
    const paintAll = () => pictures.forEach((picture, owner) => painter.paint(picture, owner).close());
    const traffic = [paintAll, paintAll, () => pictures.forEach((_, owner) => painter.release(owner))].map(
      (action) => Page.watch(action),
    );
    painter.dispose();
    return traffic;
  });
  expect(second).toMatchObject({ created: 0, bytes: 0 });
  expect(first.deleted + release.deleted).toBe(first.created);
});

it('reports a lost context, and declines a software renderer', async () => {
  const found = await page.evaluate(() => {
    const painter = Page.openPainter();
    const { gl } = painter;
    const renderer = gl.getParameter(gl.getExtension('WEBGL_debug_renderer_info').UNMASKED_RENDERER_WEBGL);
    const wasLost = painter.isLost;
    gl.getExtension('WEBGL_lose_context').loseContext();
    const opensOnHardware = Page.WebGlPainter.open({ hardwareOnly: true }) !== undefined;
    try {
      painter.paint(Page.showRings(2, 20, { width: 20, height: 20 }).picture, 0);
    } catch ({ message }) {
      return { wasLost, isLost: painter.isLost, message, renderer, opensOnHardware };
    }
  });
  expect(found).toMatchObject({ wasLost: false, isLost: true, message: 'The WebGL2 context is lost.' });
  if (found.renderer.includes('SwiftShader')) expect(found.opensOnHardware).toBe(false);
});
