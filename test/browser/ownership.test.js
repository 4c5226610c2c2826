import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { ACTIONS } from '../support/call-sequences.js';
import { deepProxy, SAMPLE_INPUTS } from '../support/inputs.js';
import { useSite } from './site.js';

const site = useSite();

it.each([
  ['an element', 3],
  ['a simulation', 2],
])('reading, saving, refused calls and changes to what was passed never change %s', async (kind, numRuns) => {
  site.serve('/call-sequences.js', readFileSync('test/support/call-sequences.js'));
  const page = await site.open();
  // Each sequence has every action, in its own order.
  const orders = fc.shuffledSubarray(ACTIONS, { minLength: ACTIONS.length });
  const amounts = fc.array(fc.double({ min: 0, max: 1, noNaN: true }), { minLength: ACTIONS.length });
  async function inPage([kind, actions]) {
    const { gridOf, spoil, tryCalls } = await (0, eval)("import('/call-sequences.js')");
    const config = { method: 'casl', resolution: 16 };
    const start = (given) => {
      if (kind === 'a simulation') return Eddyscope.createSimulation(given);
      const scope = Object.assign(document.createElement('eddy-scope'), { ...given, paused: true });
      scope.style.width = '60px';
      return document.body.appendChild(scope);
    };
    const given = { ...config, initial: gridOf(0.3) };
    const starting = start(given);
    spoil(given);
    const [subject, twin] = [await starting, await start({ ...config, initial: gridOf(0.3) })];
    for (const type of ['eddy-ready', 'eddy-diagnostics'])
      subject.addEventListener?.(type, ({ detail }) => spoil(detail));
    const fault = await tryCalls(subject, twin, actions, { config, field: 'pv', profile: 'zonalWind' });
    for (const each of [subject, twin]) each.dispose();
    document.body.replaceChildren();
    return fault;
  }
  const property = fc.asyncProperty(orders, amounts, async (order, amounts) => {
    expect(
      await page.evaluate(inPage, [kind, order.map((action, k) => [action, amounts[k]])]),
    ).toBeUndefined();
  });
  await fc.assert(property, { seed: 13, numRuns, endOnFailure: true });
});

it('calls that are not awaited take effect in the order in which they were made', async () => {
  const page = await site.open('<eddy-scope paused resolution="16" method="spectral"></eddy-scope>');
  const result = await page.locator('eddy-scope').evaluate(async (scope) => {
    const calls = [
      scope.advanceTo(0.1),
      scope.export('csv').then((file) => file.text()),
      scope.load(new Blob(['2,2\n2,2'])),
      scope.sample(0, 0),
      scope.set({ drag: 0.5 }),
      scope.export('json').then((file) => file.text()),
      scope.load(new Blob(['{"scene": "merger", "resolution": 16}'])),
      scope.diagnostics(),
    ];
    const [, csv, , value, , json, , { time }] = await Promise.all(calls);
    return [parseFloat(csv.trim().split('\n').at(-1)), value, JSON.parse(json).params, scope.scene, time];
  });
  expect(result).toEqual([0.1, expect.closeTo(2, 4), { drag: 0.5 }, 'merger', 0]);
});

it('saves the run as it was at the call, though the config is changed straight after', async () => {
  const page = await site.open('<eddy-scope paused resolution="16" method="spectral"></eddy-scope>');
  const result = await page.locator('eddy-scope').evaluate(async (scope) => {
    await scope.advanceTo(0.1);
    const saving = scope.snapshot();
    scope.resolution = 32;
    await scope.restore(await saving);
    return [scope.resolution, (await scope.diagnostics()).time];
  });
  expect(result).toEqual([16, 0.1]);
});

it('a file starts afresh even if it holds the config that is running', async () => {
  const page = await site.open('<eddy-scope paused resolution="16"></eddy-scope>');
  const result = await page.locator('eddy-scope').evaluate(async (scope) => {
    const file = await scope.export('json');
    await scope.load(file);
    await Promise.all([scope.set({ beta: 3 }), scope.advanceTo(0.1), scope.load(file)]);
    return [(await scope.diagnostics()).time, await (await scope.export('json')).text(), await file.text()];
  });
  expect(result).toEqual([0, result[2], result[2]]);
});

it('every input is the same as an attribute, as text, as a proxy, and set before the element is defined', async () => {
  const page = await site.open('', { head: '' });
  await page.addScriptTag({ content: `${deepProxy}` });
  await page.evaluate((samples) => {
    window.early = document.createElement('eddy-scope');
    window.early.setAttribute('speed', '9');
    for (const [name, [, value]] of Object.entries(samples))
      window.early[name === 'shownField' ? 'field' : name] = value;
    document.body.append(window.early);
  }, SAMPLE_INPUTS);
  await page.addScriptTag({ url: '/dist/eddyscope.iife.js' });
  const { all, removed, width } = await page.evaluate(async (samples) => {
    const attributeOf = (name) =>
      name === 'shownField' ? 'field' : name.replace(/[A-Z]/, '-$&').toLowerCase();
    const valuesOf = (scope) => Object.fromEntries(Object.keys(samples).map((name) => [name, scope[name]]));
    const [marked, texts, proxied] = [0, 1, 2].map(() => document.createElement('eddy-scope'));
    for (const [name, [text, value]] of Object.entries(samples)) {
      marked.setAttribute(attributeOf(name), text);
      texts[name] = text;
      proxied[name] = window.deepProxy(value);
    }
    const all = [window.early, marked, texts, proxied].map(valuesOf);
    for (const name of Object.keys(samples)) marked.removeAttribute(attributeOf(name));
    const removed = [marked, document.createElement('eddy-scope')].map(valuesOf);
    return { all, removed, width: (await window.early.field('pv')).width };
  }, SAMPLE_INPUTS);
  const expected = Object.fromEntries(
    Object.entries(SAMPLE_INPUTS).map(([name, [, value]]) => [name, value]),
  );
  expect(all).toEqual(Array(4).fill(expected));
  expect([removed[0], width]).toEqual([removed[1], 16]);
});

it('every attribute survives a bad value and its removal', async () => {
  const page = await site.open('<eddy-scope paused controls resolution="16" method="spectral"></eddy-scope>');
  const faults = await page.locator('eddy-scope').evaluate(async (scope) => {
    const faults = [];
    await scope.advanceTo(0.1);
    for (const name of scope.constructor.observedAttributes.filter((each) => each !== 'paused')) {
      const before = scope.getAttribute(name);
      for (const text of ['45s <b>', before]) {
        if (text === null) scope.removeAttribute(name);
        else scope.setAttribute(name, text);
        const { time } = await scope.diagnostics();
        if (time !== 0.1) faults.push(`${name}=${text}`);
      }
      if (name === 'playlist') scope.scene = undefined;
    }
    return faults;
  });
  expect(faults).toEqual([]);
  await expect.poll(() => page.getByRole('alert').count()).toBe(0);
});
