/*
 * Hashes of the state, the outputs and the pictures of every scene, method and stored snapshot after a few steps. They
 * show that a change alters nothing, not that anything is right. The pictures are written to .cache/guard.
 */
import { createHash } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { PNG } from 'pngjs';
import { expect, it } from 'vitest';
import { decodeSnapshot } from '../../src/io/snapshot.js';
import { models } from '../../src/models/catalogue.js';
import { Composer } from '../../src/render/composer.js';
import { frameOf, restoreRun, startRun } from '../support/run.js';
import { strokeTools, useTool } from '../support/tools.js';

const [FIXTURES, PICTURES] = ['test/io/fixtures', '.cache/guard'];
const SIDE = 160;

function hashOf(data) {
  const hash = createHash('sha256');
  const add = (value) => {
    if (ArrayBuffer.isView(value)) hash.update(value);
    else if (typeof value !== 'object' || value === null) hash.update(`${value};`);
    else for (const key of Object.keys(value).sort()) (add(key), add(value[key]));
  };
  add(data);
  return hash.digest('hex').slice(0, 10);
}

async function takeSteps(run, count) {
  for (let step = 0; step < count; step++) await run.model.stepTowards(Infinity);
}

async function outputsOf(run) {
  const { fields, diagnostics, profiles } = run.description;
  const outputs = [
    await run.now().diagnostics(diagnostics.map(({ name }) => name)),
    await run.now().contours(),
  ];
  for (const { name } of fields)
    outputs.push(await run.now().field(name), await run.now().field(name, { width: 20 }));
  for (const { name } of profiles) outputs.push(await run.now().profile(name));
  return outputs;
}

/** The hashes of pictures inside a step: of the usual field, of the others, of each overlay, and zoomed. */
async function picturesOf(run, name) {
  const { fields, overlays } = run.description;
  const shoot = async (label, display, composer) => {
    const { pixels, captions, range } = await frameOf(run, { side: SIDE, ...display }, composer);
    const image = { width: SIDE, height: SIDE, data: Buffer.from(pixels.buffer) };
    writeFileSync(`${PICTURES}/${name.replaceAll(' ', '_')}.${label}.png`, PNG.sync.write(image));
    return { pixels, captions, range };
  };
  const moveOn = (share) => run.model.stepTowards(run.model.time + share * run.model.stepSize);
  await moveOn(0.3);
  const frames = {
    picture: await shoot('picture', {}),
    zoomed: await shoot('zoomed', { view: { zoom: 20 } }),
    fields: [],
  };
  for (const { name: field } of fields) frames.fields.push(await shoot(field, { field, layer: 1 }));
  if (run.layout.layers) frames.stack = await shoot('stack', { layer: 'all' });
  for (const overlay of overlays.filter((each) => each !== 'trails'))
    frames[overlay] = await shoot(`overlay-${overlay}`, { overlays: [overlay], layer: 1 });
  const composer = new Composer();
  for (let frame = 0; frame < 4 && overlays.includes('trails'); frame++) {
    await moveOn(0.15);
    frames.trails = await shoot('overlay-trails', { overlays: ['trails'], layer: 1 }, composer);
  }
  return Object.fromEntries(Object.entries(frames).map(([label, frame]) => [label, hashOf(frame)]));
}

const cases = [
  ...models.flatMap(({ name: model, scenes, methods, resolutions }) => {
    const resolution = resolutions.find((each) => each >= 32);
    return [
      ...scenes.map(({ name: scene }) => [`${model} scene ${scene}`, () => startRun({ scene, resolution })]),
      ...methods.map((method) => [
        `${model} method ${method}`,
        () => startRun({ model, method, resolution }),
      ]),
    ];
  }),
  ...readdirSync(FIXTURES)
    .filter((file) => file.endsWith('.eddy'))
    .map((file) => {
      const bytes = readFileSync(`${FIXTURES}/${file}`);
      return [`${decodeSnapshot(bytes).config.model} snapshot ${file}`, () => restoreRun(bytes)];
    }),
  // Long enough for recontouring.
  ...['js', 'wasm'].map((backend) => [
    `qg long ${backend}`,
    () => startRun({ resolution: 16, backend }),
    130,
  ]),
  ['tank long', () => startRun({ scene: 'tank-turbulence', resolution: 32 }), 60],
  ['stratified long', () => startRun({ scene: 'lock-exchange', resolution: 32 }), 60],
  ['shallow-water long js', () => startRun({ scene: 'beach', resolution: 32, backend: 'js' }), 40],
];

mkdirSync(PICTURES, { recursive: true });

it.for(cases)('%s', async ([name, start, steps = 6]) => {
  const run = await start();
  await takeSteps(run, steps);
  const pictures = await picturesOf(run, name);
  const outputs = hashOf(await outputsOf(run));
  for (const tool of strokeTools(run)) await useTool(run, tool);
  await run.set({});
  await takeSteps(run, 2);
  expect({ state: hashOf(decodeSnapshot(await run.snapshot())), outputs, ...pictures }).toMatchSnapshot();
});
