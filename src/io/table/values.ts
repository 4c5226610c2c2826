/* The numbers in a block of cells. */
import { badFile } from '../limits.js';
import type { Cells } from './cells.js';
import { COMMA, COMMA_OR_GROUP, DAMAGED, POINT, resolveNumber, WORD } from './number.js';

/** Calls `visit` with the index of each cell of a block. */
export type Block = (visit: (cell: number) => void) => void;

export function blockOf({ starts }: Cells, rows: readonly number[], columns: readonly number[]): Block {
  return (visit) => {
    for (const row of rows) for (const column of columns) visit(starts[row] + column);
  };
}

export function range(from: number, to: number): number[] {
  const numbers = new Array<number>(Math.max(0, to - from));
  for (let k = 0; k < numbers.length; k++) numbers[k] = from + k;
  return numbers;
}

/**
 * The `count` values of a block, with NaN for those that are missing. The decimal mark must be the same all through,
 * and told by at least one number.
 */
export function readValues(cells: Cells, block: Block, count: number): Float64Array {
  const { kinds, values, starts } = cells;
  const firstOfKind = new Int32Array(COMMA_OR_GROUP + 1).fill(-1);
  block((cell) => {
    if (firstOfKind[kinds[cell]] < 0) firstOfKind[kinds[cell]] = cell;
  });
  const locate = (cell: number): [row: number, column: number] => {
    const row = starts.findIndex((start) => start > cell) - 1;
    return [row, cell - starts[row]];
  };
  const unread = Math.min(...[firstOfKind[WORD], firstOfKind[DAMAGED]].filter((cell) => cell >= 0));
  if (unread < Infinity) {
    const [row, column] = locate(unread);
    throw badFile(`has ${cells.describe(row, column)}, where value ${column + 1} should be a number`);
  }
  const [comma, point, doubtful] = [COMMA, POINT, COMMA_OR_GROUP].map((kind) =>
    firstOfKind[kind] < 0 ? undefined : cells.describe(...locate(firstOfKind[kind])),
  );
  if (comma && point) throw badFile(`mixes decimal commas (${comma}) with decimal points (${point})`);
  if (doubtful && !comma && !point)
    throw badFile(
      `has ${doubtful}, where the comma could mark decimals or thousands. Save it with decimal points`,
    );
  const data = new Float64Array(count);
  let at = 0;
  block((cell) => {
    data[at++] = resolveNumber(kinds[cell], values[cell], comma !== undefined);
  });
  return data;
}

/** The error for a row that has `count` values, where the row `model` has `expected`. */
export function unevenRows(cells: Cells, row: number, count: number, model: number, expected: number): Error {
  return badFile(
    `has ${count} values on line ${cells.lineOf(row)}, but ${expected} on line ${cells.lineOf(model)}`,
  );
}
