import { checkBytes, LARGEST_TEXT } from './limits.js';

function encodingOf([first, second, ...rest]: Uint8Array): string {
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  if (first === 0xfe && second === 0xff) return 'utf-16be';
  // Without a byte-order mark, UTF-16 shows as a zero in every other byte.
  const zeros = (parity: number): number => rest.filter((byte, k) => byte === 0 && k % 2 === parity).length;
  if (zeros(1) > rest.length / 4) return 'utf-16le';
  return zeros(0) > rest.length / 4 ? 'utf-16be' : 'utf-8';
}

/** Text in UTF-8 or UTF-16, with or without a byte-order mark. Only labels can be misread in a legacy code page. */
export function decodeText(bytes: Uint8Array): string {
  checkBytes(bytes.length, LARGEST_TEXT);
  const encoding = encodingOf(bytes.subarray(0, 200));
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder(encoding === 'utf-8' ? 'windows-1252' : encoding).decode(bytes);
  }
}
