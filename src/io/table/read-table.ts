import type { Table } from '../limits.js';
import { fillMarked } from '../missing.js';
import { type PlacedTable, spaceEvenly } from './axis.js';
import { findBody } from './body.js';
import { Cells } from './cells.js';
import { findHeader, refuseCountingRow } from './header.js';
import { readLong } from './long.js';
import { readWide } from './wide.js';
import { isEsriGrid, readEsriGrid, readWrappedRows } from './wrapped.js';

function readLayout(text: string): { table: PlacedTable; marks: number[] } {
  if (isEsriGrid(text)) return readEsriGrid(new Cells(text, ' '));
  const cells = new Cells(text);
  const body = findBody(cells);
  const wrapped = readWrappedRows(cells, body.first, body.end);
  if (wrapped) return { table: wrapped, marks: body.marks };
  const header = findHeader(cells, body);
  const long = readLong(cells, header, body.end);
  const table = long ?? readWide(cells, header, body.end);
  if (!long && header.first === 0) refuseCountingRow(cells);
  return { table, marks: body.marks };
}

/** A table of numbers, as people and programs save them, on an even grid and with its missing values filled. */
export function readTable(text: string, givenMarks: readonly number[]): Table {
  const { table, marks } = readLayout(text);
  fillMarked(table, [...givenMarks, ...marks]);
  return spaceEvenly(table);
}
