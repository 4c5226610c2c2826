import fc from 'fast-check';
import { expect, it } from 'vitest';
import { createEngine } from '../../src/engine/index.js';
import { decodeSnapshot, encodeSnapshot } from '../../src/io/snapshot.js';

const SAMPLE = {
  config: { radius: Infinity },
  state: { single: Float64Array.of(0.5, -3), double: Float64Array.of(Math.PI) },
};

it('keeps every bit, wherever the bytes lie in their buffer', () => {
  expect(decodeSnapshot(Uint8Array.of(0, ...encodeSnapshot(SAMPLE)).subarray(1))).toEqual(SAMPLE);
});

it('refuses any changed byte, and any shortening', () => {
  const bytes = encodeSnapshot(SAMPLE);
  fc.assert(
    fc.property(fc.nat(bytes.length - 1), fc.integer({ min: 1, max: 255 }), (at, flip) => {
      expect(() => decodeSnapshot(bytes.with(at, bytes[at] ^ flip))).toThrow(/snapshot/);
      expect(() => decodeSnapshot(bytes.subarray(0, at))).toThrow(/snapshot/);
    }),
    { seed: 3 },
  );
});

it('refuses a sound file whose state does not fit its config', async () => {
  const engine = await createEngine({ resolution: 16 });
  const { config, state } = decodeSnapshot(await engine.snapshot());
  for (const wrong of [
    { config: { ...config, resolution: 32 }, state },
    { config: { ...config, model: 'gcm' }, state },
    { config, state: {} },
  ]) {
    await expect(engine.restore(encodeSnapshot(wrong))).rejects.toMatchObject({ code: 'invalid-snapshot' });
  }
});
