/* Apart from the codec, so that the file readers can tell a snapshot without carrying MessagePack. */
export const MAGIC = 'EDDYSNAP';

export function isSnapshot(bytes: Uint8Array): boolean {
  return String.fromCharCode(...bytes.subarray(0, MAGIC.length)) === MAGIC;
}
