/* Hosts' apps, built on the packed package with the real frameworks. */
import { execFile, execFileSync } from 'node:child_process';
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { build, createServer, preview } from 'vite';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { firstFrame, stateOf, timeOf, useSite } from './site.js';

const site = useSite();
const folder = mkdtempSync(join(tmpdir(), 'eddyscope-app-'));
const roots = { 19: join(folder, '19'), 18: join(folder, '18') };
const run = promisify(execFile);

const settingsFor = (root, pages = ['index']) => ({
  root,
  configFile: false,
  logLevel: 'error',
  server: { host: '127.0.0.1' },
  preview: { host: '127.0.0.1' },
  // React tells of a faulty hydration only in its development build.
  define: { 'process.env.NODE_ENV': '"development"' },
  build: { minify: false, rolldownOptions: { input: pages.map((page) => join(root, `${page}.html`)) } },
});

/** Unpacks the tarball as npm would. Its dependencies, and nothing else of ours, are linked to save the download. */
function install(root, tarball, preferred) {
  const modules = join(root, 'node_modules');
  cpSync('test/browser/app', root, { recursive: true });
  mkdirSync(join(modules, 'eddyscope'), { recursive: true });
  execFileSync('tar', ['xzf', tarball, '--strip-components=1', '-C', join(modules, 'eddyscope')]);
  const { dependencies } = JSON.parse(readFileSync(join(modules, 'eddyscope/package.json'), 'utf8'));
  for (const name of [
    ...Object.keys(dependencies),
    'react',
    'react-dom',
    '@types/react',
    '@types/react-dom',
    'vue',
  ]) {
    mkdirSync(dirname(join(modules, name)), { recursive: true });
    const places = [preferred, '.'].map((place) => resolve(place, 'node_modules', name));
    symlinkSync(places.find(existsSync), join(modules, name));
  }
}

const servers = {};

beforeAll(async () => {
  const packed = execFileSync('npm', ['pack', '--ignore-scripts', '--silent', '--pack-destination', folder], {
    encoding: 'utf8',
  });
  for (const [version, root] of Object.entries(roots)) {
    install(root, join(folder, packed.trim().split('\n').at(-1)), `test/browser/react-${version}`);
    const { stdout, stderr } = await run(process.execPath, ['render.mjs'], { cwd: root });
    expect(stderr).toBe('');
    writeFileSync(join(root, 'hydrated.html'), stdout);
    const settings = settingsFor(root, version === '19' ? ['index', 'hydrated', 'vue'] : ['hydrated']);
    await build(settings);
    servers[version] = await preview(settings);
  }
});
afterAll(async () => {
  for (const server of Object.values(servers)) await server.close();
  rmSync(folder, { recursive: true });
});

const addressOf = (server, page = '') => server.resolvedUrls.local[0] + page;

async function expectTheTagToWork(server) {
  const page = await site.visit(addressOf(server));
  await firstFrame(page);
  await page.getByRole('img', { name: /^Eastward velocity/ }).waitFor();
  await expect.poll(() => page.locator('#report').textContent()).toBe('drag 0.125, own RxJS true, starts 1');
  await site.tidy();
}

it('React 18, React 19 and Vue apps type-check against the packed package', async () => {
  const checks = [
    ['vue-tsc', roots[19]],
    ['tsc', roots[18]],
  ].map(([tool, root]) => run('npx', [tool, '-p', root]).catch((failure) => failure));
  expect((await Promise.all(checks)).map(({ stdout, stderr }) => stdout + stderr)).toEqual(['', '']);
});

it("the tag runs in React 19 under Vite's dev server", async () => {
  const server = await (await createServer(settingsFor(roots[19]))).listen();
  onTestFinished(() => server.close());
  await expectTheTagToWork(server);
});

it('and when Vite has built it', () => expectTheTagToWork(servers[19]));

describe.each([18, 19])('the component in React %i', (version) => {
  it.each(['hydrated', 'late', 'client'])('%s, has what was written, and its events', async (mode) => {
    const page = await site.visit(addressOf(servers[version], `hydrated.html?${mode}`));
    const report = () => page.locator('output').textContent();
    await expect.poll(report).toBe(`React ${version}: 1 start, beta 8, element true`);
    expect(await page.locator('eddy-scope').getAttribute('class')).toBe('figure');
    await expect.poll(() => timeOf(page)).toBeGreaterThan(0);

    // A render keeps what a visitor has set, and passes on what has changed.
    await page.getByRole('button', { name: 'Pause' }).click();
    const time = await timeOf(page);
    await page.getByRole('button', { name: 'More beta' }).click();
    await expect.poll(() => stateOf(page)).toMatchObject({ status: 'paused', params: { beta: 9 } });
    expect([await timeOf(page), await page.evaluate(() => window.complaints)]).toEqual([time, []]);
  });
});

it('React 18 plays the bare tag with paused={false}', async () => {
  const page = await site.visit(addressOf(servers[18], 'hydrated.html?tag'));
  await page.locator('eddy-scope[paused=false]').waitFor();
  await expect.poll(() => stateOf(page)).toMatchObject({ status: 'running' });
  expect(await page.getByText('Touch to stir').count()).toBe(0);
});

it('Vue gives it text, refs and proxies, and takes them away again', async () => {
  const page = await site.visit(addressOf(servers[19], 'vue.html'));
  const states = () =>
    page
      .locator('eddy-scope')
      .evaluateAll((all) =>
        Promise.all(
          all.map((scope) =>
            scope.diagnostics().then(() => new Promise((next) => scope.state$.subscribe(next))),
          ),
        ),
      );
  expect(await states()).toMatchObject([
    { status: 'paused', resolution: 16, params: { beta: 8 } },
    { status: 'paused', resolution: 32, params: { beta: 3 } },
  ]);
  await page.getByRole('button', { name: 'Change' }).click();
  await expect.poll(states).toMatchObject([{}, { params: { beta: 4, drag: 0.5 } }]);
  const bound = page.locator('eddy-scope').last();
  expect(await bound.evaluate(({ speed, view }) => [speed, view])).toEqual([1, { zoom: 2 }]);
  expect(await page.locator('output').textContent()).toBe('1 start, 0 errors');
});
