import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { CpuScale } from '../../workers/render/cpu-scale.js';
import { PaintLoop } from '../../workers/render/paint-loop.js';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const sleep = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

/** Plays views that each want a frame every 20 ms, and whose frames take so long. */
async function play(costs, cores) {
  const loop = new PaintLoop({ now: () => Date.now(), sleep }, cores);
  const views = costs.map((cost) => ({
    refresh: 20,
    frames: 0,
    due: Date.now(),
    findNextDue() {
      return this.due;
    },
    paint(now) {
      this.frames++;
      this.due = Math.max(this.due + 20, now);
      return sleep(cost);
    },
  }));
  for (const view of views) loop.add(view);
  loop.wake();
  await vi.advanceTimersByTimeAsync(10_000);
  return { frames: views.map(({ frames }) => frames), interval: loop.findInterval(views[0]) };
}

it('paints every frame of views that fit in the thread', async () => {
  expect(await play([3, 5], 8)).toEqual({
    frames: [expect.closeTo(500, -1), expect.closeTo(500, -1)],
    interval: 20,
  });
});

it('gives views that do not fit equal turns, and asks their simulations for no more', async () => {
  const { frames, interval } = await play([10, 20, 50], 8);
  expect(Math.max(...frames) - Math.min(...frames)).toBeLessThanOrEqual(1);
  expect(interval).toBeCloseTo(80 / 0.95, 0);
});

it('leaves time for simulations that share its core', async () => {
  const intervals = [(await play([4, 4, 4, 4], 8)).interval, (await play([4, 4, 4, 4], 2)).interval];
  expect(intervals).toEqual([20, expect.closeTo(16 / 0.45, 0)]);
});

it('keeps asking for 22 frames a second while simulations crowd it off its core', async () => {
  expect((await play([15, 15, 15, 15], 2)).interval).toBe(44);
});

it('shrinks a slow moving picture to no less than 720², never a still one, and grows it again', () => {
  const [scale, size] = [new CpuScale(), { width: 2880, height: 2880 }];
  const settle = (milliseconds) => {
    for (let frame = 0; frame < 200; frame++) scale.record(milliseconds * scale.choose(size, true) ** 2);
    return [scale.choose(size, true), scale.choose(size, false)];
  };
  expect([settle(1000), settle(80), settle(5)]).toEqual([
    [0.25, 1],
    [expect.closeTo(0.5), 1],
    [1, 1],
  ]);
});
