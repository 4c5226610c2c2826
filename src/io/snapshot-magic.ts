/* Separate from the codec, so that the file readers can recognise a snapshot without bundling MessagePack. */
export const MAGIC = 'EDDYSNAP';

export function isSnapshot(bytes: Uint8Array): boolean {
  return String.fromCharCode(...bytes.subarray(0, MAGIC.length)) === MAGIC;
}
