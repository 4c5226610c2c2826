import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { extname } from 'node:path';
import { launchChromium } from './chromium.js';

const TYPES = { '.js': 'text/javascript', '.html': 'text/html', '.json': 'application/json' };
const SCRIPT = '<script src="/dist/eddyscope.iife.js"></script>';

/** Chromium, and a server on this machine for dist/ and for pages that a test makes up. */
export async function openSite(chromiumArgs) {
  const files = new Map();
  const server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url, 'http://localhost');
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
  const origin = `http://127.0.0.1:${server.address().port}`;
  const browser = await launchChromium(chromiumArgs);

  return {
    origin,
    browser,
    serve: (path, body, headers) => void files.set(path, { body, headers }),

    /** A page with this body. `page.errors` collects what it throws. */
    async open(body = '', { head = SCRIPT, headers, before, ...options } = {}) {
      const path = `/page-${files.size}.html`;
      const html = `<!doctype html><html lang="en"><meta charset="utf-8"><title>Test</title>${head}<body>${body}`;
      files.set(path, { body: html, headers });
      const page = await browser.newPage({ viewport: { width: 800, height: 800 }, ...options });
      page.errors = [];
      page.on('pageerror', (error) => page.errors.push(error.message));
      if (before) await page.addInitScript(before);
      await page.goto(origin + path);
      return page;
    },

    async close() {
      await browser.close();
      server.closeAllConnections();
      server.close();
    },
  };
}
