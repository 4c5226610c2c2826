import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { openSite } from '../support/site.js';
import { atLeast, atMost, figure } from '../validation/rows.js';
import { play } from './live.js';

const RUNS = 5;

function medianReferenceRun(resolution) {
  const script = fileURLToPath(new URL('reference-run.js', import.meta.url));
  const runs = Array.from({ length: RUNS }, () =>
    JSON.parse(execFileSync(process.execPath, [script, resolution], { encoding: 'utf8' })),
  );
  return runs.sort((a, b) => a.yardsticks - b.yardsticks)[Math.floor(RUNS / 2)];
}

export function reference() {
  const { yardsticks } = medianReferenceRun(128);
  return [atMost('Reference case at 128, yardsticks', 'Hydra: 390', yardsticks, 97)];
}

export async function turbulence() {
  const site = await openSite();
  const run = await play(site, { scene: 'turbulence' }, 62);
  await site.close();
  return [
    atLeast('`turbulence`, frames a second', '', run.frameRate, 30),
    atLeast('The same, time units a second', '', run.pace, 0.5),
    atMost('The same, long tasks on the page', '', run.longTasks, 0, figure),
    atMost('The same, restarts in a minute', '', run.restarts, 0),
  ];
}
