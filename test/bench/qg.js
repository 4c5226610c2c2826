import { openSite } from '../support/site.js';
import { referenceConfig } from '../support/reference.js';
import { trafficPerStep } from '../support/webgl.js';
import { atLeast, atMost, figure, measured } from '../validation/rows.js';
import { firstFrame, play, responseTimes } from './live.js';
import { runScript } from './subprocess.js';

const three = (value) => figure(value, 3);

function stages() {
  return Object.entries(runScript('stages.js')).map(([stage, ms]) =>
    measured(`Reference case at 128: ms in ${stage}`, '', ms),
  );
}

function scaling() {
  return runScript('scaling.js').flatMap(({ name, ratio }) => [
    atMost(`Cost of a step over a·nodes + b·N² log N: ${name}`, '1', ratio, 1.5),
  ]);
}

function allocation() {
  const [small, large] = [64, 256].map((resolution) => runScript('allocation.js', resolution));
  return [
    measured('Allocation per step at 64, kB', '', small / 1000),
    atMost('The same at 256, kB', '', large / 1000, (2 * small) / 1000),
  ];
}

function fft() {
  return runScript('fft.js').map(({ size, ours, theirs }) =>
    atLeast(
      `Real 2-D FFT at ${size}²: times as fast as fft.js`,
      `fft.js: ${figure(theirs)} ms`,
      theirs / ours,
      7,
    ),
  );
}

async function withSite(job) {
  const site = await openSite();
  return job(site).finally(() => site.close());
}

async function turbulence() {
  const run = await withSite((site) => play(site, { scene: 'turbulence' }, 62));
  return [
    atLeast('`turbulence`, worst 5 s of a minute: frames a second', '', run.frameRate, 30),
    atLeast('The same: time units a second', '', run.pace, 0.5),
    atMost('The same minute: long tasks on the page', '', run.longTasks, 0),
    atMost('The same minute: restarts', '', run.restarts, 0),
  ];
}

async function liveReference() {
  const { initial, resolution } = referenceConfig();
  const run = await withSite((site) =>
    play(site, { resolution, initial: { ...initial, data: Array.from(initial.data) } }, 40),
  );
  return [
    atLeast('Reference case at 128 playing, worst 5 s of 40: frames a second', '', run.frameRate, 30),
    measured('The same: time units a second', '', run.pace),
    atMost('The same up to t = 5: longest gap between frames, ms', '', run.longestGapUntil(5), 100, three),
    atMost('The same for all 40 s: longest gap between frames, ms', '', run.longestGap, 100, three),
    measured(
      'The same 40 s: time reached, and most nodes',
      '',
      run,
      ({ reached, mostNodes }) => `${figure(reached)}, ${figure(mostNodes)}`,
    ),
  ];
}

function element() {
  return withSite(async (site) => {
    const starts = [await firstFrame(site), await firstFrame(site), await firstFrame(site)];
    const delays = await responseTimes(site);
    return [
      atMost(
        '`turbulence`: ms from appearing to the first frame, worst of 3',
        '',
        Math.max(...starts),
        1000,
        three,
      ),
      atMost(
        `\`turbulence\` from t = 6: ms from a click to its showing, median of ${delays.length}`,
        '',
        delays[delays.length >> 1],
        100,
        three,
      ),
      measured('The same: worst', '', delays.at(-1), three),
    ];
  });
}

function gpu() {
  return withSite(async (site) => {
    const rows = [];
    for (const method of ['hypercasl', 'casl', 'spectral', 'vic']) {
      const { drawArrays, bytes } = await trafficPerStep(site, { method, resolution: 64 }, 0.3, 0.9);
      rows.push(
        measured(
          `\`gpu\`, \`${method}\` 64: draw calls and kB read back per step`,
          '',
          0,
          () => `${three(drawArrays)}, ${figure(bytes / 1000)}`,
        ),
      );
    }
    return rows;
  });
}

export const cases = { stages, scaling, allocation, fft, turbulence, liveReference, element, gpu };
