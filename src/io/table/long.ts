/* Long tables, which give one point on each line: its two coordinates and its value. */
import { quote } from '../../errors.js';
import { badFile, checkSides, LARGEST_SIDE } from '../limits.js';
import { ascending, isMonotonic, latticeSize, type PlacedTable, unwrapLongitudes } from './axis.js';
import type { Cells } from './cells.js';
import type { Header } from './header.js';
import { isAxis, isLongitude, isSeries, namesBothAxes, type Role, roleOf, rolesOf } from './names.js';
import { INTEGER, MISSING, WORD } from './number.js';
import { blockOf, range, readValues, unevenRows } from './values.js';

/** A table with more columns than this is long only if its header names both coordinates. */
const MOST_UNNAMED_COLUMNS = 8;
/** Points that fill less of their grid than this are scattered. */
const LEAST_COVER = 0.02;
/** Coordinates that differ by less than this share of their span differ only by rounding. */
const ROUNDING = 1e-6;

interface Axis {
  /** The distinct coordinates, ascending. */
  readonly values: number[];
  /** For each point, the index of its coordinate. */
  readonly indices: Uint16Array;
}

/** The axis of a column of coordinates, or undefined if one is missing or there are too many for a grid. */
function findAxis(count: number, at: (point: number) => number, name = ''): Axis | undefined {
  const indexOf = new Map<number, number>();
  for (let point = 0; point < count; point++) {
    if (Number.isNaN(at(point)) || indexOf.size > 4 * LARGEST_SIDE) return undefined;
    indexOf.set(at(point), 0);
  }
  const given = ascending(indexOf.keys());
  const sign = roleOf(name) === 'down' ? -1 : 1;
  const places = (isLongitude(name) ? unwrapLongitudes(given) : given).map((value) => sign * value);
  const rounding = ROUNDING * (given[given.length - 1] - given[0]);
  const values: number[] = [];
  for (const k of range(0, given.length).sort((a, b) => places[a] - places[b])) {
    if (!(places[k] - values[values.length - 1] <= rounding)) values.push(places[k]);
    indexOf.set(given[k], values.length - 1);
  }
  return { values, indices: new Uint16Array(count).map((_, point) => indexOf.get(at(point)) ?? 0) };
}

/** Whether two columns, whatever their names, hold the points of a grid. A field's own values seldom do. */
function formsGrid(cells: Cells, rows: readonly number[], columns: number[], allowGaps: boolean): boolean {
  const [x, y] = columns.map((column) =>
    findAxis(rows.length, (k) =>
      cells.kindAt(rows[k], column) >= INTEGER ? cells.values[cells.starts[rows[k]] + column] : NaN,
    ),
  );
  if (!x || !y || x.values.length < 2 || y.values.length < 2) return false;
  const size = x.values.length * y.values.length;
  if (size > 4 * rows.length) return false;
  const taken = new Uint8Array(size);
  rows.forEach((_, k) => (taken[y.indices[k] * x.values.length + x.indices[k]] = 1));
  const points = taken.reduce((sum, flag) => sum + flag, 0);
  const isSorted = ([slow, fast]: Axis[]): boolean =>
    [1, -1].some((sign) =>
      isMonotonic(rows.map((_, k) => slow.indices[k] * fast.values.length + sign * fast.indices[k])),
    );
  const isOrdered = (): boolean => isSorted([x, y]) || isSorted([y, x]);
  if (points === size && points === rows.length) return points > 4 || isOrdered();
  if (!allowGaps || points < 5 || !latticeSize(x.values) || !latticeSize(y.values)) return false;
  if ((points >= 12 || 2 * points > size) && isOrdered()) return true;
  // The fewer the points, the more of the grid they must fill. A few repeats, or whole copies, are refused later.
  const isFull = points >= 40 || (points >= 8 && points >= 0.7 * size) || points === size;
  return isFull && (points >= 0.85 * rows.length || (points >= 12 && rows.length % points === 0));
}

/** The columns of x and y, if the table is long. */
function findCoordinates(
  cells: Cells,
  rows: readonly number[],
  names: readonly string[],
  numeric: number[],
): number[] | undefined {
  const roles = rolesOf(names);
  const named = (...wanted: Role[]): number[] =>
    numeric.filter((column) => wanted.some((role) => role === roles[column]));
  const [xs, ys] = [named('x'), named('y')];
  // Where there are both, x and y are the grid's own coordinates, and longitude and latitude vary along both.
  const own = (columns: number[]): number =>
    columns.find((column) => !/lon|lat/i.test(names[column])) ?? columns[0];
  if (xs.length > 0 && ys.length > 0) return [own(xs), own(ys)];
  if (numeric.length < 3 || numeric.length > MOST_UNNAMED_COLUMNS) return undefined;
  for (const across of [...xs, ...ys, ...named('other')]) {
    const up = named('up', 'down', 'other').find(
      (column) => column !== across && formsGrid(cells, rows, [across, column], true),
    );
    if (up !== undefined) return [across, up];
  }
  const [a, b, c] = numeric;
  const isTriple = numeric.length === 3;
  const pairs =
    isTriple && rows.length > 4
      ? [
          [a, b],
          [b, c],
          [a, c],
        ]
      : [[a, b]];
  const pair =
    (isTriple || rows.length > 4) &&
    pairs.find((columns, k) => formsGrid(cells, rows, columns, isTriple && k === 0));
  if (!pair) return undefined;
  const [first, second] = pair.map((column) => names[column] ?? '');
  if (isSeries(names.filter(Boolean)) || roles[pair[0]] === 'x' || roles[pair[1]] === 'y') return pair;
  if (roles[pair[0]] === 'y' || roles[pair[1]] === 'x') return pair.reverse();
  throw badFile(
    `has the points of a grid in columns ${pair[0] + 1} and ${pair[1] + 1} (${quote(first)} and ${quote(second)}), ` +
      'but does not say which is x and which is y. Name them so',
  );
}

function isConstant({ values, starts }: Cells, rows: readonly number[], column: number): boolean {
  return rows.every((row) => Object.is(values[starts[row] + column], values[starts[rows[0]] + column]));
}

/** The columns of values among `columns`. Further coordinates, such as a constant time or level, are left out. */
function findValues(
  cells: Cells,
  rows: readonly number[],
  names: readonly string[],
  columns: number[],
): number[] {
  const roles = rolesOf(names).map((role, column) => (names[column] ? role : undefined));
  const isKnownCoordinate = (column: number): boolean =>
    isAxis(roles[column]) ||
    roles[column] === 'index' ||
    (roles[column] !== undefined && isConstant(cells, rows, column));
  // A velocity component is a field even where it is uniform, and so is a column that is wholly missing.
  const isScalarCoordinate = (column: number): boolean =>
    Boolean(names[column]) &&
    !/^[uvw](o|10|wnd|vel)?$/i.test(names[column]) &&
    cells.kindAt(rows[0], column) >= INTEGER &&
    isConstant(cells, rows, column);
  const candidates = columns.filter((column) => !isKnownCoordinate(column));
  const fields = candidates.filter((column) => !isScalarCoordinate(column));
  return [fields, candidates].find(({ length }) => length > 0) ?? columns.slice(-1);
}

/** The grid of a long table, or undefined if the table is not long. */
export function readLong(cells: Cells, { names, first }: Header, end: number): PlacedTable | undefined {
  const length = Math.max(names.length, cells.lengthOf(first));
  if (length > 2 * MOST_UNNAMED_COLUMNS && !namesBothAxes(names)) return undefined;
  const rows = range(first, end).filter((row) => cells.countIn(row, WORD) > 0);
  const countsRows = (column: number): boolean =>
    [0, 1].some((start) => rows.every((row, k) => cells.values[cells.starts[row] + column] === start + k));
  const holds = (column: number, kind: number): boolean =>
    rows.some((row) => cells.kindAt(row, column) >= kind);
  // An empty last column is the values, all missing, if only coordinates come before it.
  const isLastName = (column: number): boolean =>
    column === names.length - 1 &&
    column > 1 &&
    names.slice(0, -1).every((name, k) => roleOf(name) !== undefined || isConstant(cells, rows, k));
  const numeric = range(0, length)
    .filter((column) => holds(column, MISSING) || (isLastName(column) && !holds(column, WORD)))
    .filter((column, k, all) => {
      if (k > 0) return true;
      // The first column may be a row index. Under a header, it is one if it alone has no name.
      return names.length > 0
        ? names[column] !== '' || names[column + 1] === ''
        : all.length <= 3 || !countsRows(column);
    });
  const coordinates = findCoordinates(cells, rows, names, numeric);
  if (!coordinates) return undefined;

  const needed = numeric[numeric.length - 1] + 1;
  const [longRow, shortRow] = [
    rows.find((row) => cells.countIn(row, WORD) > length),
    rows.find((row) => cells.lengthOf(row) < needed),
  ];
  const uneven = shortRow ?? longRow;
  if (uneven !== undefined) {
    const model = rows.find((row) => cells.lengthOf(row) !== cells.lengthOf(uneven)) ?? first;
    throw unevenRows(cells, uneven, cells.lengthOf(uneven), model, cells.lengthOf(model));
  }
  const columns = findValues(
    cells,
    rows,
    names,
    numeric.filter((column) => !coordinates.includes(column)),
  );
  const label = (column: number): string => (names[column] ? quote(names[column]) : `column ${column + 1}`);
  const pair = coordinates.map(label).join(' and ');
  if (columns.length === 0) throw badFile(`has coordinates in ${pair}, but no column of values`);
  const points = readValues(cells, blockOf(cells, rows, [...coordinates, columns[0]]), 3 * rows.length);
  const [x, y] = coordinates.map((column, k) => {
    const lacking = rows.find((row) => cells.kindAt(row, column) < INTEGER);
    if (lacking !== undefined)
      throw badFile(`has ${cells.describe(lacking, column)}, where there should be a coordinate`);
    return findAxis(rows.length, (point) => points[3 * point + k], names[column]);
  });
  const [width, height] = [x?.values.length ?? Infinity, y?.values.length ?? Infinity];
  const isScattered =
    LEAST_COVER * width * height > rows.length ||
    (Math.min(width, height) > 1 && width + height > 1.5 * rows.length);
  if (!x || !y || isScattered)
    throw badFile(
      `has points in ${pair} that do not lie on a grid of up to ${LARGEST_SIDE} a side. Interpolate them to one`,
    );
  checkSides(width, height);

  const data = new Float64Array(width * height).fill(NaN);
  const lines = new Uint32Array(data.length);
  rows.forEach((row, point) => {
    const cell = y.indices[point] * width + x.indices[point];
    if (lines[cell]) {
      throw badFile(
        `repeats the point (${points[3 * point]}, ${points[3 * point + 1]}) of line ${lines[cell]} on line ${cells.lineOf(row)}. ` +
          'Keep one value for each point, as of one time and one level',
      );
    }
    lines[cell] = cells.lineOf(row);
    data[cell] = points[3 * point + 2];
  });
  if (columns.length > 1)
    throw badFile(
      `has several columns of values (${columns.slice(0, 6).map(label).join(', ')}) beside ${pair}. Keep one`,
    );
  return { width, height, data, xs: x.values, ys: y.values };
}
