import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { vi } from 'vitest';
import { ensureProgram } from './install.js';
import { dragActions } from './pointer.js';

async function findFreePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** WebKitGTK has no headless mode. Xvfb picks a free display, and prints its number. */
async function startDisplay() {
  const path = ensureProgram({ names: ['Xvfb'], setting: 'XVFB_PATH', debianPackage: 'xvfb' });
  const xvfb = spawn(path, ['-displayfd', '1', '-screen', '0', '1024x900x24', '-nolisten', 'tcp'], {
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const number = await new Promise((resolve, reject) => {
    xvfb.stdout.once('data', resolve);
    xvfb.once('exit', (code) => reject(new Error(`Xvfb stopped with code ${code}.`)));
  });
  return { xvfb, display: `:${String(number).trim()}` };
}

/** WebKitGTK's MiniBrowser, driven by WebDriver over HTTP. */
export async function launchWebKit() {
  const path = ensureProgram({
    names: ['WebKitWebDriver'],
    setting: 'WEBKIT_DRIVER_PATH',
    debianPackage: 'webkit2gtk-driver',
  });
  const { xvfb, display } = await startDisplay();
  const port = await findFreePort();
  const driver = spawn(path, [`--port=${port}`], {
    stdio: 'ignore',
    env: { ...process.env, DISPLAY: display },
  });
  const stop = () => [driver, xvfb].forEach((child) => child.kill());

  async function send(method, route, body) {
    const response = await fetch(`http://127.0.0.1:${port}${route}`, { method, body: JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`WebKit, ${route}: ${value.error}: ${value.message}`);
    return value;
  }
  async function startSession() {
    await vi.waitFor(() => send('GET', '/status'), { timeout: 30_000 });
    // Without `webkitgtk:browserOptions` the driver starts its own MiniBrowser, with --automation.
    return send('POST', '/session', { capabilities: { alwaysMatch: { timeouts: { script: 90_000 } } } });
  }
  const { sessionId, capabilities } = await startSession().catch((error) => {
    stop();
    throw error;
  });
  const command = (route, body) => send('POST', `/session/${sessionId}/${route}`, body);

  return {
    version: capabilities.browserVersion,
    visit: (url) => command('url', { url }),
    evaluate: (script, argument = null) =>
      command('execute/sync', { script: `return (${script})(arguments[0])`, args: [argument] }),
    drag: (points) => command('actions', { actions: dragActions(points) }),
    close: () => send('DELETE', `/session/${sessionId}`).finally(stop),
  };
}
