import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { WebSocket } from 'ws';
import { ensureProgram } from './install.js';
import { dragActions } from './pointer.js';

/** A function that sends a command of WebDriver BiDi, once Firefox has printed where it listens. */
async function connect(firefox) {
  const address = await new Promise((resolve, reject) => {
    createInterface(firefox.stderr).on('line', (line) => {
      const found = /BiDi listening on (ws:\S+)/.exec(line);
      if (found) resolve(found[1]);
    });
    firefox.once('exit', (code) => reject(new Error(`Firefox stopped with code ${code}.`)));
  });
  const socket = new WebSocket(`${address}/session`);
  await once(socket, 'open');
  const waiting = [];
  socket.on('message', (text) => {
    const reply = JSON.parse(text);
    waiting[reply.id]?.(reply);
  });
  return async (method, params) => {
    const reply = await new Promise((resolve) => {
      socket.send(JSON.stringify({ id: waiting.push(resolve) - 1, method, params }));
    });
    if (reply.error) throw new Error(`Firefox, ${method}: ${reply.error}: ${reply.message}`);
    return reply.result;
  };
}

/** An ordinary Firefox, headless and with an empty profile. */
export async function launchFirefox() {
  const path = ensureProgram({
    names: ['firefox-esr', 'firefox'],
    setting: 'FIREFOX_PATH',
    debianPackage: 'firefox-esr',
  });
  const profile = mkdtempSync(join(tmpdir(), 'eddyscope-firefox-'));
  const firefox = spawn(
    path,
    ['--headless', '--no-remote', '--profile', profile, '--remote-debugging-port=0'],
    {
      stdio: ['ignore', 'ignore', 'pipe'],
    },
  );
  const stopped = once(firefox, 'exit').then(() => rmSync(profile, { recursive: true, maxRetries: 5 }));
  const send = await connect(firefox);
  const { capabilities } = await send('session.new', { capabilities: {} });
  const { context } = await send('browsingContext.create', { type: 'tab' });

  return {
    version: capabilities.browserVersion,
    visit: (url) => send('browsingContext.navigate', { context, url, wait: 'complete' }),
    async evaluate(script, argument = null) {
      const { result, exceptionDetails } = await send('script.evaluate', {
        expression: `Promise.resolve((${script})(${JSON.stringify(argument)})).then((value) => JSON.stringify(value ?? null))`,
        target: { context },
        awaitPromise: true,
      });
      if (exceptionDetails) throw new Error(`Firefox: ${exceptionDetails.text}`);
      return JSON.parse(result.value);
    },
    drag: (points) => send('input.performActions', { context, actions: dragActions(points) }),
    close: () => send('browser.close', {}).then(() => stopped),
  };
}
