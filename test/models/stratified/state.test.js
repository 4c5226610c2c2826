import { expect, it } from 'vitest';
import { createEngine } from '../../../src/engine/index.js';
import { decodeSnapshot, encodeSnapshot } from '../../../src/io/snapshot.js';

const start = (config) => createEngine({ model: 'stratified', resolution: 32, ...config });

it('refuses a snapshot with a node outside the basin', async () => {
  const engine = await start();
  const snapshot = decodeSnapshot(await engine.snapshot());
  snapshot.state.model.contours.y[5] = 2;
  await expect(engine.restore(encodeSnapshot(snapshot))).rejects.toMatchObject({ code: 'invalid-snapshot' });
});
