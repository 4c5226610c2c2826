import { expect, it } from 'vitest';
import { PlayLoop } from '../../workers/simulation/play-loop.js';

/** A run with steps of 0.01 and a pace of 1, whose stepping and drawing take so many milliseconds of a fake clock. */
function setUp({ stepCost = () => 1, drawCost = 1, slowEvery = Infinity, ...settings } = {}) {
  let [now, steps, stopAt, stopped] = [0, 0, Infinity];
  const log = { frames: [], published: [], restarts: 0, gpuTrials: 0, errors: [] };
  const run = {
    time: 0,
    pace: 1,
    capacity: 46,
    duration: Infinity,
    publishedAt: 0,
    step: 0.01,
    get timeToSlowStep() {
      return (slowEvery - (steps % slowEvery)) * this.step;
    },
    inTurn: (job) => job(),
    async stepTowards(time) {
      const isWhole = (steps + 1) * this.step <= time;
      if (isWhole) now += stepCost(++steps);
      this.time = isWhole ? steps * this.step : time;
      return isWhole;
    },
    async publish(when) {
      log.published.push({ when, at: (this.publishedAt = now) });
    },
    async prepareFrame() {},
    async sendFrame(due) {
      log.frames.push({ due, sent: (now += drawCost), time: this.time });
    },
    async restart() {
      this.time = steps = 0;
      log.restarts++;
    },
    considerGpu: async () => void log.gpuTrials++,
    fail: (error) => (log.errors.push(error), stopped()),
    ...settings,
  };
  let wake;
  const timer = {
    now: () => now,
    async sleep(milliseconds) {
      now += Math.max(milliseconds, 0.01);
      if (now >= stopAt) await new Promise((resolve) => ((wake = resolve), stopped()));
    },
  };
  const loop = new PlayLoop(run, timer);
  /** Plays, and gives the frames that were sent meanwhile. */
  async function playFor(milliseconds) {
    const first = log.frames.length;
    stopAt = now + milliseconds;
    await new Promise((resolve) => {
      stopped = resolve;
      loop.play();
      wake?.();
    });
    return log.frames.slice(first);
  }
  return { loop, run, log, playFor, now: () => now };
}

const span = (frames, key) => frames.at(-1)[key] - frames[0][key];
const rateOf = (frames) => (1000 * (frames.length - 1)) / span(frames, 'due');
const paceOf = (frames) => (1000 * span(frames, 'time')) / span(frames, 'due');

it('plays a cheap run at its pace and 60 frames a second, each sent before it is due', async () => {
  const { playFor } = setUp();
  await playFor(1000);
  const frames = await playFor(3000);
  expect([rateOf(frames), paceOf(frames)]).toEqual([expect.closeTo(60, 1), expect.closeTo(1, 3)]);
  expect(frames.filter(({ sent, due }) => sent > due)).toEqual([]);
});

it('gives up frames before pace: a run that fills 70% of the time plays in full at just over 30', async () => {
  const { playFor, log } = setUp({ stepCost: () => 7, drawCost: 0 });
  await playFor(3000);
  const frames = await playFor(3000);
  expect([rateOf(frames), paceOf(frames), log.gpuTrials]).toEqual([
    expect.closeTo(32, 0),
    expect.closeTo(1, 2),
    0,
  ]);
});

it('slows a run that needs twice the time there is, keeps its frames, and considers the GPU', async () => {
  const { playFor, log } = setUp({ stepCost: () => 20 });
  await playFor(3000);
  const frames = await playFor(3000);
  expect(rateOf(frames)).toBeGreaterThan(30);
  expect(paceOf(frames)).toBeGreaterThan(0.25);
  expect(paceOf(frames)).toBeLessThan(0.5);
  expect(log.gpuTrials).toBeGreaterThan(0);
});

it('runs ahead of a slow step that it has seen before, so that no frame is late', async () => {
  const { playFor } = setUp({ slowEvery: 500, stepCost: (step) => (step % 500 === 0 ? 400 : 1) });
  await playFor(6000);
  const frames = await playFor(10_000);
  expect(frames.filter(({ sent, due }) => sent > due)).toEqual([]);
});

it('never has more frames waiting than the page can hold', async () => {
  const frames = await setUp({
    capacity: 3,
    slowEvery: 50,
    stepCost: (step) => (step % 50 === 0 ? 100 : 1),
  }).playFor(4000);
  const waitingAt = ({ sent }) => frames.filter((frame) => frame.sent <= sent && frame.due > sent).length;
  expect(Math.max(...frames.map(waitingAt))).toBeLessThanOrEqual(3);
});

it('shows a change in the very next frame', async () => {
  const { playFor, loop, now } = setUp();
  await playFor(2000);
  const changedAt = now();
  loop.dropLead();
  const [next] = await playFor(100);
  expect(next.due - changedAt).toBeLessThan(17);
});

it('goes on from where it was paused, with one loop', async () => {
  const { playFor, loop, run } = setUp();
  await playFor(1000);
  loop.pause();
  expect(loop.isPlaying).toBe(false);
  const { time } = run;
  const frames = await playFor(500);
  expect(frames[0].time - time).toBeLessThan(0.04);
  expect(rateOf(frames)).toBeLessThan(61);
});

it('starts a scene again at each end', async () => {
  const { playFor, log } = setUp({ duration: 1 });
  const frames = await playFor(3500);
  expect(log.restarts).toBe(3);
  expect(Math.max(...frames.map(({ time }) => time))).toBeLessThan(1.04);
});

it('publishes between steps only when they are far apart', async () => {
  const [quick, slow] = [setUp(), setUp({ step: 5 })];
  for (const each of [quick, slow]) await each.playFor(2000);
  expect(new Set(quick.log.published.map(({ when }) => when))).toEqual(new Set(['atLastStep']));
  expect(slow.log.published.map(({ when }) => when)).toEqual(Array(9).fill('now'));
});

it('stops at a failure, and tells of it once', async () => {
  const error = new Error('blow-up');
  const { playFor, loop, log } = setUp({ stepTowards: () => Promise.reject(error) });
  expect([await playFor(1000), loop.isPlaying, log.errors]).toEqual([[], false, [error]]);
});
