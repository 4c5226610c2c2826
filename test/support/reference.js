import { readFileSync } from 'node:fs';

/** One of the 128 x 128 little-endian float32 arrays in test/reference. */
export function referenceArray(name) {
  const file = readFileSync(new URL(`../reference/${name}.npy`, import.meta.url));
  return new Float32Array(new Uint8Array(file.subarray(10 + file.readUInt16LE(8))).buffer);
}

export function referenceConfig(overrides) {
  const initial = { kind: 'grid', width: 128, height: 128, data: referenceArray('q-t0') };
  return { resolution: 128, initial, ...overrides };
}
