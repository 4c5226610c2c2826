/* Which numbers of a field are marks for a missing value, and how the gaps are filled. */
import { fillMissing } from '../numerics/fill-missing.js';
import { badFile, type Table } from './limits.js';

/** Anything this large is a fill value: CMIP's 1e20, Ferret's -1e34, netCDF's 9.96921e36, GDAL's -3.4e38. */
const SMALLEST_FILL = 1e19;
/** Marks that are also plausible data, and so are never taken as missing without a declaration. */
const WEAK_MARKS = [-99, 999];
const withBothSigns = (mark: number): number[] => [mark, -mark];
/** Marks that programs use without declaring them, keyed by their value in single precision. */
const USUAL_MARKS = new Map(
  [
    ...[-99, -99.9, -99.99, -99.999, -7777, -8888, -88888, -9998, -32768, 65535, -9.99e8],
    ...[32767, 9999999, 99999999, 1e9, 2 ** 31, 2 ** 32, 1e10].flatMap(withBothSigns),
    ...[999, 9999, 99999, 999999]
      .flatMap((nines) => ['.999', '.99', '.9', ''].map((decimals) => Number(`${nines}${decimals}`)))
      .filter((mark) => Math.fround(mark) % 10 !== 0) // A round number is not a mark.
      .flatMap(withBothSigns),
  ].map((mark) => [Math.fround(mark), mark]),
);

const NUMBER = String.raw`([-+]?(?:\d+(?:[.,]\d+)?|\.\d+)(?:[ed][-+]?\d+)?|nan\b)`;
const DECLARATION = new RegExp(
  String.raw`(fill_?value|missing_value|nodata(?:_value)?)(?:[\s"':=,;|]|is)+${NUMBER}`,
  'gi',
);
const MENTION = new RegExp(
  String.raw`\b(missing|no.data|fill|undef|bad flag)[a-z\s"':=,;]{1,30}${NUMBER}`,
  'gi',
);

/** The marks that a comment or title declares. In loose wording a small positive number may be a count, and is ignored. */
export function declaredMarks(line: string): number[] {
  const find = (pattern: RegExp): number[] =>
    Array.from(line.matchAll(pattern), (match) => Number(match[2].replace(',', '.').replace(/d/i, 'e')));
  return [...find(DECLARATION), ...find(MENTION).filter((mark) => mark < 0 || mark >= 999)];
}

/** Marks are compared in single precision, in which they are often stored. */
function blank(data: Float64Array, mark: number): void {
  const single = Math.fround(mark);
  for (let k = 0; k < data.length; k++) {
    if (single === 0 ? data[k] === mark : Math.fround(data[k]) === single) data[k] = NaN;
  }
}

/** Blanks fill values and the usual marks that lie far from the data. Refuses those that could be data or marks. */
function blankUndeclared(data: Float64Array): void {
  const counts = new Map<number, number>();
  let [least, most] = [Infinity, -Infinity];
  for (let k = 0; k < data.length; k++) {
    const value = data[k];
    const mark = Math.abs(value) >= 99 ? USUAL_MARKS.get(Math.fround(value)) : undefined;
    if (mark) counts.set(mark, (counts.get(mark) ?? 0) + 1);
    else if (Math.abs(value) >= SMALLEST_FILL) data[k] = NaN;
    else {
      if (value < least) least = value;
      if (value > most) most = value;
    }
  }
  for (const [mark, count] of counts) {
    // The distance from the range of the other values, as a share of the mark. It is negative within that range.
    const gap = Math.max(least - mark, mark - most) / Math.abs(mark);
    const [isWeak, isFar] = [WEAK_MARKS.includes(mark), gap >= (mark <= -9999 ? 0.1 : 0.5)];
    const isFrequent = (): boolean => {
      let near = 0;
      for (let k = 0; k < data.length; k++) if (Math.abs(data[k] / mark - 1) < 0.02) near++;
      return count > 1 && count > data.length / 200 && count > 0.8 * near;
    };
    if (isFar && !isWeak) blank(data, mark);
    else if (isFar || (!isWeak && (gap > 0.1 || isFrequent()))) {
      throw badFile(
        `has the value ${mark}, which could be data or a mark for missing values. Give the option "missing", or ` +
          `begin a text file with "# missing_value: ${mark}". To keep it as data, give NaN as the mark`,
      );
    }
  }
}

/** Fills each NaN of a table, in place. */
export function fillTable(table: Table): Table {
  if (!fillMissing(table.data, table.width, table.height)) throw badFile('holds only missing values');
  return table;
}

/** Fills NaN, the declared `marks` and the usual undeclared ones, in place. A declared NaN says that there are no others. */
export function fillMarked(table: Table, marks: readonly number[]): Table {
  for (const mark of new Set(marks)) blank(table.data, mark);
  if (!marks.includes(NaN)) blankUndeclared(table.data);
  return fillTable(table);
}
