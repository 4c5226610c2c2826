import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { describe, expect, it } from 'vitest';
import { firstFrame, stateOf, timeOf, useSite } from './site.js';

const site = useSite();
const SCOPE = '<eddy-scope scene="merger" resolution="16" controls></eddy-scope>';

/** The same server under another name, which makes it another origin. */
const otherOrigin = () => site.origin.replace('127.0.0.1', 'localhost');

async function expectToPlay(page) {
  await firstFrame(page);
  await page.getByRole('button', { name: 'Pause' }).waitFor();
  await expect.poll(() => timeOf(page), { timeout: 30_000 }).toBeGreaterThan(0);
}

it('runs from script tags on another origin, and loading it twice is harmless', async () => {
  const head = `<script type="module" src="${otherOrigin()}/dist/eddyscope.js"></script>`;
  await expectToPlay(await site.open(SCOPE, { head }));
  await expectToPlay(
    await site.open(SCOPE, {
      head: head + `<script src="${otherOrigin()}/dist/eddyscope.iife.js"></script>`.repeat(2),
    }),
  );
});

it('runs from file:// with no network and no declared encoding, on the GPU too', async () => {
  const page = await site.visit(pathToFileURL('test/browser/offline.html').href, { offline: true });
  await expectToPlay(page);
  expect(await page.locator('[part=legend]').textContent()).toContain('L²/T');
  const time = await page.evaluate(async () => {
    const simulation = await Eddyscope.createSimulation({
      resolution: 16,
      method: 'spectral',
      backend: 'gpu',
    });
    await simulation.advanceTo(0.01);
    return (await simulation.diagnostics()).time;
  });
  expect(time).toBe(0.01);
});

describe('under a strict Content-Security-Policy', () => {
  async function open(scripts, attributes) {
    const headers = {
      'content-security-policy': `default-src 'none'; script-src 'self' ${scripts}; worker-src 'self'`,
    };
    // A worker from a file has the policy that it is served with.
    site.serve('/dist/strict.js', "importScripts('eddyscope.worker.js')", headers);
    const before = () =>
      addEventListener(
        'securitypolicyviolation',
        ({ violatedDirective }) => (window.violation = violatedDirective),
      );
    return site.open(SCOPE.replace('controls', `controls ${attributes}`), {
      headers,
      before,
      head: '<script type="module" src="/dist/eddyscope.js"></script>',
    });
  }

  it.each([
    ["'wasm-unsafe-eval'", 'wasm'],
    ['', 'js'],
  ])('with a self-hosted worker and %j it runs on %s', async (scripts, backend) => {
    const page = await open(scripts, 'worker-url="/dist/strict.js"');
    await page.getByRole('button', { name: 'Settings' }).click();
    await page.mouse.move(100, 200);
    await page.locator('[part=probe]').waitFor();
    await expect.poll(() => timeOf(page), { timeout: 30_000 }).toBeGreaterThan(0);
    expect(
      await page
        .locator('eddy-scope')
        .evaluate((scope) => new Promise((next) => scope.state$.subscribe(next))),
    ).toMatchObject({ backend });
    expect(await page.evaluate(() => window.violation)).toBeUndefined();
  });

  it('without one it says what to do', async () => {
    expect(await (await open('', '')).getByRole('alert').textContent()).toMatch(
      /worker-src blob:.*worker-url/,
    );
  });
});

describe('with blobs allowed for workers alone', () => {
  const headers = {
    'content-security-policy': "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; worker-src blob:",
  };

  it('runs any model, changes to another, and restores its own snapshot', async () => {
    const page = await site.open('<eddy-scope scene="tank-dipole" resolution="32" controls></eddy-scope>', {
      headers,
    });
    await expectToPlay(page);
    const layers = await page.locator('eddy-scope').evaluate(async (scope) => {
      Object.assign(scope, { scene: 'merger', params: { layers: 2 } });
      await scope.restore(await scope.snapshot());
      return (await new Promise((next) => scope.state$.subscribe(next))).layout.layers.count;
    });
    expect(layers).toBe(2);
  });

  it("says what to allow for another model's snapshot, and still explains a damaged one and an unknown scene", async () => {
    const messages = await (
      await site.open('', { headers })
    ).evaluate(async () => {
      const [qg, tank] = await Promise.all(
        ['qg', 'tank'].map((model) => Eddyscope.createSimulation({ model, resolution: 32 })),
      );
      const refusals = [
        qg.restore(await tank.snapshot()),
        qg.restore(new Uint8Array(3)),
        Eddyscope.createSimulation({ scene: 'nowhere' }),
      ];
      return Promise.all(
        refusals.map((refusal) => refusal.catch(({ code, message }) => `${code}: ${message}`)),
      );
    });
    expect(messages).toEqual([
      expect.stringMatching(/script-src blob:.*worker-url/),
      expect.stringMatching(/^invalid-snapshot: .*header/),
      expect.stringMatching(/"merger".*"tank-dipole"/),
    ]);
  });
});

describe('with Trusted Types', () => {
  const open = (more) =>
    site.open('<eddy-scope scene="tank-dipole" resolution="32" controls></eddy-scope>', {
      headers: { 'content-security-policy': `require-trusted-types-for 'script'; ${more}` },
    });

  it('runs, reads a file, and loads a second solver into its worker', async () => {
    const page = await open('');
    await expectToPlay(page);
    await page.locator('eddy-scope').evaluate((scope) => scope.load(new Blob(['1,5\n2,7'])));
    await page.locator('eddy-scope').evaluate(async (scope) => {
      await scope.restore(await (await Eddyscope.createSimulation({ model: 'column' })).snapshot());
    });
    expect((await stateOf(page)).model).toBe('column');
  });

  it('says which policy a page must allow', async () => {
    expect(await (await open('trusted-types lit-html')).getByRole('alert').textContent()).toMatch(
      /eddyscope to trusted-types/,
    );
  });
});

it('runs in a sandboxed iframe, from a server without CORS, where paused=false plays', async () => {
  for (const name of ['eddyscope.embed.js', 'eddyscope.iife.js', 'embed.html'])
    site.serve(`/plain/${name}`, readFileSync(`dist/${name}`), {
      'access-control-allow-origin': 'https://cdn.example',
    });
  const source = '/plain/embed.html?scene=tank-dipole&resolution=32&controls&paused=false';
  const page = await site.open(
    `<iframe sandbox="allow-scripts" src="${source}" width="400" height="400"></iframe>`,
    { head: '' },
  );
  await expectToPlay(page.frames()[1]);
});

describe('in an iframe', () => {
  async function open(allow) {
    const page = await site.open(
      `<iframe src="${otherOrigin()}/dist/embed.html?scene=merger&resolution=16&paused&allow=${allow}"></iframe>`,
      {
        head: '',
        before: () =>
          addEventListener('message', ({ data }) => (window.heard = [...(window.heard ?? []), data])),
      },
    );
    await firstFrame(page.frames()[1]);
    const send = (message) =>
      page.evaluate((message) => frames[0].postMessage({ eddyscope: 1, ...message }, '*'), message);
    return { page, send, heard: () => page.evaluate(() => window.heard ?? []) };
  }

  it('obeys an allowed origin, and answers it', async () => {
    const { send, heard } = await open(site.origin);
    await send({ id: 1, set: { method: 'vic' }, call: 'advanceTo', args: [0.5] });
    await send({ id: 2, call: 'diagnostics' });
    await send({ id: 3, set: { src: '/config.json' } });
    await send({ id: 4, call: 'advanceTo', args: ['soon'] });
    const answer = async (id) => (await heard()).find((message) => message.id === id);
    await expect.poll(() => answer(2)).toMatchObject({ result: { time: 0.5, nodes: 0 } });
    await expect.poll(() => answer(3)).toMatchObject({ error: { code: 'invalid-argument' } });
    await expect
      .poll(() => answer(4))
      .toMatchObject({ error: { code: 'invalid-argument', message: expect.stringContaining('"soon"') } });
    expect((await heard()).map(({ event }) => event)).toContain('eddy-ready');
  });

  it('neither obeys nor tells any other', async () => {
    const { page, send, heard } = await open('https://museum.example');
    await send({ id: 1, call: 'advanceTo', args: [0.5] });
    await page.waitForTimeout(300);
    expect([await timeOf(page.frames()[1]), await heard()]).toEqual([0, []]);
  });
});
