import { expect, it } from 'vitest';
import { createEngine } from '../../../src/engine/index.js';
import { tank } from './shapes.js';

const start = (config) => createEngine({ model: 'stratified', resolution: 32, ...config });

it.each([
  [
    {
      polygon: [
        [0, 0],
        [1, 1],
        [1, 0],
        [0, 1],
      ],
    },
    /params.polygon crosses itself/,
  ],
  [
    {
      polygon: [
        [0, 0],
        [1, 0],
        [2, 0],
        [3, 0],
      ],
    },
    /params.polygon is degenerate/,
  ],
  [
    {
      polygon: [
        [0, 0],
        [1, 0],
        [1, -1],
        [1.1, -1],
        [1.1, 0],
        [2, 0],
        [2, 1],
        [0, 1],
      ],
    },
    /too crowded to map: the side from point 2 to point 3/,
  ],
  [
    {
      polygon: [
        [0, 0],
        [1, 0],
        [1, -2],
        [2, -2],
        [2, 0],
        [3, 0],
        [3, 1],
        [0, 1],
      ],
      corners: [0, 5, 6, 7],
    },
    /at resolution 32 the grid misses/,
  ],
  [{ polygon: tank(80) }, /too crowded to map: its rectangle/],
  [{ corners: [0, 1, 1, 2] }, /params.corners\[2\] is 1/],
  [{ corners: [0, 1, 2.5, 3] }, /params.corners\[2\] is 2.5/],
  [{ outflow: [0, 0, 0, 0, 0] }, /params.outflow is a list of 5/],
  [{ outflow: [0, 1, 0, 0] }, /params.outlet is -1, but must be the side that makes up the net outflow of 1/],
  [{ outlet: 4 }, /params.outlet is 4/],
])('refuses %j', async (params, message) => {
  await expect(start({ params })).rejects.toMatchObject({
    code: 'invalid-config',
    message: expect.stringMatching(message),
  });
});
