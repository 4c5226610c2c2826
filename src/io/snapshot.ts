/*
 * A snapshot is the eight letters EDDYSNAP, the format's version and the CRC-32 of the body as little-endian 32-bit
 * integers, and then the body in MessagePack. docs/files.md describes the body.
 */
import { decode, encode, ExtensionCodec } from '@msgpack/msgpack';
import CRC32 from 'crc-32';
import { EddyscopeError, quote } from '../errors.js';
import { LARGEST_FILE } from './limits.js';
import { isSnapshot, MAGIC } from './snapshot-magic.js';

const VERSION = 1;
const HEADER_BYTES = 16;

export interface Snapshot {
  readonly config: object;
  readonly state: object;
}

const fitsSingle = (values: Float64Array): boolean => values.every((value) => Math.fround(value) === value);
const bytesOf = (view: ArrayBufferView): Uint8Array =>
  new Uint8Array(view.buffer, view.byteOffset, view.byteLength);
/** A copy, since the bytes need not be aligned. */
const bufferOf = (bytes: Uint8Array): ArrayBuffer => new Uint8Array(bytes).buffer;

/** Arrays of float64, stored as float32 where that loses nothing. */
const extensionCodec = new ExtensionCodec();
extensionCodec.register({
  type: 4,
  encode: (value) =>
    value instanceof Float64Array && fitsSingle(value) ? bytesOf(new Float32Array(value)) : null,
  decode: (bytes) => new Float64Array(new Float32Array(bufferOf(bytes))),
});
extensionCodec.register({
  type: 8,
  encode: (value) => (value instanceof Float64Array ? bytesOf(value) : null),
  decode: (bytes) => new Float64Array(bufferOf(bytes)),
});

export function encodeSnapshot(snapshot: Snapshot): Uint8Array<ArrayBuffer> {
  const body = encode(snapshot, { extensionCodec, ignoreUndefined: true });
  const bytes = new Uint8Array(HEADER_BYTES + body.length);
  const header = new DataView(bytes.buffer);
  bytes.set(new TextEncoder().encode(MAGIC));
  header.setUint32(8, VERSION, true);
  header.setInt32(12, CRC32.buf(body), true);
  bytes.set(body, HEADER_BYTES);
  return bytes;
}

const refusal = (reason: string): EddyscopeError =>
  new EddyscopeError('invalid-snapshot', `The snapshot ${reason}.`);

export function decodeSnapshot(input: unknown): Snapshot {
  if (input instanceof ArrayBuffer) return decodeSnapshot(new Uint8Array(input));
  if (!ArrayBuffer.isView(input)) throw refusal(`is ${quote(input)}, but must be a Uint8Array`);
  const bytes = bytesOf(input);
  if (bytes.length > LARGEST_FILE)
    throw refusal(`has ${bytes.length} bytes, but the limit is ${LARGEST_FILE}`);
  if (bytes.length < HEADER_BYTES || !isSnapshot(bytes)) {
    throw refusal('is damaged, or was not written by Eddyscope: its header is missing');
  }
  const header = new DataView(bytes.buffer, bytes.byteOffset);
  const version = header.getUint32(8, true);
  if (version !== VERSION)
    throw refusal(`has format version ${version}, but this release reads version ${VERSION}`);
  const body = bytes.subarray(HEADER_BYTES);
  if (header.getInt32(12, true) !== CRC32.buf(body))
    throw refusal('is damaged or cut short: its checksum is wrong');
  try {
    const { config, state } = decode(body, { extensionCodec }) as Partial<Snapshot>;
    if (config && state) return { config, state };
  } catch {
    // Refused below, like any other body that is not a snapshot's.
  }
  throw refusal('is damaged: its body cannot be read');
}
