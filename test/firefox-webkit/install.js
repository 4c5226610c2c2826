import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { onPath } from '../support/chromium.js';

/** The path of a program: the one in the environment variable `setting`, or one on PATH, or else Debian's, installed now. */
export function ensureProgram({ names, setting, debianPackage }) {
  const given = process.env[setting];
  if (given && !existsSync(given)) throw new Error(`${setting} is ${given}, but there is no such file.`);
  if (!given && !onPath(names) && process.getuid?.() === 0 && onPath(['apt-get'])) {
    const options = { stdio: 'inherit', env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } };
    execFileSync('apt-get', ['update', '-qq'], options);
    execFileSync('apt-get', ['install', '-y', '-qq', debianPackage], options);
  }
  const path = given || onPath(names);
  if (path) return path;
  throw new Error(
    `${names[0]} was not found. Run \`sudo apt-get install ${debianPackage}\`, or set ${setting}.`,
  );
}
