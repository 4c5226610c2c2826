import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { models } from 'eddyscope/engine';
import { ESLint } from 'eslint';
import { publint } from 'publint';
import { expect, it } from 'vitest';
import { attributeOf, INPUT_NAMES } from '../components/inputs/table.js';
import { referenceOf } from '../tools/reference.js';
import { importRules } from '../tools/import-rules.js';
import { gzippedBytes } from './support/gzipped-bytes.js';

const read = (path) => readFileSync(new URL(`../${path}`, import.meta.url), 'utf8');
const importsOf = (file) =>
  [...read(`dist/${file}`).matchAll(/(?:from|import)"\.\/([^"]+)"/g)].map(([, imported]) => imported);
const entryFiles = (file = 'eddyscope.js') => [file, ...importsOf(file).flatMap((next) => entryFiles(next))];

it('can be imported in Node, where the engine runs', () => {
  const program = `
    const { createSimulation } = await import('eddyscope');
    const engine = await (await import('eddyscope/engine')).createEngine({ resolution: 16 });
    await engine.advanceTo(0.25);
    console.log((await engine.diagnostics()).time, await createSimulation().catch((error) => error.code));`;
  expect(execFileSync(process.execPath, ['--input-type=module', '-e', program], { encoding: 'utf8' })).toBe(
    '0.25 worker-failed\n',
  );
});

it('names every bundled package in its notices', () => {
  const bundled = [...read('dist/THIRD-PARTY-LICENSES.txt').matchAll(/^(\S+) \d+\.\d+\.\d+ \(/gm)].map(
    ([, name]) => name,
  );
  expect(bundled).toContain('comlink');
  expect(bundled.filter((name) => !read('NOTICES.md').includes(`\`${name}\``))).toEqual([]);
});

it.each([
  ['src/numerics/a.js', '../kernels/kernels.js', false],
  ['src/kernels/js/a.js', '../../numerics/fft.js', true],
  ['src/models/qg/a.js', '../tank/equations.js', false],
  ['src/models/qg/methods/a.js', '../equations.js', true],
  ['src/models/qg/description.js', './equations.js', false],
  ['src/models/qg/a.js', '../shared/model.js', true],
  ['src/models/qg/draw.js', '../../render/cpu/canvas.js', false],
  ['src/engine/a.js', '../render/cpu/canvas.js', false],
  ['src/engine/a.js', 'rxjs', false],
  ['src/client/a.js', '../engine/run.js', false],
  ['components/a.js', '../src/models/qg/equations.js', false],
  ['demo/a.js', '../src/engine/run.js', false],
])('the import rules: %s may import %s: %s', async (filePath, source, allowed) => {
  const eslint = new ESLint({ overrideConfigFile: true, overrideConfig: importRules });
  const [{ errorCount }] = await eslint.lintText(`import '${source}';`, { filePath });
  expect(errorCount).toBe(allowed ? 0 : 1);
});

it('the import rules forbid a circle', async () => {
  const eslint = new ESLint({
    overrideConfigFile: true,
    overrideConfig: [{ files: ['**/*.ts'] }, ...importRules],
  });
  const text = "export { Run } from './run.js';";
  const [{ messages }] = await eslint.lintText(text, { filePath: 'src/engine/run-info.ts' });
  expect(messages.map(({ ruleId }) => ruleId)).toEqual(['eddyscope/no-circles']);
});

it('passes publint', async () => {
  expect((await publint({ pack: 'npm' })).messages).toEqual([]);
});

it('ships a custom-elements manifest that has the attributes, and hides the internals', () => {
  const declarations = JSON.parse(read('dist/custom-elements.json')).modules.flatMap(
    (module) => module.declarations,
  );
  const { attributes, members } = declarations.find(({ tagName }) => tagName === 'eddy-scope');
  expect(attributes.map(({ name }) => name).sort()).toEqual(INPUT_NAMES.map(attributeOf).sort());
  expect(members.map(({ name }) => name)).not.toContain('visit');
});

// The budget for the first frame is in test/browser/first-frame.test.js.
it('keeps to its budgets, gzipped', () => {
  expect(gzippedBytes(entryFiles())).toBeLessThanOrEqual(40_000);
  expect(gzippedBytes(['eddyscope.iife.js'])).toBeLessThanOrEqual(800_000);
});

it('has lazy chunks that import nothing but the entry, so that each is one request and can be retried', () => {
  const chunks = readdirSync('dist').filter((file) => /^eddyscope\.[\w-]+\.[\w-]{8}\.js$/.test(file));
  expect(chunks.length).toBeGreaterThan(models.length);
  expect(chunks.flatMap(importsOf).filter((file) => !entryFiles().includes(file))).toEqual([]);
});

it.each(models.map((model) => [model.name, model]))(
  'has reference tables for %s that are up to date',
  (name, model) => {
    const squeezed = (text) => text.replace(/[\s-]+/g, '');
    expect(squeezed(read(`docs/${name}.md`))).toContain(squeezed(referenceOf(model)));
  },
);
