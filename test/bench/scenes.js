/* Every scene, played in Chromium with the CPU painter. */
import { scenes } from 'eddyscope/engine';
import { openSite } from '../support/site.js';
import { atLeast, figure } from '../validation/rows.js';
import { playTogether } from './live.js';
import { configs } from './vortices.js';

const ALONE = { frameRate: 30, pace: 0.95 };
const TOGETHER = { frameRate: 20, pace: 0.9 };
const FAST = { frameRate: 55, share: 0.75 };

/** A scene is played to its end, or for this long if that is sooner. */
const LONGEST_SECONDS = 45;
const SHORTEST_SECONDS = 8;

const FOURS = [
  ['beach', 'planetary-waves', 'merger', 'lake'],
  ['beach', 'planetary-waves', 'turbulence', 'lock-exchange'],
];

const sceneOf = (wanted) => scenes.find(({ name }) => name === wanted);
const frameRates = [];

async function playInSite(configs, seconds) {
  const site = await openSite();
  return playTogether(site, configs, seconds).finally(() => site.close());
}

function toRow(name, { frameRate, meanPace, longTasks, isFullSize }, wanted, target) {
  const share = wanted ? meanPace / wanted : 1;
  return {
    name,
    expected: '',
    target: `≥ ${target.frameRate}${wanted ? `, ${100 * target.pace}%` : ''}`,
    ours: figure(frameRate, 3) + (wanted ? `, ${figure(100 * share, 3)}%` : ''),
    ok: frameRate >= target.frameRate && share >= target.pace && longTasks === 0 && isFullSize,
  };
}

async function playAlone({ name, duration, pace }) {
  const seconds = Math.max(Math.min(duration / pace - 1, LONGEST_SECONDS), SHORTEST_SECONDS);
  const [run] = await playInSite([{ scene: name }], seconds);
  frameRates.push(run.frameRate);
  return [toRow(`\`${name}\``, run, pace, ALONE)];
}

function countFast() {
  const fast = frameRates.filter((rate) => rate >= FAST.frameRate).length;
  const name = `Scenes at ${FAST.frameRate} frames a second, of ${frameRates.length}`;
  return [atLeast(name, '', fast, Math.ceil(FAST.share * frameRates.length))];
}

async function playFour(names, page) {
  const runs = await playInSite(
    names.map((scene) => ({ scene })),
    30,
  );
  return names.map((name, k) =>
    toRow(`Four on page ${page}: \`${name}\``, runs[k], sceneOf(name).pace, TOGETHER),
  );
}

export const cases = Object.fromEntries([
  ...scenes.map((scene) => [scene.name, () => playAlone(scene)]),
  ['fast', countFast],
  ...FOURS.map((names, k) => [`four-${k + 1}`, () => playFour(names, k + 1)]),
  ...Object.entries(configs).map(([label, config], k) => [
    `config-${k + 1}`,
    async () => [toRow(label, (await playInSite([config], 15))[0], undefined, ALONE)],
  ]),
]);
