import { expect, it } from 'vitest';
import { createEngine } from '../../../src/engine/index.js';
import { cases } from '../../validation/vortices.js';

it('moves pairs and rings at their analytic speeds', async () => {
  expect((await cases.speeds(createEngine)).filter(({ ok }) => !ok)).toEqual([]);
});
