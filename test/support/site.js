import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { extname } from 'node:path';
import { launchChromium } from './chromium.js';

const TYPES = { '.js': 'text/javascript', '.html': 'text/html', '.json': 'application/json' };
const SCRIPT = '<script src="/dist/eddyscope.iife.js"></script>';

/** A server on this machine for dist/, and for `files`: a map from a path to its body and headers. A path in `unavailable` gets one 503. */
export async function startServer() {
  const files = new Map([['/blank.html', { body: '<!doctype html>' }]]);
  const unavailable = new Set();
  const server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url, 'http://localhost');
    if (unavailable.delete(pathname)) return void response.writeHead(503).end();
    const built = /^\/dist\/[\w.-]+$/.test(pathname)
      ? new URL(`../..${pathname}`, import.meta.url)
      : undefined;
    const { body, headers } = files.get(pathname) ?? {
      body: built && (await readFile(built).catch(() => undefined)),
    };
    const type = TYPES[extname(pathname)] ?? 'application/octet-stream';
    response.writeHead(body ? 200 : 404, {
      'content-type': type,
      'access-control-allow-origin': '*',
      ...headers,
    });
    response.end(body);
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  return { server, files, unavailable, origin: `http://127.0.0.1:${server.address().port}` };
}

/** Chromium, and a server for dist/ and for pages that a test makes up. */
export async function openSite(chromiumArgs) {
  const { server, files, origin } = await startServer();
  const [spares, inUse, errors] = [[], [], []];
  const browser = await launchChromium(chromiumArgs);

  return {
    origin,
    browser,
    serve: (path, body, headers) => void files.set(path, { body, headers }),

    errors,

    /**
     * A page with this body, on which `before` runs first. What it throws goes to `errors`. A page with no options is
     * used again after `tidy`, since starting a browser process takes longer than most tests.
     */
    async open(body = '', { head = SCRIPT, headers, before, ...options } = {}) {
      const path = `/page-${files.size}.html`;
      const first = before ? `<script src="${path}.js"></script>` : '';
      files.set(`${path}.js`, { body: `(${before})()` });
      files.set(path, {
        body: `<!doctype html><html lang="en"><meta charset="utf-8"><title>Test</title>${first}${head}<body>${body}`,
        headers,
      });
      return this.visit(origin + path, options);
    },

    async visit(url, options = {}) {
      const isPlain = Object.keys(options).length === 0;
      let page = isPlain ? spares.pop() : undefined;
      if (!page) {
        page = await browser.newPage({ viewport: { width: 800, height: 800 }, ...options });
        page.on('pageerror', (error) => errors.push(error.message));
      }
      inUse.push({ page, isPlain });
      await page.goto(url);
      return page;
    },

    async tidy() {
      for (const { page, isPlain } of inUse.splice(0).filter(({ page }) => !page.isClosed())) {
        if (!isPlain) await page.close();
        else
          await page
            .goto(`${origin}/blank.html`)
            .then(() => page.mouse.move(0, 0))
            .then(() => spares.push(page));
      }
    },

    async close() {
      await browser.close();
      server.closeAllConnections();
      server.close();
    },
  };
}
