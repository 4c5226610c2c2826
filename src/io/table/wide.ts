/* Wide tables, which are laid out as the field is, with or without coordinates along the top and down the side. */
import { quote } from '../../errors.js';
import { badFile, checkSides, LARGEST_SIDE } from '../limits.js';
import {
  ascending,
  isCounting,
  isMonotonic,
  latticeSize,
  parseCoordinates,
  type PlacedTable,
  undoRNames,
  unwrapLongitudes,
} from './axis.js';
import type { Body } from './body.js';
import type { Cells } from './cells.js';
import { looksLikeCoordinates } from './edge.js';
import type { Header } from './header.js';
import { couldBeEitherAxis, isAxis, isLongitude, isSeries, roleOf, rolesOf, splitCorner } from './names.js';
import { EMPTY, INTEGER, MISSING, WORD } from './number.js';
import { blockOf, range, readValues, unevenRows } from './values.js';

/** The labels along one side of the table. */
interface Side {
  readonly name: string;
  readonly labels: readonly string[];
}

const labelsIn = (cells: Cells, rows: readonly number[], column: number): string[] =>
  rows.map((row) => cells.textsOf(row, column + 1)[column] ?? '');

/** For each column, a bit for each kind of cell that it holds. */
function kindsByColumn({ kinds, starts }: Cells, rows: readonly number[]): number[] {
  const found = new Uint16Array(rows.reduce((most, row) => Math.max(most, starts[row + 1] - starts[row]), 0));
  for (const row of rows)
    for (let k = starts[row]; k < starts[row + 1]; k++) found[k - starts[row]] |= 1 << kinds[k];
  const last = found.findLastIndex((bits) => bits >= 1 << MISSING);
  if (last > 2 * LARGEST_SIDE) checkSides(last + 1, rows.length);
  return Array.from(found.subarray(0, 3 * LARGEST_SIDE));
}

const doubtfulColumn = (name: string): Error =>
  badFile(
    `has a first column, ${name}, that could be coordinates or data. Delete it if it numbers the rows, or add a header: ` +
      '"y,V1,V2,…" or "x,V1,V2,…" if it holds coordinates, and "V1,V2,V3,…" if it is data',
  );

const doubtfulRow = (start: string): Error =>
  badFile(
    `has a first row, from ${start}, that could be coordinates or data. ` +
      'Delete it, or save the index too, if it holds coordinates. If it is data, put "V1,V2,V3,…" above it',
  );

/** Whether a column of numbers, before those of the field, labels the rows. It is refused if it could also be data. */
function isIndexColumn(
  cells: Cells,
  rows: readonly number[],
  names: readonly string[],
  column: number,
): boolean {
  const labels = labelsIn(cells, rows, column);
  // R quotes its row names, and no number.
  if (names.length === 0)
    return column === 0 && isCounting(labels) && rows.every((row) => /^"\d+"[^"]+$/.test(cells.rawLine(row)));
  const [name, rest] = [splitCorner(names[column] ?? '')[0], names.slice(column + 1)];
  const role = rolesOf(names)[column];
  if (rest.length === 0) return false;
  if (isAxis(role) || role === 'index') return true;
  const values = parseCoordinates(labels) ?? [];
  const isOrdered = values.length > 0 && isMonotonic(values);
  if (parseCoordinates(rest) && !parseCoordinates([name])) return true;
  if (role) return isOrdered || (isSeries(rest) && new Set(labels).size === 1);
  if (isOrdered && rest.length > 1 && isSeries(rest) && !isSeries([name, ...rest]))
    throw doubtfulColumn(quote(name));
  return false;
}

/** The coordinates of a side, growing east, north or up. Row and column numbers are not coordinates. */
function coordinatesOf({ name, labels }: Side, where: string): readonly number[] | undefined {
  const role = roleOf(name);
  const given = parseCoordinates(labels);
  if (!given) {
    const stray = labels.find((label) => !parseCoordinates([label]));
    if (isAxis(role) && labels.some((label) => parseCoordinates([label])))
      throw badFile(`has ${stray ? quote(stray) : 'nothing'} ${where}, where there should be a coordinate`);
    return undefined;
  }
  if (!isAxis(role) && role !== 'up' && (isCounting(labels) || (name !== '' && role === 'index')))
    return undefined;
  const isAngle = isLongitude(name) || labels.some((label) => /[EW]$/.test(label));
  const unwrapped = isMonotonic(given) ? given : unwrapLongitudes(given);
  const values = isAngle
    ? unwrapLongitudes(given)
    : isMonotonic(unwrapped) && !isAxis(role)
      ? unwrapped
      : given;
  const repeated = given.find((value, k) => given.indexOf(value) < k);
  if (repeated !== undefined)
    throw badFile(
      `repeats the coordinate ${repeated} ${where}. Keep one field, as of one time and one level`,
    );
  if (!isMonotonic(values) && !isAxis(role) && !latticeSize(ascending(values)))
    throw badFile(`has numbers ${where} that label it, but are in no order. Sort them, or delete them`);
  return role === 'down' ? values.map((value) => -value) : values;
}

/** Turns values in the order of the text into a table. Without coordinates, the first row is the northern edge. */
function arrange(values: Float64Array, side: Side, top: Side, rowCount: number): PlacedTable {
  const columnCount = values.length / rowCount;
  const [sideRole, topRole] = [roleOf(side.name), roleOf(top.name)];
  const hasLabels = ({ labels }: Side, pattern: RegExp): boolean =>
    labels.some((label) => pattern.test(label));
  const isTransposed =
    sideRole === 'x' ||
    (sideRole !== 'y' && (topRole === 'y' || hasLabels(top, /\d ?°? ?[NS]$|^(lat|y ?=)/i))) ||
    ((topRole === 'up' || topRole === 'down') && sideRole !== 'index');
  const down = coordinatesOf(side, 'down the side');
  const along = coordinatesOf(isTransposed && !top.name ? { ...top, name: 'y' } : top, 'along the top');
  if (isLongitude(side.name) && !top.name && along?.some((value) => Math.abs(value) > 90)) {
    throw badFile(
      `has ${quote(side.name)} in its corner, which could name the side or the top. Write "lat\\lon" or "lon\\lat", the side first`,
    );
  }
  if (couldBeEitherAxis(side.name) && !top.name && !isTransposed && parseCoordinates(top.labels))
    throw badFile(`has ${quote(side.name)} in its corner, which could be x or y. Name it "x", "y" or "row"`);
  const order = (count: number, coordinates?: readonly number[]): number[] =>
    range(0, count).sort((a, b) => (coordinates ? coordinates[a] - coordinates[b] : 0));
  const rows = order(rowCount, down).map((row) => row * columnCount);
  if (!down && !isTransposed) rows.reverse();
  const columns = order(columnCount, along);
  const [across, up] = isTransposed ? [rows, columns] : [columns, rows];
  const [xs, ys] = (isTransposed ? [down, along] : [along, down]).map((axis) => axis && ascending(axis));
  const data = new Float64Array(values.length);
  up.forEach((offset, j) => {
    for (let i = 0; i < across.length; i++) data[j * across.length + i] = values[offset + across[i]];
  });
  return { width: across.length, height: up.length, data, xs, ys };
}

function checkLengths(cells: Cells, rows: readonly number[], from: number, to: number): void {
  const hasTrailingSeparators = rows.some(
    (row) => cells.lengthOf(row) === to + 1 && cells.kindAt(row, to) === EMPTY,
  );
  const lengthOf = (row: number): number => {
    const length = cells.lengthOf(row);
    const isShort = hasTrailingSeparators && length === to && cells.kindAt(row, to - 1) === EMPTY;
    return Math.max(0, Math.min(length, to) - from - Number(isShort));
  };
  const uneven = rows.find((row) => lengthOf(row) !== lengthOf(rows[0]));
  if (uneven !== undefined) throw unevenRows(cells, uneven, lengthOf(uneven), rows[0], lengthOf(rows[0]));
}

export function readWide(
  cells: Cells,
  { names, first, topName = '' }: Header,
  { end, marks }: Body,
): PlacedTable {
  const isBlank = (row: number): boolean => cells.countIn(row, WORD) === 0;
  let rows = range(first, end).filter((row) => !isBlank(row));
  const kinds = kindsByColumn(cells, rows);
  const hasValues = (bits: number): boolean => bits >= 1 << MISSING;
  let [from, to] = [kinds.findIndex(hasValues), kinds.findLastIndex(hasValues) + 1];
  if (from < 0) throw badFile('holds no rows of numbers');
  checkLengths(cells, rows, from, to);
  if (rows.length > LARGEST_SIDE) checkSides(to - from, rows.length);

  const indexColumns = range(0, from).filter((column) => kinds[column] & (1 << WORD));
  const roles = rolesOf(names);
  const isAxisColumn = (column: number): boolean => isAxis(roles[column]);
  while (from < to - 1 && !indexColumns.some(isAxisColumn) && isIndexColumn(cells, rows, names, from))
    indexColumns.push(from++);
  if (from < to - 1 && isAxisColumn(to - 1) && !isAxisColumn(to - 2)) indexColumns.push(--to);
  const index = indexColumns.find(isAxisColumn) ?? indexColumns.at(-1);

  // Where empty cells mark missing values, so do empty rows and columns. Elsewhere they are a spreadsheet's spacing.
  const isEmpty = (column: number): boolean => kinds[column] === 1 << EMPTY;
  const hasGaps = range(from, to).some((column) => kinds[column] & (1 << EMPTY) && !isEmpty(column));
  const isNumbered = (column: number): boolean => /\d/.test(names[column] ?? '');
  const isMissingColumn = (column: number): boolean =>
    isEmpty(column) &&
    (names.length > 0 ? isNumbered(column) || (hasGaps && Boolean(names[column])) : hasGaps);
  const [innerFrom, innerTo] = [from, to];
  while (isMissingColumn(from - 1)) from--;
  while (isMissingColumn(to) && rows.every((row) => cells.lengthOf(row) > to)) to++;
  const spacer = range(from, to).find((column) => isEmpty(column) && !hasGaps && !names[column]);
  if (hasGaps && index === undefined) {
    const isFull = (row: number): boolean => isBlank(row) && cells.lengthOf(row) >= to;
    const touches = (row: number): boolean => cells.lineOf(row + 1) === cells.lineOf(row) + 1;
    let [top, bottom] = [first, end];
    while (top > 0 && isFull(top - 1) && touches(top - 1)) top--;
    while (bottom < cells.rowCount && isFull(bottom) && touches(bottom - 1)) bottom++;
    // Empty rows that part the table from a title or a note are spacing.
    if (top > 0 && names.length === 0) top = first;
    if (bottom < cells.rowCount) bottom = end;
    rows = range(top, bottom).filter((row) => !isBlank(row) || isFull(row));
  }
  const couldBeTrailing =
    names.length === 0 && from === innerFrom && to === innerTo + 1 && !rows.some(isBlank);
  if (spacer !== undefined || couldBeTrailing) {
    throw badFile(
      `has nothing in column ${(spacer ?? innerTo) + 1}, from line ${cells.lineOf(rows[0])} on, which could be ` +
        'missing values or a stray separator. Write NaN there, or delete the column',
    );
  }
  if (names.length > to && isNumbered(to) && kinds[to] === undefined)
    throw unevenRows(cells, first, cells.lengthOf(first), first - 1, names.length);

  checkSides(to - from, rows.length);
  const values = readValues(cells, blockOf(cells, rows, range(from, to)), rows.length * (to - from));
  const block = { width: to - from, height: rows.length, data: values };
  if (names.length === 0 && looksLikeCoordinates(block, 'row', marks))
    throw doubtfulRow(cells.describe(rows[0], from));
  const isNamedAsData = names.length > 0 && isSeries(names.slice(from));
  if (index === undefined && !isNamedAsData && looksLikeCoordinates(block, 'column', marks))
    throw doubtfulColumn(names[from] ? quote(names[from]) : `from ${cells.describe(rows[0], from)}`);

  const [name, cornerTop] = splitCorner(names[index ?? -1] ?? '');
  const side = { name, labels: index === undefined ? [] : labelsIn(cells, rows, index) };
  if (index !== undefined && kinds[index] >= 1 << INTEGER && (name === '' || roleOf(name) !== 'index')) {
    const stray = side.labels.findIndex((label) => !parseCoordinates([label]));
    if (stray >= 0)
      throw badFile(`has ${cells.describe(rows[stray], index)}, where there should be a coordinate`);
  }
  const top = {
    name: topName || cornerTop,
    labels: names.length >= to ? undoRNames(names.slice(from, to)) : [],
  };
  return arrange(values, side, top, rows.length);
}
