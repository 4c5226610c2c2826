import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { ENGLISH } from '../../components/locales/english.js';
import spanish from '../../components/locales/es/index.js';
import { canvasPixels, canvasUrl, firstFrame, stateOf, timeOf, useSite } from './site.js';

const site = useSite();
const AXE = readFileSync('node_modules/axe-core/axe.min.js', 'utf8');

async function open(attributes, options, children = '') {
  const scope = `<eddy-scope scene="merger" resolution="32" ${attributes}>${children}</eddy-scope>`;
  const page = await site.open(`<main><h1>Test</h1>${scope}</main>`, options);
  await firstFrame(page);
  return page;
}

const press = (page, name) => page.getByRole('button', { name, exact: true }).click();

it('without controls is a bare picture of a sensible size', async () => {
  const page = await open('paused');
  expect(await page.getByRole('button').count()).toBe(0);
  expect(await page.locator('eddy-scope').boundingBox()).toMatchObject({ width: 512, height: 512 });
});

it('shows only the controls that the host lists, and what it slots in', async () => {
  const page = await open(
    'paused controls="play reset"',
    {},
    '<button slot="toolbar" aria-label="Mine"></button>',
  );
  await page.getByRole('button', { name: 'Play' }).waitFor();
  expect(
    (await page.getByRole('button').evaluateAll((all) => all.map(({ ariaLabel }) => ariaLabel))).sort(),
  ).toEqual(['Mine', 'Play', 'Start again']);
});

it('plays, steps, resets and goes full screen from its buttons', async () => {
  const page = await open('paused controls');
  await press(page, 'Play');
  await expect.poll(() => timeOf(page)).toBeGreaterThan(0);
  await press(page, 'Pause');
  await press(page, 'Start again');
  await press(page, 'Step');
  await expect.poll(() => timeOf(page)).toBeCloseTo(0.05, 12);
  await press(page, 'Full screen');
  await expect.poll(() => page.evaluate(() => document.fullscreenElement?.localName)).toBe('eddy-scope');
});

it('has a property for each setting, and a slider changes the run without restarting it', async () => {
  const page = await open('paused controls');
  await page.locator('eddy-scope').evaluate((scope) => scope.advanceTo(0.5));
  await press(page, 'Settings');
  await page.getByLabel('Ekman drag').fill('0.2');
  await page.getByLabel('Speed').and(page.getByRole('slider')).fill('1');
  await page.getByLabel('Colours').selectOption('paper');
  await page.getByRole('combobox', { name: 'Show' }).selectOption('u');
  await page.getByLabel('Streamlines').check();
  await expect.poll(async () => (await stateOf(page)).params.drag).toBe(0.2);
  const properties = await page
    .locator('eddy-scope')
    .evaluate(({ speed, colormap, field, overlays, params }) => [
      speed,
      colormap,
      `${field}`,
      overlays,
      params,
    ]);
  expect(properties).toEqual([2, 'paper', 'u', ['streamlines'], { drag: 0.2 }]);
  expect(await timeOf(page)).toBe(0.5);

  await page.getByLabel('Method').selectOption('arakawa');
  await page.getByRole('combobox', { name: 'Jacobian' }).selectOption('j3');
  await expect
    .poll(() => stateOf(page))
    .toMatchObject({ method: 'arakawa', params: { jacobian: 'j3', drag: 0.2 } });
  await page.getByLabel('Scene').selectOption('shear-layer');
  await expect.poll(() => stateOf(page)).toMatchObject({ scene: 'shear-layer', params: { drag: 0 } });
});

it('colours by a fixed range, which the colour bar shows with its unit', async () => {
  const page = await open('paused controls="legend" colormap="grey" range="-25 75"');
  await page.getByRole('img', { name: 'Potential vorticity from -25 to 75 1/T' }).waitFor();
  // Zero is a quarter of the way up, and a lightness of 25 is grey level 59.
  expect((await canvasPixels(page)).at(5, 5)).toEqual([59, 59, 59]);
});

it.each(['contours', 'streamlines', 'trails'])(
  'draws the overlay %s, which leaves the run alone',
  async (overlay) => {
    const pictures = [];
    for (const attributes of ['paused', `paused overlays="${overlay}"`]) {
      const page = await open(attributes);
      const energy = await page.locator('eddy-scope').evaluate(async (scope) => {
        for (const time of [0.1, 0.2, 0.3]) await scope.advanceTo(time);
        await scope.export('png');
        return (await scope.diagnostics()).energy;
      });
      pictures.push({ energy, url: await canvasUrl(page) });
      await site.tidy();
    }
    expect(pictures[1].energy).toBe(pictures[0].energy);
    expect(pictures[1].url === pictures[0].url).toBe(false);
  },
);

it.each([
  ['colormap', 'rainbow', /colormap is "rainbow".*"ember"/],
  ['range', '5 1', /range is .*lower first/],
  ['field', 'heat', /field is "heat"/],
  ['overlays', 'arrows', /"arrows".*"trails"/],
  ['view', '{"zoom": 100}', /view.zoom is 100.*1 to 32/],
  ['speed', '-1', /speed is -1/],
  ['tool', 'hammer', /tool is "hammer"/],
  ['params', '{"drag": -1}', /params.drag is -1/],
])('reports a bad %s and keeps the run', async (name, value, message) => {
  const page = await open('paused');
  await page
    .locator('eddy-scope')
    .evaluate(
      (scope, [name, value]) => scope.advanceTo(0.2).then(() => scope.setAttribute(name, value)),
      [name, value],
    );
  expect(await page.getByRole('alert').textContent()).toMatch(message);
  expect(await timeOf(page)).toBe(0.2);
  await press(page, 'Dismiss');
  expect(await page.getByRole('alert').count()).toBe(0);
});

it('is themed by CSS properties and parts', async () => {
  const page = await open('paused controls style="--eddy-accent: rgb(0, 90, 0)"');
  await page.addStyleTag({ content: 'eddy-scope::part(toolbar) { opacity: 0.5 }' });
  const style = (selector, name) =>
    page
      .locator(selector)
      .first()
      .evaluate((element, name) => getComputedStyle(element)[name], name);
  expect([
    await style('[aria-pressed=true]', 'backgroundColor'),
    await style('[part=toolbar]', 'opacity'),
  ]).toEqual(['rgb(0, 90, 0)', '0.5']);
});

describe('for everyone', () => {
  it.each([
    ['light', 280, 'ltr'],
    ['dark', 760, 'rtl'],
  ])(
    'in %s at %i px, %s, axe finds nothing and every control fits and can be tabbed to',
    async (colorScheme, width, dir) => {
      const page = await open(`paused controls link dir="${dir}" style="width: ${width}px"`, { colorScheme });
      await page.addScriptTag({ content: AXE });
      const violations = () =>
        page.evaluate(async () =>
          (await window.axe.run()).violations.map(({ id, nodes }) => [id, nodes[0].html]),
        );
      const frame = await page.locator('eddy-scope').boundingBox();
      await page.getByRole('button', { name: 'Play' }).waitFor();
      const boxes = await page
        .getByRole('button')
        .evaluateAll((all) => all.map((button) => button.getBoundingClientRect().toJSON()));
      expect(
        boxes.filter(
          ({ left, right, width }) => left < frame.x || right > frame.x + frame.width || width < 24,
        ),
      ).toEqual([]);
      expect(boxes[0].left < frame.x + width / 2).toBe(dir === 'ltr');
      expect(await violations()).toEqual([]);

      const focused = () =>
        page.locator('eddy-scope').evaluate(({ shadowRoot }) => shadowRoot.activeElement?.ariaLabel);
      for (let presses = 0; presses <= boxes.length; presses++) await page.keyboard.press('Tab');
      expect(await focused()).toBe('Settings');
      await page.keyboard.press('Enter');
      await page.keyboard.press('Tab');
      expect(await page.getByLabel('Scene').evaluate((select) => select.matches(':focus'))).toBe(true);
      expect(await violations()).toEqual([]);
      await page.keyboard.press('Escape');
      expect([await focused(), await page.getByLabel('Scene').count()]).toEqual(['Settings', 0]);
    },
  );

  it('describes the scene and its state', async () => {
    const page = await open('paused');
    await page.locator('eddy-scope').evaluate((scope) => scope.advanceTo(1.5));
    await page.getByRole('application', { name: 'Vortex merger' }).waitFor();
    await expect
      .poll(() => page.locator('#description').textContent())
      .toMatch(/^Two vortices.*Potential vorticity.*time is 1.5/);
  });

  it('starts paused for those who prefer reduced motion, and offers to play', async () => {
    const page = await open('', { reducedMotion: 'reduce' });
    expect([(await stateOf(page)).status, await timeOf(page)]).toEqual(['paused', 0]);
    await press(page, 'Play');
    await expect.poll(() => timeOf(page)).toBeGreaterThan(0);
  });

  it('speaks Spanish, takes replacements, and keeps them as text', async () => {
    const page = await open(
      `paused controls lang="es-MX" strings='{"reset": "<img src=x>", "scene.merger.title": "<i>Dos</i>"}'`,
    );
    await press(page, 'Ajustes');
    await press(page, '<img src=x>');
    expect(await page.getByLabel('Escena').locator(':checked').textContent()).toBe('<i>Dos</i>');
    expect(await page.locator('img, i').count()).toBe(0);
  });

  it('has every string in Spanish', () => {
    expect(Object.keys(ENGLISH).filter((key) => !spanish[key])).toEqual([]);
  });
});

it('shows its poster and a sign of progress until the first frame', async () => {
  const page = await site.open();
  let release;
  const held = new Promise((resolve) => (release = resolve));
  await page.route('**/slow.json', (route) => held.then(() => route.fulfill({ json: { resolution: 16 } })));
  await page.evaluate(
    () => (document.body.innerHTML = '<eddy-scope src="/slow.json" poster="/poster.png"></eddy-scope>'),
  );
  await page.getByRole('progressbar', { name: 'Loading' }).waitFor();
  expect(await page.locator('[part=poster]').count()).toBe(1);
  release();
  await firstFrame(page);
  await expect.poll(() => page.locator('[part=poster], [part=progress]').count()).toBe(0);
});
