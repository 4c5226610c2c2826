/*
 * Bytes as ASCII that needs no escapes in a string. Unlike base64 it spells a byte the same wherever it falls, so gzip
 * finds the repeats in a WebAssembly module, and the result is a quarter smaller.
 */

/** A byte is `high * RADIX + low`. Its low digit is one of `(` to `[`, after one of `a` to `d` unless `high` is 0. */
const RADIX = 52;
const LOW_ZERO = 40;
const HIGH_ZERO = 96;

export function bytesToText(bytes: Uint8Array): string {
  const spell = (byte: number): string =>
    (byte < RADIX ? '' : String.fromCharCode(HIGH_ZERO + Math.floor(byte / RADIX))) +
    String.fromCharCode(LOW_ZERO + (byte % RADIX));
  return Array.from(bytes, spell).join('');
}

export function textToBytes(text: string): Uint8Array<ArrayBuffer> {
  const bytes = [];
  for (let k = 0; k < text.length; k++) {
    const high = text.charCodeAt(k) > HIGH_ZERO ? text.charCodeAt(k++) - HIGH_ZERO : 0;
    bytes.push(high * RADIX + text.charCodeAt(k) - LOW_ZERO);
  }
  return new Uint8Array(bytes);
}
