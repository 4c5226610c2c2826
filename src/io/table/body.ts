/* Which rows are the table, and which are titles and notes. */
import { badFile } from '../limits.js';
import { declaredMarks } from '../missing.js';
import type { Cells } from './cells.js';
import { EMPTY, MISSING, WORD } from './number.js';

/** The rows from `first` up to `end`. The first may yet turn out to be a header of numbers. */
export interface Body {
  readonly first: number;
  readonly end: number;
  /** The marks for missing values that the caller, comments, titles and notes declare. */
  readonly marks: number[];
}

/** Titles and notes are searched for declarations up to this many lines from each end. */
const MOST_NOTES = 500;

const marksIn = (line: string): number[] => declaredMarks(line.slice(0, 1000));

/** Whether a row below the table is what is left of a row of data. */
function isDamaged(cells: Cells, row: number, usual: number): boolean {
  const line = cells.rawLine(row);
  if (cells.countIn(row, WORD) === 0 || (/^[-=_*~+`|\s,;]*$/.test(line) && line.length > 2)) return false;
  const hasWords = /\p{L}{2}/u.test(line);
  const startsWithValue = cells.kindAt(row, 0) >= MISSING;
  const isApart = cells.lineOf(row) > cells.lineOf(row - 1) + 1 || cells.countIn(row - 1, MISSING) === 0;
  if (isApart) return startsWithValue && !hasWords;
  if (!hasWords) return true;
  if (startsWithValue)
    return cells.separator !== ' ' || cells.lengthOf(row) - cells.countIn(row, MISSING) < 2;
  if (cells.kindAt(usual, 0) === WORD && cells.kindAt(row, 1) >= MISSING) return true;
  const isFull = cells.countIn(row, WORD) === cells.lengthOf(usual);
  return isFull && cells.lengthOf(usual) > 1 && !/\s/.test(line.replaceAll('\t', ''));
}

/** Refuses a last line that has no line end, and stops in a way that no other does. */
function checkEnding(cells: Cells, first: number, last: number): void {
  if (last < cells.rowCount - 1 || last === first || !cells.endsAbruptly) return;
  const [above, texts] = [cells.textsOf(last - 1), cells.textsOf(last)];
  const ending = texts.pop() ?? '';
  const hasExponent = (text: string): boolean => /\.\d{4,}[ed][-+]\d\d/i.test(text);
  const isCut =
    ending === ''
      ? !cells.kinds.subarray(cells.starts[first] + 1, cells.starts[last + 1] - 1).includes(EMPTY)
      : /\d/.test(ending) &&
        !hasExponent(ending) &&
        above.length > 1 &&
        [...above, ...texts].every(hasExponent);
  if (isCut && texts.length + 1 === above.length)
    throw badFile(`ends with ${cells.describe(last, texts.length)}, and seems to have been cut short`);
}

export function findBody(cells: Cells, givenMarks: readonly number[]): Body {
  const marks = [...givenMarks, ...cells.comments.slice(0, MOST_NOTES).flatMap(({ text }) => marksIn(text))];
  const valueCount = (row: number): number => cells.countIn(row, MISSING);
  const filledCount = (row: number): number => cells.countIn(row, WORD);
  const declaresMark = (row: number): boolean =>
    cells.kindAt(row, 0) === WORD &&
    valueCount(row) <= 2 &&
    /^\W*(fill|missing|no.?data|undef|bad)/i.test(cells.rawLine(row).replace(/^\W*_/, ''));
  const isMostlyValues = (row: number): boolean =>
    2 * valueCount(row) > filledCount(row) && !declaresMark(row);
  const findLast = (test: (row: number) => boolean): number => {
    let row = cells.rowCount - 1;
    while (row >= 0 && !test(row)) row--;
    return row;
  };
  // The last clear row of data shows what the others should look like.
  let usual = findLast(isMostlyValues);
  if (usual < 0 && cells.separator !== ' ') usual = findLast((row) => valueCount(row) >= 3);
  if (usual < 0) throw badFile('holds no rows of numbers');

  const [usualFilled, usualLength] = [filledCount(usual), cells.lengthOf(usual)];
  const hasUsualWords = (row: number): boolean => {
    for (let column = 0; column < usualLength; column++)
      if ((cells.kindAt(row, column) === WORD) !== (cells.kindAt(usual, column) === WORD)) return false;
    return true;
  };
  const isData = (row: number): boolean => {
    if (valueCount(row) === 0 || declaresMark(row)) return false;
    // A row of the usual length with any value in it is a damaged row of data, and must not pass for a title.
    if (isMostlyValues(row) || (filledCount(row) === usualFilled && cells.lengthOf(row) >= usualLength))
      return true;
    return cells.lengthOf(row) === usualLength && hasUsualWords(row);
  };
  let first = 0;
  while (!isData(first)) first++;
  const last = findLast(isData);
  for (let row = 0; row < Math.min(first, MOST_NOTES); row++) marks.push(...marksIn(cells.rawLine(row)));
  for (let row = last + 1; row < Math.min(cells.rowCount, last + MOST_NOTES); row++) {
    if (!declaresMark(row) && isDamaged(cells, row, usual))
      throw badFile(
        `has a damaged row, which begins with ${cells.describe(row, 0)}. If it is a note, put "#" before it`,
      );
    marks.push(...marksIn(cells.rawLine(row)));
  }
  checkEnding(cells, first, last);
  return { first, end: last + 1, marks };
}
