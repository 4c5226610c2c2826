/* Tables whose rows may run over several lines: ESRI ASCII grids, and Fortran's list-directed output. */
import { badFile, checkSides, type Table } from '../limits.js';
import type { Cells } from './cells.js';
import { range, readValues } from './values.js';

const ESRI_KEY = /^(ncols|nrows|[xy]ll(corner|center)|cellsize|d[xy]|nodata_value)$/i;
/** Compilers that wrap list-directed output do so at about 80 characters. */
const SHORTEST_WRAPPED_LINE = 60;

/** All cells from the row `first` on, as rows of `width` from north to south. */
function readRun(cells: Cells, first: number, width: number, height: number): Table {
  checkSides(width, height);
  const visitAll = (visit: (cell: number) => void): void => {
    for (let row = height - 1; row >= 0; row--)
      for (let column = 0; column < width; column++) visit(cells.starts[first] + row * width + column);
  };
  return { width, height, data: readValues(cells, visitAll, width * height) };
}

export function isEsriGrid(text: string): boolean {
  const opening = text.slice(0, 1000);
  return /^\s*n(cols|rows)[ \t]+\d+\s+n(cols|rows)[ \t]+\d+\s+[xy]ll/i.test(opening);
}

export function readEsriGrid(cells: Cells): { table: Table; marks: number[] } {
  const header = new Map<string, number>();
  let first = 0;
  for (; first < cells.rowCount && ESRI_KEY.test(cells.textsOf(first, 1)[0]); first++) {
    const [key, value = ''] = cells.textsOf(first, 2);
    header.set(key.toLowerCase(), Number(value.replace(',', '.')));
  }
  const [width, height] = [header.get('ncols') ?? 0, header.get('nrows') ?? 0];
  checkSides(width, height);
  const count = cells.starts[cells.rowCount] - cells.starts[first];
  if (count !== width * height) {
    const line = cells.lineOf(cells.rowCount - 1);
    throw badFile(
      `is an ESRI grid of ${width} by ${height}, but has ${count} values when it ends on line ${line}`,
    );
  }
  const mark = header.get('nodata_value');
  return { table: readRun(cells, first, width, height), marks: mark === undefined ? [] : [mark] };
}

/** Reads Fortran output in which each row fills some lines and part of one more. Undefined for any other table. */
export function readWrappedRows(cells: Cells, first: number, end: number): Table | undefined {
  const full = cells.lengthOf(first);
  const line = cells.rawLine(first);
  if (cells.separator !== ' ' || !line.startsWith(' ') || line.length < SHORTEST_WRAPPED_LINE)
    return undefined;
  const rows = range(first, end);
  const period = rows.findIndex((row) => cells.lengthOf(row) !== full) + 1;
  const rest = cells.lengthOf(first + period - 1);
  if (period < 2 || rest > full || rows.length % period > 0 || rows.length < 2 * period) return undefined;
  const repeats = rows.every((row, k) => cells.lengthOf(row) === ((k + 1) % period ? full : rest));
  return repeats ? readRun(cells, first, (period - 1) * full + rest, rows.length / period) : undefined;
}
