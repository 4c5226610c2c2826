import { readFileSync } from 'node:fs';
import { PNG } from 'pngjs';
import { describe, expect, it } from 'vitest';
import { readNpy } from '../../src/io/npy.js';
import { firstFrame, stateOf, sampleAt, timeOf, useSite } from './site.js';

const site = useSite();

async function open(attributes) {
  const page = await site.open(`<eddy-scope paused style="width: 300px" ${attributes}></eddy-scope>`);
  await firstFrame(page);
  return page;
}

async function exported(page, format, options) {
  const read = async (scope, [format, options]) =>
    Array.from(new Uint8Array(await (await scope.export(format, options)).arrayBuffer()));
  return Buffer.from(await page.locator('eddy-scope').evaluate(read, [format, options]));
}

async function drop(page, bytes) {
  await page.locator('canvas').evaluate(
    (canvas, bytes) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([Uint8Array.from(bytes)], 'dropped'));
      canvas.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
    },
    Array.from(Buffer.from(bytes)),
  );
}

it('exports a picture, a video, diagnostics, a field and contours', async () => {
  const page = await open('scene="four-vortices" resolution="32"');
  await page.locator('eddy-scope').evaluate(async (scope) => {
    await scope.advanceTo(0.25);
    await scope.diagnostics();
  });
  expect(PNG.sync.read(await exported(page, 'png'))).toMatchObject({ width: 300, height: 300 });

  const [head, ...rows] = String(await exported(page, 'csv'))
    .trim()
    .split('\r\n');
  expect(head).toMatch(/^time,energy,enstrophy/);
  expect([rows[0], rows.at(-1)].map(parseFloat)).toEqual([0, 0.25]);

  const u = await page
    .locator('eddy-scope')
    .evaluate(async (scope) => Array.from((await scope.field('u')).data));
  expect(Array.from(readNpy(await exported(page, 'npy', { field: 'u' })).data)).toEqual(u);

  const { features } = JSON.parse(await exported(page, 'geojson'));
  expect(features.map(({ properties }) => Math.round(properties.value / (2 * Math.PI))).sort()).toEqual([
    -1, -1, 1, 1,
  ]);
  expect(features[0].geometry.coordinates.at(-1)).toEqual(features[0].geometry.coordinates[0]);

  const videoWidth = await page.locator('eddy-scope').evaluate(async (scope) => {
    scope.play();
    const video = Object.assign(document.createElement('video'), {
      src: URL.createObjectURL(await scope.export('webm', { seconds: 1 })),
    });
    await new Promise((onloadeddata, onerror) => Object.assign(video, { onloadeddata, onerror }));
    return video.videoWidth;
  });
  expect(videoWidth).toBe(300);
});

it('saves a file from its controls', async () => {
  const page = await open('scene="merger" resolution="16" controls');
  await page.getByRole('button', { name: 'Settings' }).click();
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('button', { name: 'Config' }).click(),
  ]);
  expect(JSON.parse(readFileSync(await download.path(), 'utf8'))).toEqual({
    version: 1,
    scene: 'merger',
    resolution: 16,
  });
});

it('opens its own share link, with the parameters as they were changed', async () => {
  const page = await open('link scene="merger" resolution="16"');
  const link = await page.locator('eddy-scope').evaluate(async (scope) => {
    scope.method = 'vic';
    await scope.set({ drag: 0.25 });
    return scope.shareLink();
  });
  await page.goto('about:blank');
  await page.goto(link);
  await expect
    .poll(() => stateOf(page))
    .toMatchObject({ scene: 'merger', method: 'vic', params: { drag: 0.25 } });
  await page.evaluate((hash) => (location.hash = hash), new URL(link).hash.slice(0, -9));
  expect(await page.getByRole('alert').textContent()).toMatch(/share link.*damaged/);
});

describe('src', () => {
  it('loads a config, which attributes override', async () => {
    site.serve('/config.json', '\ufeff{"scene": "merger", "resolution": 64, "method": "vic"}');
    expect(await stateOf(await open('src="/config.json" resolution="16"'))).toMatchObject({
      scene: 'merger',
      method: 'vic',
      resolution: 16,
    });
  });

  it('loads a snapshot, takes on its config, and loads it again after being removed', async () => {
    const first = await open('scene="merger" resolution="16"');
    await first.locator('eddy-scope').evaluate((scope) => scope.advanceTo(0.7));
    site.serve('/saved.eddy', await exported(first, 'snapshot'));
    const page = await open('src="/saved.eddy"');
    expect(await timeOf(page)).toBe(0.7);
    expect(await page.locator('eddy-scope').evaluate(({ scene }) => scene)).toBe('merger');
    const timeOnReturn = await page.locator('eddy-scope').evaluate(async (scope) => {
      scope.remove();
      await new Promise((resolve) => setTimeout(resolve, 20));
      document.body.append(scope);
      return (await scope.diagnostics()).time;
    });
    expect(timeOnReturn).toBe(0.7);
  });

  it('loads topography from CSV, whose first row is the north', async () => {
    site.serve('/hill.csv', 'Heights\n1,5;1,5\n0;0\n-1,5;-1,5\n0;0\n');
    const page = await open(
      `src="/hill.csv" src-as="topography" resolution="16" initial='{"kind": "patches", "patches": []}'`,
    );
    expect(await sampleAt(page, 0, Math.PI / 2, 'vorticity')).toBeCloseTo(-1.5, 3);
  });

  it('loads an image, with white positive and its top to the north', async () => {
    const image = new PNG({ width: 32, height: 32 });
    image.data.fill(255);
    for (let at = 4 * 32 * 16; at < image.data.length; at += 4) image.data.fill(0, at, at + 3);
    site.serve('/halves.png', PNG.sync.write(image));
    const page = await open('src="/halves.png" resolution="32"');
    expect(
      [await sampleAt(page, 0, 1.5), await sampleAt(page, 0, -1.5)].map((value) =>
        Math.round(value / Math.PI),
      ),
    ).toEqual([4, -4]);
  });

  it.each([
    ['/missing.csv', /missing.csv.*404/],
    ['/huge.npy', /1024 MB.*limit/],
  ])('says what is wrong with %s', async (src, message) => {
    site.serve('/huge.npy', 'x', { 'content-length': 2 ** 30 });
    expect(await (await open(`src="${src}" resolution="16"`)).getByRole('alert').textContent()).toMatch(
      message,
    );
  });
});

it('parses a table in a worker of its own, which then ends', async () => {
  const page = await open('resolution="16"');
  await page.evaluate(() => (TextDecoder.prototype.decode = undefined));
  const loading = page
    .locator('eddy-scope')
    .evaluate((scope) => scope.load(new Blob(['3,3\n3,7']), { missing: 7 }));
  await Promise.all([loading, page.waitForEvent('worker')]);
  expect(await sampleAt(page, 1, -1)).toBeCloseTo(3, 4);
  await expect.poll(() => page.workers().length).toBe(2);
});

describe('a dropped file', () => {
  it('becomes the initial field', async () => {
    const page = await open('resolution="16"');
    await drop(page, '2,2\n2,2\n');
    await expect.poll(() => sampleAt(page, 1, 1)).toBeCloseTo(2, 4);
  });

  it.each([
    ['{"scene": "<b>x</b>"}', /scene is "<b>x<\/b>"/],
    ['{"workerUrl": "/mine.js"}', /"workerUrl" is not a known key/],
    ['1,2\n3,oops\n5,6', /"oops" on line 2/],
    ['EDDYSNAP and then some rubbish', /snapshot/],
  ])('like %j is refused, and the run goes on untouched', async (text, message) => {
    const page = await open('resolution="16"');
    await page.locator('eddy-scope').evaluate((scope) => scope.advanceTo(0.3));
    await drop(page, text);
    expect(await page.getByRole('alert').textContent()).toMatch(message);
    expect(await timeOf(page)).toBe(0.3);
  });
});
