import { EddyscopeError } from '../errors.js';

const MEGABYTE = 2 ** 20;

/** The limit for any file. A snapshot at the highest resolution and the default node budget is under a quarter of this. */
export const LARGEST_FILE = 512 * MEGABYTE;
/** The limit for text. `numpy.savetxt` writes up to 26 bytes a number, which is 104 MB at 2048 x 2048. */
export const LARGEST_TEXT = 128 * MEGABYTE;
export const LARGEST_IMAGE = 128 * MEGABYTE;
export const LARGEST_SIDE = 4096;
/** A PNG is scaled down as it is decoded, so it may be larger than a table. */
export const LARGEST_PNG_SIDE = 16384;
/** The most cells in a text table, labels included: twice as many as in the largest field. */
export const MOST_CELLS = 2 * LARGEST_SIDE ** 2;

export interface Table {
  width: number;
  height: number;
  /** Row-major, with row 0 at the lowest y. */
  data: Float64Array;
}

/** `reason` continues a sentence whose subject is the file. */
export function badFile(reason: string): EddyscopeError {
  return new EddyscopeError('invalid-file', `The file ${reason}.`);
}

export function checkBytes(bytes: number, limit: number): void {
  if (bytes > limit)
    throw badFile(
      `has ${Math.ceil(bytes / MEGABYTE)} MB or more, but the limit for its kind is ${limit / MEGABYTE} MB`,
    );
}

export function checkSides(width: number, height: number, limit = LARGEST_SIDE): void {
  if (Math.max(width, height) > limit)
    throw badFile(`is ${width} by ${height}, but the limit is ${limit} a side`);
  if (width * height === 0) throw badFile('holds no numbers');
}
