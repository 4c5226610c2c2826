/* The names or coordinates of a table's columns. */
import { badFile } from '../limits.js';
import { ascending, isCounting, isEvenlySpaced, isLinear, isMonotonic, parseCoordinates } from './axis.js';
import type { Body } from './body.js';
import type { Cells } from './cells.js';
import { isAxis, isSeries, namesBothAxes, roleOf, splitCorner } from './names.js';
import { EMPTY, INTEGER, MISSING, WORD } from './number.js';
import { range } from './values.js';

export interface Header {
  /** One for each column, or none if the table has no header. */
  readonly names: readonly string[];
  /** The first row of data. */
  readonly first: number;
  /** The name of the coordinate along the top, if the table gives it. */
  readonly topName?: string;
}

/** The most rows that are looked at, down the side, to tell what the first row is. */
const SIDE_SAMPLE = 4097;
/** Rows of units or types may lie between the names and the data. */
const MOST_HEADER_ROWS = 4;

function sideOf(cells: Cells, from: number, end: number, column: number): string[] {
  return range(from, Math.min(end, from + SIDE_SAMPLE))
    .filter((row) => cells.countIn(row, WORD) > 0)
    .map((row) => cells.textsOf(row, column + 1)[column] ?? '');
}

const withoutTrailingBlanks = (texts: string[]): string[] => texts.slice(0, texts.findLastIndex(Boolean) + 1);
const looksEven = (labels: string[]): boolean =>
  (labels.length > 1 && isCounting(labels)) || isEvenlySpaced(parseCoordinates(labels) ?? []);

function looksOrdered(labels: string[]): boolean {
  const values = parseCoordinates(labels);
  return values !== undefined && isMonotonic(values);
}

/** R and printed data frames give no name to the column of row names, so their header is one short. */
function lacksCorner(cells: Cells, row: number, first: number, end: number): boolean {
  const names = cells.textsOf(row);
  if (names.length !== cells.lengthOf(first) - 1 || names.includes('')) return false;
  const side = sideOf(cells, first, end, 0);
  const isQuoted = [row, first].every((line) => /^\s*"/.test(cells.rawLine(line)));
  if (isQuoted && !/"\s*$/.test(cells.rawLine(first))) return true;
  if (names.length < 2) return false;
  if (parseCoordinates(names)) return cells.separator === ' ' && looksEven(names) && looksEven(side);
  if (namesBothAxes(names)) return true;
  return isSeries(names)
    ? looksOrdered(side)
    : side.length > 3 && isCounting(side) && cells.separator === ' ';
}

/** Whether a row, from column `from` on, is near the linear extrapolation of the two rows below it. */
function isSmoothRow(cells: Cells, row: number, end: number, from: number): boolean {
  if (row + 2 >= end) return false;
  let [error, change] = [0, 0];
  for (let column = from; column < cells.lengthOf(row); column++) {
    const [edge, next, inner] = [0, 1, 2].map((k) => cells.values[cells.starts[row + k] + column]);
    if (Number.isNaN(edge + next + inner)) continue;
    error += Math.abs(edge - 2 * next + inner);
    change += Math.abs(next - inner);
  }
  return error < 0.5 * change;
}

/** Whether the first row of the body, which holds numbers, is a header. It is refused if it could also be data. */
function isNumericHeader(cells: Cells, { first, end }: Body, isUnderHeader: boolean): boolean {
  const texts = withoutTrailingBlanks(cells.textsOf(first));
  if (first + 1 === end) return false;
  // pandas writes `,,0` over a stacked frame that has no names.
  if (namesBothAxes(texts) || (texts.join() === ',,0' && !isUnderHeader && cells.lengthOf(first) === 3))
    return true;
  const rows = range(first, Math.min(end, first + SIDE_SAMPLE));
  const margin = texts.findIndex((_, column) => rows.some((row) => cells.kindAt(row, column) !== EMPTY));
  const [corner, ...top] = texts.slice(margin);
  const [cornerKind, side] = [cells.kindAt(first, margin), sideOf(cells, first + 1, end, margin)];
  const line = cells.lineOf(first);
  if (cornerKind === WORD && roleOf(splitCorner(corner)[0])) {
    if (!namesBothAxes([corner, side[0]])) return true;
    throw badFile(`has its coordinates in rows, from line ${line}. Put x, y and the value in columns`);
  }
  // After `reset_index`, pandas writes row numbers before the named coordinate.
  if (roleOf(corner ?? '') === 'index' && isAxis(roleOf(top[0] ?? '')) && parseCoordinates(top.slice(1)))
    return true;
  if (isUnderHeader || top.length === 0) return false;
  const isLabelled = rows.slice(1).every((row) => cells.kindAt(row, margin) <= WORD);
  if (cornerKind === EMPTY && isLabelled && !top.includes('')) return true;
  const doubt = (): Error =>
    badFile(
      `has ${cells.describe(first, margin)}, in the corner of a row and a column that could be coordinates or data. ` +
        'Write "y" there if they are coordinates, or else put a row of names above them',
    );
  const isSmooth = cornerKind !== WORD && !isCounting(top) && isSmoothRow(cells, first, end, margin + 1);
  if (isSmooth && cornerKind === EMPTY) return false;
  if (cornerKind <= WORD && !isLabelled) {
    const areOrdered = looksOrdered(top) && looksOrdered(side);
    if (areOrdered && (looksEven(top) || looksEven(side) || (isCounting(top) && isCounting(side))))
      return true;
    // pandas writes `,0,1,2` over any index.
    if (cornerKind === EMPTY && top.length > 1 && top[0] === '0' && isCounting(top)) return true;
    const isShuffled = looksEven(top) && isEvenlySpaced(ascending(parseCoordinates(side) ?? []));
    if (areOrdered || isShuffled) throw doubt();
  } else if (
    cornerKind >= MISSING &&
    Math.min(top.length, side.length) >= 3 &&
    looksEven(top) &&
    looksEven(side)
  ) {
    // The corner may be a placeholder number or NaN, if the inner values do not continue the edges.
    const inner = parseCoordinates(cells.textsOf(first + 1).slice(margin + 1, texts.length));
    const continues = cornerKind >= INTEGER && looksEven([corner, ...top]) && looksEven([corner, ...side]);
    if (!continues && !isSmooth && !(inner && isLinear(inner))) throw doubt();
  }
  return false;
}

/** Refuses a table that opens with 0, 1, 2 or 1, 2, 3, which is how pandas names columns that have no names. */
export function refuseCountingRow(cells: Cells): void {
  const texts = withoutTrailingBlanks(cells.textsOf(0));
  const numbers = texts.slice(texts.findIndex((_, column) => cells.kindAt(0, column) >= MISSING));
  if (numbers.length < 3 || !isCounting(numbers)) return;
  throw badFile(
    `counts ${numbers.slice(0, 3).join(', ')} on line ${cells.lineOf(0)}, which could be data or a header. ` +
      'Delete that line if it is a header, or else put "V1,V2,V3,…" above it',
  );
}

/** The names in the comment just above the data, where `numpy.savetxt` puts its header. */
function commentedNames(cells: Cells, first: number): string[] | undefined {
  const comment = cells.comments.findLast(({ row }) => row === first)?.text ?? '';
  const text = comment
    .slice(0, 100_000)
    .replace(/^\W*?#+\s*(columns?:\s*)?/i, '')
    .trim();
  const names = text.split(/[,;\t|]/.test(text) ? /[,;\t|]/ : / +(?![ ([])/).map((name) => name.trim());
  const isHeader =
    namesBothAxes(names) ||
    (roleOf(splitCorner(names[0])[0]) && names.length > 2 && isSeries(names.slice(1)));
  return isHeader && names.length === cells.lengthOf(first) ? names : undefined;
}

/** The header among the rows of words above the data. */
function namesAbove(cells: Cells, { first, end }: Body): string[] | undefined {
  const above = range(Math.max(0, first - MOST_HEADER_ROWS), first).filter(
    (row) => cells.countIn(row, WORD) > 0,
  );
  const width = withoutTrailingBlanks(cells.textsOf(first)).length;
  const candidates = above.map((row) => {
    const texts = cells.textsOf(row);
    const names =
      cells.separator === ' ' ? texts.filter((text) => !/^(\(.*\)|\[[^,]*\])$/.test(text)) : texts;
    if (lacksCorner(cells, row, first, end)) return ['', ...names];
    const named = withoutTrailingBlanks(names);
    const start = named.findIndex(Boolean);
    const fits = named.length >= width && named.length <= cells.lengthOf(first) && !named.includes('', start);
    // A padded title fills one cell.
    return fits && (named.length - start > 1 || cells.lengthOf(first) <= 2) ? named : undefined;
  });
  const namesSide = (names?: string[]): boolean => Boolean(names?.[0] && roleOf(splitCorner(names[0])[0]));
  return (
    candidates.findLast((names) => names && namesBothAxes(names)) ??
    candidates.findLast(namesSide) ??
    candidates.at(-1) ??
    commentedNames(cells, first)
  );
}

export function findHeader(cells: Cells, body: Body): Header {
  const { first, end } = body;
  const texts = cells.textsOf(first);
  if (first + 1 < end) {
    // Under a header of several levels, pandas puts the name of the index on a row of its own.
    const isIndexName = cells.countIn(first + 1, WORD) === 1 && cells.kindAt(first + 1, 0) === WORD;
    if (
      isIndexName &&
      cells.kindAt(first, 0) <= WORD &&
      first + 2 < end &&
      cells.kindAt(first + 2, 0) >= INTEGER
    ) {
      const top = texts.length < cells.lengthOf(first + 2) ? ['', ...texts] : texts;
      return { names: [cells.textsOf(first + 1)[0], ...top.slice(1)], first: first + 2, topName: top[0] };
    }
    if (lacksCorner(cells, first, first + 1, end)) return { names: ['', ...texts], first: first + 1 };
  }
  const names = namesAbove(cells, body);
  if (isNumericHeader(cells, body, names !== undefined))
    return { names: withoutTrailingBlanks(texts), first: first + 1 };
  return { names: names ?? [], first };
}
