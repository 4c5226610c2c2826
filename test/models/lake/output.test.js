import { expect, it } from 'vitest';
import { createEngine } from '../../../src/engine/index.js';

const lake = (params, more) => createEngine({ model: 'lake', resolution: 32, params, ...more });
const pairs = (...list) => list.flatMap((x, k) => (k % 2 ? [] : [[x, list[k + 1]]]));

it('leaves NaN on land', async () => {
  const { data } = await (await lake({ outline: pairs(0, 0, 1, 0, 0, 1) })).field('u', { width: 3 });
  expect([data[0], data[8]].map(Number.isNaN)).toEqual([false, true]);
});
