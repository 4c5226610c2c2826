import { readConfig } from './config-file.js';
import { readCsv } from './csv.js';
import { badFile, type Table } from './limits.js';
import { isNpy, readNpy } from './npy.js';
import { isSnapshot } from './snapshot.js';
import { decodeText } from './text.js';

export type Contents =
  | { kind: 'snapshot' }
  | { kind: 'image' }
  | { kind: 'config'; config: Record<string, unknown> }
  | { kind: 'table'; table: Table };

/** PNG, JPEG, GIF, WebP, AVIF and BMP. */
const IMAGE = /^(\x89PNG|\xff\xd8\xff|GIF8|RIFF[^]{4}WEBP|[^]{4}ftypavif|BM[^]{4}\0{4})/;

/** What a file holds, told from its bytes: names and media types are too often wrong. */
export function readFile(bytes: Uint8Array): Contents {
  const opening = String.fromCharCode(...bytes.subarray(0, 16));
  if (isSnapshot(bytes)) return { kind: 'snapshot' };
  if (isNpy(bytes)) return { kind: 'table', table: readNpy(bytes) };
  if (IMAGE.test(opening)) return { kind: 'image' };
  if (opening.startsWith('PK'))
    throw badFile('is a zip archive, such as .xlsx or .npz. Save the one table as CSV or .npy');
  const whole = decodeText(bytes);
  const text = whole.trimStart();
  if (text === '') throw badFile('is empty');
  if (text.startsWith('<'))
    throw badFile('is HTML, XML or SVG, and not a config, a snapshot, CSV, .npy or a bitmap image');
  if (text.slice(0, 2000).includes('\0'))
    throw badFile('is of no known kind: not a config, a snapshot, CSV, .npy or an image');
  if (/^(\{|\[\s*[[{"\d-]|(\/[/*]|```).*\s*\{)/.test(text))
    return { kind: 'config', config: readConfig(text) };
  return { kind: 'table', table: readCsv(whole) };
}
