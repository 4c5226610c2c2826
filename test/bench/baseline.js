/* The first release, built from the repository's history, to time in turn with the present code. */
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';

const COMMIT = '5829fd5dc9637164e81e107d2f7adfdb419d5a74';
export const BASELINE = COMMIT.slice(0, 7);

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
/** Outside node_modules, where the build would take its sources for a dependency's. */
const FOLDER = join(ROOT, '.cache', `baseline-${BASELINE}`);

function build() {
  if (spawnSync('git', ['cat-file', '-e', `${COMMIT}^{commit}`], { cwd: ROOT }).status !== 0) {
    throw new Error(
      `The benchmark builds commit ${BASELINE}, which is not in this copy's git history. ` +
        'In a shallow clone, run `git fetch --unshallow`. Otherwise install git and clone the repository.',
    );
  }
  console.log(`Building commit ${BASELINE} in ${FOLDER}`);
  // An interrupted build must not pass for a whole one.
  const unfinished = `${FOLDER}-unfinished`;
  rmSync(unfinished, { recursive: true, force: true });
  mkdirSync(unfinished, { recursive: true });
  const options = { cwd: unfinished, stdio: ['ignore', 'ignore', 'inherit'] };
  execFileSync('git', ['archive', '--output', join(unfinished, 'source.tar'), COMMIT], { cwd: ROOT });
  execFileSync('tar', ['-xf', 'source.tar'], options);
  // The baseline uses its own lock file, so that a change of compiler or library shows in the ratio.
  execFileSync('npm', ['ci', '--ignore-scripts', '--no-audit', '--no-fund'], options);
  execFileSync('npm', ['exec', '--', 'vite', 'build'], options);
  renameSync(unfinished, FOLDER);
}

/** The address of the baseline's `eddyscope/engine`. The first call builds it. */
export function ensureBaselineEngine() {
  if (!existsSync(FOLDER)) build();
  return pathToFileURL(join(FOLDER, 'dist/module/engine.js')).href;
}
