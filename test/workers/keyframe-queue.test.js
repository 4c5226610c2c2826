import { expect, it } from 'vitest';
import { KeyframeQueue } from '../../workers/render/keyframe-queue.js';

/** The sender's clock is this far ahead, as after a sleep of the device between the starts of two workers. */
const SKEW = 7e6;

function setUp() {
  const released = [];
  const queue = new KeyframeQueue(({ number }) => released.push(number));
  let number = 0;
  const add = (now, due, frames, { travel = 0, ...more } = {}) =>
    queue.add(
      { number: ++number, due: due + SKEW, sentAt: now - travel + SKEW, interval: 10, frames, ...more },
      now,
    );
  const take = (now) => {
    const position = queue.take(now);
    return position && `${position.keyframe.number}.${position.index}`;
  };
  return { queue, released, add, take };
}

it('gives each frame in turn at its time, and releases a keyframe when the next is shown', () => {
  const { queue, released, add, take } = setUp();
  add(0, 100, 2);
  add(30, 120, 1, { travel: 25 });
  const taken = [100, 110, 120].map((now) => [queue.nextDue, take(now), released.length]);
  expect(taken).toEqual([
    [100, '1.0', 0],
    [110, '1.1', 0],
    [120, '2.0', 1],
  ]);
  expect([queue.nextDue, take(500), queue.current.keyframe.number]).toEqual([Infinity, undefined, 2]);
});

it('catches up on a frame that is a little late, and skips those that are later', () => {
  const { add, take } = setUp();
  add(0, 100, 10);
  expect([take(115), take(116), take(175), take(900), take(900)]).toEqual([
    '1.0',
    '1.1',
    '1.6',
    '1.9',
    undefined,
  ]);
});

it('drops all that waits for a keyframe that shows a change', () => {
  const { released, add, take } = setUp();
  add(0, 100, 5);
  add(0, 150, 5);
  add(50, 50, 1, { isChange: true });
  expect([take(50), take(200), released]).toEqual(['3.0', undefined, [1, 2]]);
});

it('holds few keyframes while nothing is taken', () => {
  const { released, add } = setUp();
  for (let k = 0; k < 100; k++) add(10 * k, 10 * k, 1);
  expect(released.length).toBeGreaterThan(95);
});
