/* The element in other people's layouts, decks, windows and printers. */
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { canvasPixels, canvasUrl, firstFrame, sampleAt, stateOf, timeOf, touch, useSite } from './site.js';

const site = useSite();
const POND = `paused resolution="32" method="spectral" initial='{"kind": "patches", "patches": []}'`;
const NO_MARGIN = '<style>body, figure { margin: 0 }</style>';

const sizesOf = (page) =>
  page
    .locator('eddy-scope')
    .evaluateAll((all) => all.map(({ offsetWidth, offsetHeight }) => `${offsetWidth}x${offsetHeight}`));

it('takes the width that an image would, in grids, tables and floats', async () => {
  const tag = '<eddy-scope paused resolution="16" method="spectral"></eddy-scope>';
  const grid = '<div style="display: grid; grid-template-columns: 1fr 1fr; width: 500px">';
  const page = await site.open(`${NO_MARGIN}<div style="height: 2000px"></div>
    ${grid}${tag}<figure>${tag}</figure></div>
    <table style="width: 400px; border-spacing: 0"><td style="padding: 0">${tag}<td style="padding: 0">${tag}</table>
    <div style="float: left">${tag}</div><div style="display: flex; clear: both">${tag}</div>`);
  expect(await sizesOf(page)).toEqual(['250x250', '250x250', '200x200', '200x200', '512x512', '512x512']);
});

it.each(['transform: scale(2); transform-origin: 0 0', 'zoom: 2'])(
  'is sharp, with a true pointer, once an ancestor has %s',
  async (style) => {
    const page = await site.open(
      `${NO_MARGIN}<div><eddy-scope ${POND} tool="vortex" style="width: 200px"></eddy-scope></div>`,
      {
        before: () => addEventListener('eddy-pointer', ({ detail }) => (window.at = [detail.x, detail.y])),
      },
    );
    await firstFrame(page);
    await page.locator('body > div').evaluate((div, style) => (div.style.cssText = style), style);
    await expect.poll(async () => (await canvasPixels(page)).width).toBe(400);
    await page.mouse.move(300, 100);
    expect(await page.evaluate(() => window.at)).toEqual([
      expect.closeTo(Math.PI / 2, 1),
      expect.closeTo(Math.PI / 2, 1),
    ]);
  },
);

describe('in reveal.js', () => {
  async function openDeck(attributes, options) {
    for (const name of ['reveal.js', 'reveal.css'])
      site.serve(
        `/${name}`,
        readFileSync(`node_modules/reveal.js/dist/${name}`),
        name.endsWith('css') ? { 'content-type': 'text/css' } : {},
      );
    const slide = `<section><eddy-scope ${attributes} style="width: 500px; margin: auto"></eddy-scope></section>`;
    const page = await site.open(
      `<link rel="stylesheet" href="/reveal.css"><div class="reveal"><div class="slides">${slide.repeat(2)}</div></div>
      <script src="/reveal.js"></script><script>Reveal.initialize({ transition: 'fade', transitionSpeed: 'fast' })</script>`,
      options,
    );
    await firstFrame(page);
    return {
      page,
      slide: () => page.evaluate(() => window.Reveal.getIndices().h),
      first: page.locator('eddy-scope').first(),
    };
  }

  it('input that it uses does not turn the slide, and other input does', async () => {
    const { page, slide, first } = await openDeck(`${POND} gestures controls="play speed"`, {
      hasTouch: true,
    });
    await touch(page, [550, 400, 250, 400]);
    await expect.poll(() => first.evaluate((scope) => scope.sample(0, 0, 'u'))).toBeLessThan(-0.1);
    await first.getByRole('application').focus();
    for (const key of ['ArrowRight', 'Space']) await page.keyboard.press(key);
    await first.getByRole('button', { name: 'Pause' }).press('Space');
    await first.getByRole('button', { name: 'Settings' }).press('Space');
    await first.getByRole('slider').press('ArrowRight');
    const { x, y, width } = await first.getByRole('slider').boundingBox();
    await touch(page, [x + 0.7 * width, y + 8, x + 0.1 * width, y + 8]);
    await first.getByRole('slider').press('Escape');
    expect(await first.evaluate(({ paused, speed }) => [paused, speed !== 1])).toEqual([true, true]);
    expect([await slide(), await page.evaluate(() => window.Reveal.isOverview())]).toEqual([0, false]);
    await page.keyboard.press('PageDown');
    expect(await slide()).toBe(1);
  });

  it('only the slide that can be seen computes', async () => {
    const { page } = await openDeck('resolution="16" method="spectral"');
    const statuses = () =>
      page
        .locator('eddy-scope')
        .evaluateAll((all) =>
          Promise.all(
            all.map((scope) => new Promise((next) => scope.state$.subscribe(({ status }) => next(status)))),
          ),
        );
    await expect.poll(statuses).toEqual(['running', 'paused']);
    await page.evaluate(() => window.Reveal.next());
    await expect.poll(statuses).toEqual(['paused', 'running']);
  });
});

it.each(['an iframe', 'a pop-out window'])('is the same element in %s, and back again', async (place) => {
  const page = await site.open(
    '<eddy-scope paused controls scene="lee-waves" resolution="32"></eddy-scope><iframe width="760" height="500"></iframe>',
  );
  await page.getByRole('button', { name: 'Play' }).waitFor();
  await expect.poll(() => sizesOf(page)).toEqual(['724x362']);
  const looks = await page.locator('eddy-scope').evaluate(async (scope, place) => {
    const other = place === 'an iframe' ? frames[0] : open('', '', 'width=760,height=500');
    const look = () => [
      scope.offsetWidth,
      scope.offsetHeight,
      scope.shadowRoot.querySelector('button').offsetWidth,
    ];
    const looks = [look()];
    await scope.advanceTo(5);
    for (const { document } of [other, window]) {
      document.body.append(scope);
      looks.push(look());
      const canvas = scope.shadowRoot.querySelector('canvas');
      const still = canvas.toDataURL();
      scope.play();
      while (canvas.toDataURL() === still) await new Promise((resolve) => setTimeout(resolve, 30));
      scope.pause();
    }
    other.close();
    return looks;
  }, place);
  expect(looks).toEqual(Array(3).fill(looks[0]));
  expect(await timeOf(page)).toBeGreaterThan(5);
});

it('lets a pinch zoom the page, and leaves the flow alone', async () => {
  const page = await site.open(
    `<meta name="viewport" content="width=device-width"><eddy-scope ${POND}></eddy-scope>`,
    { hasTouch: true, isMobile: true },
  );
  await firstFrame(page);
  await touch(page, [230, 200, 100, 200], [270, 200, 400, 200]);
  await expect.poll(() => page.evaluate(() => visualViewport.scale)).toBeGreaterThan(1.5);
  expect(await sampleAt(page, -1.5, 0.7, 'u')).toBe(0);
});

it('resizes a wide scene without errors on the window', async () => {
  const page = await site.open('<eddy-scope paused scene="lee-waves" resolution="32"></eddy-scope>', {
    before: () => addEventListener('error', ({ message }) => (window.complaint = message)),
  });
  for (const [width, height] of [
    [700, 350],
    [500, 310],
    [400, 310],
    [280, 280],
  ]) {
    await page.locator('eddy-scope').evaluate((scope, width) => (scope.style.width = `${width}px`), width);
    await expect.poll(() => sizesOf(page)).toEqual([`${width}x${height}`]);
  }
  expect(await page.evaluate(() => window.complaint)).toBeUndefined();
});

describe('below the fold', () => {
  const open = () =>
    site.open(
      '<eddy-scope scene="tank-dipole" resolution="32" style="margin-top: 3000px; width: 200px"></eddy-scope>',
    );

  it('records a film of itself playing', async () => {
    const page = await open();
    const width = await page.locator('eddy-scope').evaluate(async (scope) => {
      const video = Object.assign(document.createElement('video'), {
        src: URL.createObjectURL(await scope.export('webm', { seconds: 0.5 })),
      });
      await new Promise((onloadeddata, onerror) => Object.assign(video, { onloadeddata, onerror }));
      return video.videoWidth;
    });
    expect([width, (await stateOf(page)).status]).toEqual([200, 'paused']);
    expect(await timeOf(page)).toBeGreaterThan(0);
  });

  it('prints its title', async () => {
    const page = await open();
    const { title } = await page.evaluate(() => Eddyscope.scenes.find(({ name }) => name === 'tank-dipole'));
    const printed = page.getByText(title, { exact: true });
    await printed.waitFor({ state: 'attached' });
    expect(await printed.isVisible()).toBe(false);
    await page.emulateMedia({ media: 'print' });
    expect([await printed.isVisible(), page.workers().length]).toEqual([true, 0]);
    await page.emulateMedia({ media: null });
  });
});

it('follows lang while paused, in its captions too, and from outside a shadow root', async () => {
  const page = await site.open('<div></div>');
  await page.locator('div').evaluate((div) => {
    div.attachShadow({ mode: 'open' }).innerHTML =
      '<eddy-scope paused controls="play" scene="lee-waves" resolution="32" style="width: 400px; height: 300px"></eddy-scope>';
  });
  await page.getByRole('button', { name: 'Play' }).waitFor();
  await page.locator('eddy-scope').evaluate((scope) => scope.export('png'));
  const english = await canvasUrl(page);
  await page.evaluate(() => document.body.setAttribute('lang', 'es'));
  await page.getByRole('button', { name: 'Reproducir' }).waitFor();
  await expect.poll(async () => (await canvasUrl(page)) === english).toBe(false);
  await page.locator('eddy-scope').evaluate((scope) => scope.setAttribute('lang', 'en'));
  await expect.poll(async () => (await canvasUrl(page)) === english).toBe(true);
});
