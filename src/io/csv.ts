import Papa from 'papaparse';
import { quote } from '../errors.js';
import { badFile, checkSides, type Table } from './limits.js';

interface Line {
  readonly number: number;
  readonly cells: string[];
}

/** Something that is meant as a number, in any common spelling. */
const NUMERIC = /^[-+(]?[.,]?\d[\d.,' ]*([eE][-+]?\d+)?\)?$/;
const NOT_FINITE = /^[-+]?(nan|inf(inity)?|n\/?a|null|#.*)$/i;

const tidy = (cell: string): string =>
  cell
    .replace(/[\u2212\u2013]/g, '-')
    .replace(/\s+/g, ' ')
    .trim()
    .replace(/^'|^="(.*)"$/, '$1');

/** The separator is judged from the last lines, which are numbers. A comma is one only if nothing else can be. */
function splitLines(text: string): Line[] {
  const unified = text.replace(/\r\n?/g, '\n').replaceAll('\x1a', '');
  const ending = unified
    .slice(-200_000)
    .split('\n')
    .filter((line) => /\d/.test(line) && !line.startsWith('#'))
    .slice(-5);
  const declared = /^"?sep=(.)"?\n/.exec(unified)?.[1];
  const isIn = (mark: string): boolean =>
    ending.filter((line) => line.includes(mark)).length > ending.length / 2;
  const spaced = ending.some((line) => /\d +[-+]?\d/.test(line) && !/"|, /.test(line));
  const delimiter = declared ?? ['\t', ';', '|'].find(isIn) ?? (spaced ? undefined : ',');
  const rows = delimiter
    ? Papa.parse<string[]>(unified, { delimiter, newline: '\n' }).data
    : unified.split('\n').map((line) => line.trim().split(/ +/));
  return rows
    .map((cells, k) => ({ number: k + 1, cells: cells.map(tidy) }))
    .filter(({ cells }) => cells.some((cell) => cell !== '') && !/^#(?!N\/A|[A-Z]+[!?/])/.test(cells[0]));
}

/** A header row or an index column may be numbers, as long as it counts 0, 1, 2 or 1, 2, 3 from an empty corner. */
const counts = (cells: string[]): boolean =>
  [0, 1].some((first) => cells.every((cell, k) => cell === String(first + k)));

/** Leaves out titles, a header row, notes at the end, empty columns at the edges and a column of row labels. */
function numbersOnly(all: Line[]): Line[] {
  const isData = ({ cells }: Line): boolean => {
    const filled = cells.filter((cell) => cell !== '');
    return 2 * filled.filter((cell) => NUMERIC.test(cell) || NOT_FINITE.test(cell)).length > filled.length;
  };
  let lines = all.slice(all.findIndex(isData), all.findLastIndex(isData) + 1);
  if (lines.length === 0) throw badFile('holds no rows of numbers');
  const cut = (from: number, to?: number): Line[] =>
    lines.map(({ number, cells }) => ({ number, cells: cells.slice(from, to) }));
  while (lines.every(({ cells }) => cells[0] === '')) lines = cut(1);
  const width = lines.reduce(
    (most, { cells }) => Math.max(most, cells.findLastIndex((cell) => cell !== '') + 1),
    0,
  );
  lines = cut(0, width);

  const [header] = lines;
  const above = all[all.findIndex(({ number }) => number === header.number) - 1];
  if (
    width > 1 &&
    !NUMERIC.test(header.cells[0]) &&
    lines.slice(1).every(({ cells }) => NUMERIC.test(cells[0])) &&
    lines.length > 1
  ) {
    // Coordinates or counts along the top and down the side, which meet in an empty or labelled corner.
    if (!NOT_FINITE.test(header.cells[0])) return cut(1).slice(1);
  }
  const firstColumn = lines.map(({ cells }) => cells[0]);
  const labelled = firstColumn.every((cell) => !NUMERIC.test(cell) && !NOT_FINITE.test(cell));
  if (labelled || (above?.cells.length === width && above.cells[0] === '' && counts(firstColumn)))
    return cut(1);
  if (width > 2 && counts(header.cells) && !above) {
    throw badFile(
      `starts with ${header.cells.slice(0, 3).join(', ')}, … on line ${header.number}, which could be data or a header. Delete that line if it is a header, or put a title above it`,
    );
  }
  return lines;
}

/** Whether the decimal mark is a comma. It must be the same all through, and told by at least one number. */
function usesDecimalComma(lines: Line[]): boolean {
  const find = (pattern: RegExp) => {
    const line = lines.find(({ cells }) => cells.some((cell) => pattern.test(cell)));
    return line && `${quote(line.cells.find((cell) => pattern.test(cell)))} on line ${line.number}`;
  };
  // A mark is surely decimal if it follows the other, or could not be grouping thousands.
  const comma = find(/\.\d{3},|^[-+(]?(0?|\d{4,}),|,(\d{0,2}|\d{4,})(\)?$|[eE])|,\d+[eE]/);
  const point = find(/,\d{3}\.|^[-+(]?(0?|\d{4,})\.|\.(\d{0,2}|\d{4,})(\)?$|[eE])|\.\d+[eE]/);
  if (comma && point) throw badFile(`mixes decimal commas (${comma}) with decimal points (${point})`);
  const doubtful = !comma && !point && find(/,/);
  if (doubtful)
    throw badFile(
      `has ${doubtful}, where the comma could mark decimals or thousands. Save it with decimal points`,
    );
  return Boolean(comma);
}

/** A table of numbers, as people and spreadsheets save them. The first row is the northern edge, as it looks. */
export function readCsv(text: string): Table {
  const lines = numbersOnly(splitLines(text));
  const [width, height] = [lines[0].cells.length, lines.length];
  checkSides(width, height);
  const comma = usesDecimalComma(lines);
  const grouping = comma ? /[.' ](?=\d{3}(\D|$))/g : /[,' ](?=\d{3}(\D|$))/g;
  const data = new Float64Array(width * height);
  lines.forEach(({ number, cells }, row) => {
    if (cells.length !== width)
      throw badFile(`has ${cells.length} values on line ${number}, but ${width} on line ${lines[0].number}`);
    cells.forEach((cell, column) => {
      const value = NUMERIC.test(cell)
        ? Number(
            cell
              .replace(grouping, '')
              .replace(',', '.')
              .replace(/^\((.*)\)$/, '-$1'),
          )
        : NaN;
      if (!Number.isFinite(value))
        throw badFile(
          `has ${cell ? quote(cell) : 'nothing'} on line ${number}, where value ${column + 1} should be a number`,
        );
      data[(height - 1 - row) * width + column] = value;
    });
  });
  return { width, height, data };
}

/** Records as CSV. A heading that a spreadsheet would run as a formula is made text. */
export function writeCsv(records: readonly Record<string, number>[]): string {
  return `${Papa.unparse([...records], { escapeFormulae: true })}\r\n`;
}
