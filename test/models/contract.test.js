/* What every model owes its hosts. Each is tried with the small config of its snapshot fixture. */
import { readFileSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import { describe, expect, it } from 'vitest';
import spanish from '../../components/locales/es/index.js';
import { decodeSnapshot, encodeSnapshot } from '../../src/io/snapshot.js';
import { models, scenes } from '../../src/models/catalogue.js';
import { Blender } from '../../src/render/blend.js';
import { Composer } from '../../src/render/composer.js';
import { METHODS } from '../support/fields.js';
import { colourCorrelation, countChangedPixels, shareDrawn, strongestPoints } from '../support/pictures.js';
import { ListUnpacker } from '../../workers/render/list-unpacker.js';
import { ListPacker } from '../../workers/simulation/list-packer.js';
import { drawRun, frameOf, paintList, restoreRun, startRun } from '../support/run.js';
import { pointIn, strokeTools, useTool } from '../support/tools.js';

const fixture = (name) => readFileSync(new URL(`../io/fixtures/${name}-1.eddy`, import.meta.url));
const finite = (values) => Array.from(values).filter(Number.isFinite);
const firstField = async (run) => (await run.now().field(run.description.fields[0].name)).data;
const bytesOf = async (run) => Buffer.from(await run.snapshot()).toString('base64');

const allFields = async (run) => {
  const fields = [];
  for (const { name } of run.description.fields) fields.push((await run.now().field(name)).data);
  return fields;
};

/** The largest change in any field, over that field's largest magnitude. Rounding gives about 1e-6. */
function largestChange(fields, others) {
  const peak = (values) => finite(values).reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const changes = fields.map(
    (data, f) => peak(data.map((value, k) => value - others[f][k])) / Math.max(peak(data), peak(others[f])),
  );
  return peak(changes);
}

/** A field in colours must match the picture pixel by pixel. Graphs, vortices and solids must be drawn where they are. */
async function expectPictureToFollow(run) {
  const { model, method } = run.settings;
  const field = run.scene.field ?? run.description.fields[0].name;
  if (model === 'schemes' && !(await frameOf(run)).range) {
    const { x, y } = await run.now().profile('solution');
    const isCurve = ([red, , blue]) => blue - red > 40;
    expect(
      await shareDrawn(
        run,
        Array.from(x, (_, k) => [x[k], y[k]]),
        isCurve,
      ),
    ).toBeGreaterThan(0.9);
  } else if (model === 'vortices') {
    expect(await shareDrawn(run, await strongestPoints(run, field))).toBeGreaterThan(0.9);
    if (method !== 'filaments') expect(await colourCorrelation(run, 'u')).toBeGreaterThan(0.9);
  } else {
    expect(await colourCorrelation(run, field)).toBeGreaterThan(0.9);
  }
  if (run.scene.layer === 'all') {
    const top = (await strongestPoints(run, field)).map(([x, y]) => [x, y, run.layout.layers.stack.zMax]);
    expect(await shareDrawn(run, top)).toBeGreaterThan(0.8);
  }
}

it('has no two scenes of one name', () => {
  expect(new Set(scenes.map(({ name }) => name)).size).toBe(scenes.length);
});

it.each(scenes.map((scene) => [scene.name, scene]))(
  '%s moves without input, and its picture follows its field',
  async (scene, { model, duration, pace }) => {
    // The benchmark plays each at its own resolution.
    const resolution = models.find(({ name }) => name === model).resolutions.find((each) => each >= 32);
    const run = await startRun({ scene, resolution });
    const before = await firstField(run);
    await run.advanceTo(Math.min(duration / 1000, pace / 30));
    expect(Buffer.from((await firstField(run)).buffer).equals(Buffer.from(before.buffer))).toBe(false);
    expect(Object.values(await run.now().diagnostics()).every(Number.isFinite)).toBe(true);
    await expectPictureToFollow(run);
    const { captions } = await frameOf(run);
    const unknown = ({ text }) => typeof text === 'string' && !run.description.captions?.[text];
    expect(captions.filter(unknown)).toEqual([]);
  },
);

/** Settings whose state has a form of its own. */
const VARIANTS = [
  'layers',
  'vortices-contours',
  'vortices-filaments',
  'schemes-poisson',
  'shallow-water-sphere',
  'shallow-water-grids',
  'column-compressible',
];

const FIXTURES = [...models.slice(1).map(({ name }) => name), ...VARIANTS];
/** `qg` has a fixture for each method. */
const ALL_FIXTURES = [...METHODS, ...FIXTURES];

/** Whether a typed array in some data is a view of a larger buffer, all of which a clone would copy. */
const hasPartialView = (data) =>
  ArrayBuffer.isView(data)
    ? data.byteLength < data.buffer.byteLength
    : typeof data === 'object' && Object.values(data).some(hasPartialView);

describe.each(ALL_FIXTURES)('%s', (name) => {
  it('draws plain data, which a clone paints alike and nothing later changes', async () => {
    const run = await restoreRun(fixture(name));
    const { fields, overlays } = run.description;
    const displays = fields.flatMap(({ name: field }) =>
      (run.layout.layers ? [1, 'all'] : [1]).map((layer) => ({ side: 48, field, layer, overlays })),
    );
    const composers = [new Composer(), new Composer()];
    const drawn = [];
    // At the start of a step, inside it, and after more steps and strokes.
    for (const steps of [0, 0.4, 2]) {
      await run.advanceTo(run.model.time + steps * run.model.stepSize);
      for (const tool of steps > 1 ? strokeTools(run) : []) await useTool(run, tool);
      for (const display of displays) {
        const { list, ...rest } = await drawRun(run, display);
        const clone = structuredClone(list);
        const frames = [list, clone].map((each, k) => paintList({ list: each, ...rest }, composers[k]));
        expect(countChangedPixels(...frames), display.field).toBe(0);
        expect(hasPartialView(list), display.field).toBe(false);
        drawn.push({ field: display.field, list, clone: structuredClone(list) });
      }
    }
    // Strict equality also compares prototypes, which a clone of a class instance loses.
    for (const { field, list, clone } of drawn) expect(isDeepStrictEqual(list, clone), field).toBe(true);
  });

  it('draws lists in a step whose blend is the picture between them', async () => {
    const run = await restoreRun(fixture(name));
    await run.model.stepTowards(Infinity);
    const { startTime, stepSize } = run.model;
    const drawn = [];
    for (const fraction of [0.1, 0.3, 0.5, 0.9]) {
      await run.model.stepTowards(startTime + fraction * Math.min(stepSize, 0.1 * run.pace));
      drawn.push(await drawRun(run));
    }
    const [first, between, middle, last] = drawn.map(({ list }) => list);
    const lists = new ListUnpacker().unpack(new ListPacker().pack([first, middle, last]).lists);
    const [exact, blended, unmoved] = [between, new Blender().blend(lists, 0.25), first].map(
      (list) => new Uint8Array(paintList({ ...drawn[1], list }).pixels.buffer),
    );
    const errorOf = (frame) =>
      frame.reduce((sum, level, k) => sum + Math.abs(level - exact[k]), 0) / exact.length;
    expect(errorOf(blended)).toBeLessThanOrEqual(0.25 * errorOf(unmoved) + 0.01);
  });

  it('draws the data of an overlay only when asked', async () => {
    const { list } = await drawRun(await restoreRun(fixture(name)), { overlays: ['contours'] });
    expect(list.streamfunction ?? list.velocity ?? list.tracers).toBeUndefined();
  });

  it('is changed by each tool on its own, and by no two alike', async () => {
    const fieldsAfter = async (change) => {
      const run = await restoreRun(fixture(name));
      const later = run.model.time + run.model.stepSize;
      await change(run);
      await run.advanceTo(later);
      return allFields(run);
    };
    // A stroke ends a step, and so does this empty change.
    const results = { nothing: await fieldsAfter((run) => run.set({})) };
    const tools = strokeTools(await restoreRun(fixture(name)));
    for (const tool of tools) {
      const fields = await fieldsAfter((run) => useTool(run, tool));
      for (const [other, otherFields] of Object.entries(results))
        expect(largestChange(fields, otherFields), `${tool.name} against ${other}`).toBeGreaterThan(1e-3);
      results[tool.name] = fields;
    }
  });

  it('has a picture that each overlay changes, and so has its stack of layers', async () => {
    const run = await restoreRun(fixture(name));
    // Trails follow any tracers, and those of this fixture are too slow to leave their dots.
    if (name === 'layers') await run.set({ tracers: 0 });
    const { overlays } = run.description;
    for (const layer of run.layout.layers ? [1, 'all'] : [1]) {
      // Trails and ranges carry over from frame to frame, so each overlay has its own series, and so has the control.
      const series = [[], ...overlays.map((overlay) => [overlay])].map((overlays) => ({
        overlays,
        composer: new Composer(),
      }));
      for (let frame = 0; frame < 2; frame++) {
        await run.advanceTo(run.model.time + 4 * run.model.stepSize);
        for (const each of series)
          each.frame = await frameOf(run, { layer, overlays: each.overlays }, each.composer);
      }
      const [plain, ...overlaid] = series;
      const seen = overlaid.filter(({ frame }) => countChangedPixels(frame, plain.frame) >= 10);
      // Vortex filaments have no field to contour.
      expect(seen.flatMap((each) => each.overlays)).toEqual(
        run.layout.kind === 'solid' ? ['trails'] : overlays,
      );
    }
  });
});

it('tries every stroke tool of every model in some fixture', async () => {
  const tried = [];
  for (const name of ALL_FIXTURES) tried.push(...strokeTools(await restoreRun(fixture(name))));
  const untried = models.flatMap(({ tools }) =>
    tools.filter((tool) => tool.action !== 'trace' && !tried.includes(tool)),
  );
  expect(untried).toEqual([]);
});

/** For each tracing tool: a path, and a point that it takes out of the fluid, as shares of the domain. */
const TRACES = {
  shore: {
    path: [
      [0.3, 0.3],
      [0.6, 0.3],
      [0.6, 0.55],
      [0.3, 0.55],
    ],
    buried: [0.55, 0.65],
  },
  terrain: {
    path: [
      [0.05, 0],
      [0.1, 0.2],
      [0.15, 0],
    ],
    buried: [0.1, 0.1],
  },
};

it.each(
  models.flatMap(({ name, tools }) =>
    tools.filter(({ action }) => action === 'trace').map((tool) => [name, tool.name, tool.param]),
  ),
)('%s takes its shape from the tool %s', async (model, tool, param) => {
  const { path, buried } = TRACES[tool];
  const usual = await startRun({ model, resolution: 32 });
  const traced = await startRun({
    model,
    resolution: 32,
    params: { [param]: path.map((shares) => pointIn(usual, ...shares)) },
  });
  const sample = (run) => run.now().sample(...pointIn(usual, ...buried), run.description.fields[0].name);
  expect(await sample(usual)).not.toBeNaN();
  expect(await sample(traced)).toBeNaN();
});

describe.each(FIXTURES)('%s', (name) => {
  it('opens its stored snapshot, and gives all that it describes', async () => {
    const run = await restoreRun(fixture(name));
    const { fields, diagnostics, profiles, overlays } = run.description;
    expect(run.model.time).toBe(decodeSnapshot(fixture(name)).state.time);
    for (const field of fields) {
      const { width, height, data } = await run.now().field(field.name, { width: 24 });
      expect([width, data.length]).toEqual([24, width * height]);
      expect(finite(data).length).toBeGreaterThan(0);
      await frameOf(run, { field: field.name, overlays });
    }
    const values = await run.now().diagnostics(diagnostics.map((each) => each.name));
    expect(finite(Object.values(values))).toHaveLength(diagnostics.length + 1);
    for (const profile of profiles) {
      const { x, y } = await run.now().profile(profile.name);
      expect(finite(y)).toHaveLength(x.length);
    }
    const { points, offsets } = await run.now().contours();
    expect(points).toHaveLength(2 * offsets.at(-1));
  });

  it('is changed by its tools, not by being watched, and resumes bit for bit', async () => {
    const [watched, untouched] = [await restoreRun(fixture(name)), await restoreRun(fixture(name))];
    for (const tool of strokeTools(watched)) await useTool(watched, tool);
    const resumed = await restoreRun(await watched.snapshot());
    const [{ time }, step] = [watched.model, watched.model.stepSize];
    for (const share of [0.3, 1.4, 2.2]) {
      await watched.model.stepTowards(time + share * step);
      await frameOf(watched);
      await watched.advanceTo(time + (share + 0.1) * step);
      await watched.now().diagnostics();
    }
    for (const run of [watched, resumed, untouched]) await run.advanceTo(time + 3.5 * step);
    expect((await bytesOf(resumed)) === (await bytesOf(watched))).toBe(true);
    expect((await bytesOf(untouched)) === (await bytesOf(watched))).toBe(false);
  });

  it('refuses a snapshot that lacks any part of its state', async () => {
    const { config, state } = decodeSnapshot(fixture(name));
    for (const key of Object.keys(state.model).slice(0, 4)) {
      const lacking = encodeSnapshot({
        config,
        state: { ...state, model: { ...state.model, [key]: undefined } },
      });
      await expect(restoreRun(lacking), key).rejects.toMatchObject({ code: 'invalid-snapshot' });
    }
  });
});

it.each(models.map((model) => [model.name, model]))(
  '%s has every string in Spanish',
  (model, description) => {
    const { scenes, methods, fields, tools, params, captions = {} } = description;
    const shown = params.filter(
      ({ live, slider, type }) => live && (slider || ['choice', 'boolean'].includes(type)),
    );
    const keys = [
      'title',
      ...scenes.flatMap(({ name }) => [`scene.${name}.title`, `scene.${name}.description`]),
      ...methods.map((name) => `method.${name}`),
      ...fields.map(({ name }) => `field.${name}`),
      ...tools.map(({ name }) => `tool.${name}`),
      ...shown.map(({ name }) => `param.${name}`),
      ...shown.flatMap(({ name, choiceLabels = {} }) =>
        Object.keys(choiceLabels).map((key) => `param.${name}.${key}`),
      ),
      ...Object.keys(captions).map((key) => `caption.${key}`),
    ];
    expect(keys.filter((key) => !spanish[`${model}.${key}`])).toEqual([]);
  },
);
