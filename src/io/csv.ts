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
  const unified = text.normalize('NFKC').replace(/\r\n?/g, '\n').replaceAll('\x1a', '');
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

const isValue = (cell: string): boolean => NUMERIC.test(cell) || NOT_FINITE.test(cell);
const counts = (cells: string[]): boolean =>
  [0, 1].some((first) => cells.every((cell, k) => cell === String(first + k)));

/** Whether cells could be the coordinates along an axis. */
function evenlySpaced(cells: string[]): boolean {
  if (cells.length < 3) return counts(cells);
  const values = cells.map((cell) => Number(cell.replace(',', '.') || NaN));
  const step = (values[values.length - 1] - values[0]) / (values.length - 1);
  return (
    step !== 0 && values.every((value, k) => Math.abs(value - values[0] - k * step) <= 0.05 * Math.abs(step))
  );
}

const columns = (lines: Line[], from: number, to?: number): Line[] =>
  lines.map(({ number, cells }) => ({ number, cells: cells.slice(from, to) }));

/** Leaves out titles, a header row, notes at the end, and columns at the sides that are empty or all words. */
function numbersOnly(all: Line[]): Line[] {
  const mostlyValues = ({ cells }: Line): boolean =>
    2 * cells.filter(isValue).length > cells.filter(Boolean).length;
  const usualLength = all.findLast(mostlyValues)?.cells.filter(Boolean).length;
  // A row of the usual length with any value in it is a damaged row of data, and must not pass for a title.
  const isData = (line: Line): boolean =>
    mostlyValues(line) || (line.cells.filter(Boolean).length === usualLength && line.cells.some(isValue));
  const first = all.findIndex(isData);
  if (first < 0) throw badFile('holds no rows of numbers');
  const block = all.slice(first, all.findLastIndex(isData) + 1);
  const from = block.reduce(
    (least, { cells }) => (cells.some(isValue) ? Math.min(least, cells.findIndex(isValue)) : least),
    Infinity,
  );
  const to = block.reduce((most, { cells }) => Math.max(most, cells.findLastIndex(isValue) + 1), 0);
  const lines = columns(block, from, to);

  const [[corner, ...top], side] = [lines[0].cells, lines.slice(1).map(({ cells }) => cells[0] ?? '')];
  // Coordinates along the top and down the side, which meet in a corner that is not a number.
  if (!isValue(corner) && evenlySpaced(top) && evenlySpaced(side)) return columns(lines.slice(1), 1);
  // A column that counts the rows, under a header with no name for it.
  const header = first > 0 ? all[first - 1].cells.slice(from, to) : [];
  if (header[0] === '' && header.slice(1).some(Boolean) && counts([corner, ...side]))
    return columns(lines, 1);
  if (top.length > 1 && counts(lines[0].cells) && first === 0) {
    const advice = 'Delete that line if it is a header, or else put a title above it';
    throw badFile(
      `counts ${corner}, ${top[0]}, ${top[1]} on line ${lines[0].number}, which could be data or a header. ${advice}`,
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
