import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { build, createServer, preview } from 'vite';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { firstFrame, useSite } from './site.js';

const site = useSite();
const root = mkdtempSync(join(tmpdir(), 'eddyscope-app-'));
const settings = {
  root,
  configFile: false,
  logLevel: 'error',
  server: { host: '127.0.0.1' },
  preview: { host: '127.0.0.1' },
};

/** Unpacks the tarball as npm would. Its dependencies, and nothing else of ours, are linked to save the download. */
beforeAll(() => {
  const modules = join(root, 'node_modules');
  cpSync('test/browser/app', root, { recursive: true });
  mkdirSync(join(modules, 'eddyscope'), { recursive: true });
  const packed = execFileSync('npm', ['pack', '--ignore-scripts', '--silent', '--pack-destination', root], {
    encoding: 'utf8',
  });
  execFileSync('tar', [
    'xzf',
    join(root, packed.trim().split('\n').at(-1)),
    '--strip-components=1',
    '-C',
    join(modules, 'eddyscope'),
  ]);
  const { dependencies } = JSON.parse(readFileSync(join(modules, 'eddyscope/package.json'), 'utf8'));
  for (const name of [
    ...Object.keys(dependencies),
    'react',
    'react-dom',
    '@types/react',
    '@types/react-dom',
  ]) {
    mkdirSync(dirname(join(modules, name)), { recursive: true });
    symlinkSync(resolve('node_modules', name), join(modules, name));
  }
});
afterAll(() => rmSync(root, { recursive: true }));

async function expectToWork(server) {
  const page = await site.visit(server.resolvedUrls.local[0]);
  await firstFrame(page);
  await page.getByRole('img', { name: /^Eastward velocity/ }).waitFor();
  await expect.poll(() => page.locator('#report').textContent()).toBe('drag 0.125, own RxJS true, starts 1');
  await site.tidy();
  await server.close();
}

it('a React app type-checks against the packed package', () => {
  expect(execFileSync('npx', ['tsc', '-p', root], { encoding: 'utf8' })).toBe('');
});

it("and runs under Vite's dev server", async () => {
  await expectToWork(await (await createServer(settings)).listen());
});

it('and when Vite has built it', async () => {
  await build(settings);
  await expectToWork(await preview(settings));
});
