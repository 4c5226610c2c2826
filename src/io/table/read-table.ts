import type { Table } from '../limits.js';
import { fillMarked } from '../missing.js';
import { type PlacedTable, spaceEvenly } from './axis.js';
import { type Body, findBody } from './body.js';
import { Cells } from './cells.js';
import { findHeader, refuseCountingRow } from './header.js';
import { readLong } from './long.js';
import { readWide } from './wide.js';
import { isEsriGrid, readEsriGrid, readWrappedRows } from './wrapped.js';

function fillAndSpace(table: PlacedTable, marks: readonly number[]): Table {
  fillMarked(table, marks);
  return spaceEvenly(table);
}

function readLayout(cells: Cells, body: Body): PlacedTable {
  const wrapped = readWrappedRows(cells, body.first, body.end);
  if (wrapped) return wrapped;
  const header = findHeader(cells, body);
  const long = readLong(cells, header, body.end);
  if (long) return long;
  const wide = readWide(cells, header, body);
  if (header.first === 0) refuseCountingRow(cells);
  return wide;
}

/** A table of numbers, as people and programs save them, on an even grid and with its missing values filled. */
export function readTable(text: string, givenMarks: readonly number[]): Table {
  if (isEsriGrid(text)) {
    const { table, marks } = readEsriGrid(new Cells(text, ' '));
    return fillAndSpace(table, [...givenMarks, ...marks]);
  }
  const cells = new Cells(text);
  const body = findBody(cells, givenMarks);
  return fillAndSpace(readLayout(cells, body), body.marks);
}
