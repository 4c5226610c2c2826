import { EddyscopeError } from '../errors.js';

const MEGABYTE = 2 ** 20;

/** Any file. A snapshot at the highest resolution and the default node budget is under a quarter of this. */
export const LARGEST_FILE = 512 * MEGABYTE;
/** Text is far slower to read. This holds 2048 x 2048 numbers of full precision. */
export const LARGEST_TEXT = 96 * MEGABYTE;
const LARGEST_SIDE = 4096;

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

export function checkSides(width: number, height: number): void {
  if (Math.max(width, height) > LARGEST_SIDE)
    throw badFile(`is ${width} by ${height}, but the limit is ${LARGEST_SIDE} a side`);
  if (width * height === 0) throw badFile('holds no numbers');
}
