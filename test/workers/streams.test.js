/* A publisher in the worker and a stream on the page, joined directly. */
import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { CueList } from '../../src/client/cue-list.js';
import { stream } from '../../src/client/stream.js';
import { StreamPublisher } from '../../workers/simulation/stream-publisher.js';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const TRAVEL_MS = 5;

function setUp(bytes = 0) {
  const publisher = new StreamPublisher(() => false);
  const connection = {
    cues: new CueList(),
    async call(_, ...parameters) {
      await new Promise((resolve) => setTimeout(resolve, TRAVEL_MS));
      const values = publisher.watch(...parameters);
      await publisher.serve();
      return values;
    },
    tell: (_, watcher) => publisher.unwatch(watcher),
  };
  const log = { seen: [], computed: 0 };
  stream(connection, { kind: 'diagnostics' }).subscribe(({ time }) => log.seen.push(time));
  const diagnose = (time) => (log.computed++, { time, data: new Uint8Array(bytes) });
  /** Publishes some times, each for the keyframe of that number unless they are to come at once. */
  async function publish(times, { isCued = true, gap = 0 } = {}) {
    await vi.advanceTimersByTimeAsync(2 * TRAVEL_MS);
    for (const time of times) {
      const cue = isCued ? { keyframe: time, delay: 500 } : undefined;
      await publisher.publish(() => ({ diagnostics: () => diagnose(time) }), cue);
      if (gap > 0) await vi.advanceTimersByTimeAsync(gap);
    }
    await vi.advanceTimersByTimeAsync(2 * TRAVEL_MS);
  }
  return { log, publish, cues: connection.cues };
}

it('gives each value with its own frame, and only the latest when frames are skipped', async () => {
  const { log, publish, cues } = setUp();
  await publish([1, 2, 3, 4, 5]);
  const seen = [0, 1, 2, 5].map((keyframe) => (cues.noteShown(keyframe), [...log.seen]));
  expect(seen).toEqual([[], [1], [1, 2], [1, 2, 5]]);
});

it('gives a value without a cue at once, and never an earlier one after it', async () => {
  const { log, publish, cues } = setUp();
  await publish([1, 2]);
  await publish([3], { isCued: false });
  cues.noteShown(2);
  await vi.advanceTimersByTimeAsync(10_000);
  expect(log.seen).toEqual([3]);
});

it('goes on without a picture that never comes', async () => {
  const { log, publish } = setUp();
  await publish([1]);
  await vi.advanceTimersByTimeAsync(3000);
  expect(log.seen).toEqual([1]);
});

it('computes only what a slow subscriber asks for, where there is no picture', async () => {
  const { log, publish } = setUp();
  await publish([1, 2, 3, 4, 5], { isCued: false });
  expect(log).toEqual({ seen: [1, 5], computed: 2 });
});

it('stops computing large values that the picture is far behind', async () => {
  const { log, publish } = setUp(22e6);
  await publish(
    Array.from({ length: 30 }, (_, k) => k + 1),
    { gap: 2 * TRAVEL_MS },
  );
  // Three pass the page's limit of 64 MB, and four more wait in the worker.
  expect(log.computed).toBe(7);
});
