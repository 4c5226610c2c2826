import { refuse } from '../errors.js';
import { readConfig } from './config-file.js';
import { refuseForeignKind } from './foreign-kinds.js';
import { isImage, readImage } from './image.js';
import { badFile, type Table } from './limits.js';
import { fillMarked } from './missing.js';
import { isNpy, readNpy } from './npy.js';
import { isSnapshot } from './snapshot-magic.js';
import { readTable } from './table/read-table.js';
import { decodeText } from './text.js';

export type Contents =
  | { kind: 'snapshot' }
  | { kind: 'config'; config: Record<string, unknown> }
  | { kind: 'table'; table: Table };

/**
 * What a file holds, told from its bytes: names and media types are too often wrong. A table has its missing values
 * filled. `missing` is a number that marks them, besides any that the file declares.
 */
export async function readFile(
  bytes: Uint8Array<ArrayBuffer>,
  options: { missing?: number } = {},
): Promise<Contents> {
  const { missing } = options;
  if (missing !== undefined && typeof missing !== 'number')
    throw refuse('invalid-argument', 'missing', missing, 'a number');
  const marks = missing === undefined ? [] : [missing];
  const opening = String.fromCharCode(...bytes.subarray(0, 512));
  if (isSnapshot(bytes)) return { kind: 'snapshot' };
  if (isNpy(bytes)) return { kind: 'table', table: fillMarked(readNpy(bytes), marks) };
  if (isImage(opening)) return { kind: 'table', table: await readImage(bytes, missing) };
  refuseForeignKind(opening);
  const whole = decodeText(bytes);
  const text = whole.trimStart();
  if (text === '') throw badFile('is empty');
  if (/^<(?!NA>)/.test(text))
    throw badFile('is HTML, XML or SVG, and not a config, a snapshot, CSV, .npy or a bitmap image');
  // Text that ends in zeros is a damaged table, whose reader names the line.
  if (/\0[^\0\s]|^\0/.test(text.slice(0, 2000)))
    throw badFile('is of no known kind: not a config, a snapshot, CSV, .npy or an image');
  if (/^(\{|\[\s*[[{"\d-]|(\/[/*]|```).*\s*\{)/.test(text))
    return { kind: 'config', config: readConfig(text) };
  return { kind: 'table', table: readTable(whole, marks) };
}
