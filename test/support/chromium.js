import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];
const QUIET = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
];

export function onPath(names) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

function find() {
  const setting = process.env.CHROMIUM_PATH;
  if (setting && !existsSync(setting))
    throw new Error(`CHROMIUM_PATH is ${setting}, but there is no such file.`);
  return setting || onPath(NAMES) || [chromium.executablePath()].find(existsSync);
}

/** The path of Chromium: CHROMIUM_PATH, or one on PATH, or else one that this installs. */
export function ensureChromium() {
  if (find()) return find();
  const options = { stdio: 'inherit', env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } };
  if (process.getuid?.() === 0 && onPath(['apt-get'])) {
    execFileSync('apt-get', ['update', '-qq'], options);
    execFileSync('apt-get', ['install', '-y', '-qq', 'chromium'], options);
  } else {
    execFileSync('npx', ['playwright-core', 'install', 'chromium'], options);
  }
  if (!find()) throw new Error('Chromium could not be installed. Set CHROMIUM_PATH to one.');
  return find();
}

export function launchChromium(args = []) {
  return chromium.launch({ executablePath: ensureChromium(), args: [...QUIET, ...args] });
}
