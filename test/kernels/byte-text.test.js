import { expect, it } from 'vitest';
import { bytesToText, textToBytes } from '../../src/kernels/wasm/byte-text.js';

it('gives back every byte, from printable ASCII with no quote or backslash', () => {
  const bytes = Uint8Array.from({ length: 512 }, (_, k) => (k < 256 ? k : 511 - k));
  const text = bytesToText(bytes);
  expect(textToBytes(text)).toEqual(bytes);
  expect(text).not.toMatch(/[^ -~]|["'`\\$]/);
});
