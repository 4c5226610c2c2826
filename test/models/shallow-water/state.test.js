import { expect, it } from 'vitest';
import { decodeSnapshot, encodeSnapshot } from '../../../src/io/snapshot.js';
import { restoreRun, startRun } from '../../support/run.js';

const start = (config) => startRun({ model: 'shallow-water', resolution: 16, ...config });

it('refuses a snapshot whose depth is negative', async () => {
  const run = await start();
  const { config, state } = decodeSnapshot(await run.snapshot());
  state.model.bottom.fill(5);
  await expect(restoreRun(encodeSnapshot({ config, state }))).rejects.toMatchObject({
    code: 'invalid-snapshot',
  });
});
