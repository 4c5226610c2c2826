/* Coordinates that no name or blank corner marks, and that would pass for the first row or column of the field. */
import type { Table } from '../limits.js';
import { fillMarked } from '../missing.js';
import { isEvenlySpaced, isLinear } from './axis.js';

/** The edge is compared with this many values inward of it. */
const DEPTH = 4;
/** Three values are often nearly even by chance, so they may be out by only this share of a step. */
const TOLERANCE_OF_THREE = 1e-3;

/** One line of values for each point of an edge, running from the edge into the field. */
interface Edge {
  readonly length: number;
  readonly depth: number;
  /** The value `inward` cells from a point of the edge, or NaN if it is missing. */
  readonly at: (point: number, inward: number) => number;
}

/** The first row or column of a table whose rows are in the order of the text. */
function edgeOf({ width, height, data }: Table, side: 'row' | 'column'): Edge {
  return side === 'row'
    ? { length: width, depth: height, at: (point, inward) => data[inward * width + point] }
    : { length: height, depth: width, at: (point, inward) => data[point * width + inward] };
}

/** A copy with NaN for marks such as -9999, which are the values that filling changes. */
function withoutMarks(table: Table, marks: readonly number[]): Table {
  const { data } = fillMarked({ ...table, data: table.data.slice() }, marks);
  return { ...table, data: data.map((value, k) => (value === table.data[k] ? value : NaN)) };
}

function firstValues({ depth, at }: Edge, point: number): number[] {
  const values: number[] = [];
  for (let inward = 0; inward < depth && values.length <= DEPTH; inward++)
    if (!Number.isNaN(at(point, inward))) values.push(at(point, inward));
  return values;
}

/**
 * Whether linear or quadratic extrapolation of the field predicts the edge, to within half of the field's change
 * from one cell to the next, or half of `step`, the change along the edge.
 */
function continuesField(edge: Edge, step: number): boolean {
  let [linearError, quadraticError, change] = [0, 0, 0];
  for (let point = 0; point < edge.length; point++) {
    const [outer, ...inner] = firstValues(edge, point);
    if (inner.length < 2) continue;
    const [a, b, c = 2 * b - a] = inner;
    linearError += Math.abs(outer - (2 * a - b));
    quadraticError += Math.abs(outer - (3 * a - 3 * b + c));
    change += Math.max(step, ...inner.slice(1).map((value, k) => Math.abs(value - inner[k])));
  }
  return Math.min(linearError, quadraticError) <= 0.5 * change;
}

/** Whether an edge is evenly spaced and does not continue the field. A ramp such as x + y does continue. */
export function looksLikeCoordinates(
  table: Table,
  side: 'row' | 'column',
  marks: readonly number[],
): boolean {
  const edge = edgeOf(table, side);
  const values = Array.from({ length: edge.length }, (_, point) => edge.at(point, 0));
  if (!isEvenlySpaced(values)) return false;
  if (values.length === 3 && (edge.depth <= 3 || !isLinear(values, TOLERANCE_OF_THREE))) return false;
  return !continuesField(edgeOf(withoutMarks(table, marks), side), Math.abs(values[1] - values[0]));
}
