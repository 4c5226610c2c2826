import { expect, it } from 'vitest';
import { PlayLoop } from '../../workers/simulation/play-loop.js';

/** A run with steps of 0.01 and a pace of 1, whose stepping and drawing take so many milliseconds of a fake clock. */
function setUp({ stepCost = () => 1, drawCost = 1, slowEvery = Infinity, ...settings } = {}) {
  let [now, steps, stopAt, stopped] = [0, 0, Infinity];
  const log = { frames: [], lists: 0, published: [], restarts: 0, gpuTrials: 0, errors: [] };
  const run = {
    time: 0,
    pace: 1,
    interval: 1000 / 60,
    isFull: false,
    duration: Infinity,
    publishedAt: 0,
    step: 0.01,
    get timeToSlowStep() {
      return (slowEvery - (steps % slowEvery)) * this.step;
    },
    get timeToBlend() {
      return (steps + 0.999999) * this.step - this.time;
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
    async sendKeyframe({ due, interval, frames, times: [first, last] }) {
      const lists = frames > 1 ? 3 : 1;
      now += lists * drawCost;
      log.lists += lists;
      for (let k = 0; k < frames; k++) {
        const time = first + ((last - first) * k) / Math.max(frames - 1, 1);
        log.frames.push({ due: due + k * interval, sent: now, time, stepsAhead: time / this.step - steps });
      }
      this.time = last;
      return lists;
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

it('gives up frames before pace: a run that fills 80% of the time plays in full at just over 30', async () => {
  const { playFor, log } = setUp({ stepCost: () => 8, drawCost: 0 });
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

it('does not run ahead while the render worker is full, and does not stop', async () => {
  const frames = await setUp({
    isFull: true,
    slowEvery: 50,
    stepCost: (step) => (step % 50 === 0 ? 100 : 1),
  }).playFor(4000);
  expect(Math.max(...frames.map(({ due, sent }) => due - sent))).toBeLessThanOrEqual(31 + 1);
  expect(paceOf(frames)).toBeGreaterThan(0.8);
});

it.each([60, 144])(
  'blends long steps into even frames at %i a second, none outside its step',
  async (rate) => {
    const { playFor, log } = setUp({ step: 0.2, stepCost: () => 120, interval: 1000 / rate });
    await playFor(3000);
    log.lists = 0;
    const frames = await playFor(3000);
    for (const [k, { due, time, sent, stepsAhead }] of frames.slice(1).entries()) {
      expect([due - frames[k].due, 1000 * (time - frames[k].time)]).toEqual(
        Array(2).fill(expect.closeTo(1000 / rate, 3)),
      );
      expect([sent <= due, stepsAhead >= 0 && stepsAhead < 1]).toEqual([true, true]);
    }
    // Two keyframes of three lists to each of five steps a second.
    expect(log.lists / 3).toBeLessThan(35);
  },
);

it('draws no more often than the render worker asks', async () => {
  const { playFor } = setUp({ interval: 44 });
  const frames = await playFor(3000);
  expect([rateOf(frames), paceOf(frames)]).toEqual([expect.closeTo(1000 / 44, 1), expect.closeTo(1, 3)]);
});

it('keeps its pace through a drag, in which every frame brings a change', async () => {
  const { playFor, loop } = setUp({ step: 0.2 });
  await playFor(1000);
  const frames = [];
  for (let change = 0; change < 60; change++) {
    loop.dropLead();
    frames.push(...(await playFor(16)));
  }
  expect(paceOf(frames)).toBeCloseTo(1, 2);
  expect(frames.filter(({ due, sent }) => due - sent > 18)).toEqual([]);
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
  expect(new Set(slow.log.published.map(({ when }) => when))).toEqual(new Set(['now']));
  expect(slow.log.published.length).toBeGreaterThan(6);
  expect(slow.log.published.length).toBeLessThan(11);
});

it('stops at a failure, and tells of it once', async () => {
  const error = new Error('blow-up');
  const { playFor, loop, log } = setUp({ stepTowards: () => Promise.reject(error) });
  expect([await playFor(1000), loop.isPlaying, log.errors]).toEqual([[], false, [error]]);
});
