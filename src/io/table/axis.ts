/* Coordinates along a side of a table, and the even grid that they give. */
import { LARGEST_SIDE, type Table } from '../limits.js';
import { COMMA, COMMA_OR_GROUP, parseCell, POINT, resolveNumber } from './number.js';

/** A table whose columns and rows lie at `xs` and `ys`, which ascend. Without them they are evenly spaced. */
export interface PlacedTable extends Table {
  xs?: readonly number[];
  ys?: readonly number[];
}

/** The share of a step by which an even coordinate may be out. Rounded coordinates and Gaussian latitudes pass. */
const TOLERANCE = 0.05;
/** Absent rows or columns are restored if their count grows by at most this factor. */
const LARGEST_GROWTH = 4;

/** Labels such as `-30`, `30°S` or `lat=-30` as numbers, or undefined unless all of them are coordinates. */
export function parseCoordinates(labels: readonly string[]): number[] | undefined {
  const parsed = labels.map((label) => {
    const [, number, hemisphere = ''] =
      /^(?:\w+ ?= ?|l(?:at|on)[_ ]?)?(.*?) ?°? ?([NSEW])?$/i.exec(label) ?? [];
    return {
      ...parseCell(/^eq$/i.test(label) ? '0' : (number ?? '')),
      sign: /[SW]/.test(hemisphere) ? -1 : 1,
    };
  });
  const has = (wanted: number): boolean => parsed.some(({ kind }) => kind === wanted);
  const read = (comma: boolean): number[] =>
    parsed.map(({ kind, value, sign }) => sign * resolveNumber(kind, value, comma));
  const likely = has(COMMA) || (has(COMMA_OR_GROUP) && !has(POINT));
  // Where no label shows what the mark means, as in 500, 1.000, 1.500, their order does.
  const readings = [read(likely), ...(has(COMMA) || has(POINT) ? [] : [read(!likely)])];
  const values = readings.find(isMonotonic) ?? readings[0];
  return values.length > 0 && !values.includes(NaN) ? values : undefined;
}

/** R's `data.frame` renames the columns 150 and -10 to `X150` and `X.10`. This gives such labels their numbers back. */
export function undoRNames(labels: readonly string[]): readonly string[] {
  if (!labels.every((label) => /^X\.?\d+(\.\d+)?$/.test(label))) return labels;
  const numbers = labels.map((label) => label.slice(1).replace(/^\./, '-'));
  const values = numbers.map(Number);
  const isOrdered = isMonotonic(values) || isMonotonic(unwrapLongitudes(values));
  return isOrdered && !isCounting(numbers) ? numbers : labels;
}

/** Whether labels are 0, 1, 2 or 1, 2, 3 and so on. */
export function isCounting(labels: readonly string[]): boolean {
  return [0, 1].some((first) => labels.every((label, k) => label === String(first + k)));
}

export function isMonotonic(values: readonly number[]): boolean {
  return [1, -1].some((sign) => values.every((value, k) => k === 0 || sign * (value - values[k - 1]) > 0));
}

/** Whether values change by equal steps, which may be zero. */
export function isLinear(values: readonly number[], tolerance = TOLERANCE): boolean {
  const step = (values[values.length - 1] - values[0]) / Math.max(1, values.length - 1);
  return values.every((value, k) => Math.abs(value - values[0] - k * step) <= tolerance * Math.abs(step));
}

/** Whether there are enough values, in equal steps, to look like coordinates. */
export function isEvenlySpaced(values: readonly number[]): boolean {
  return values.length >= 3 && values[0] !== values[1] && isLinear(values);
}

export const ascending = (values: Iterable<number>): number[] => [...values].sort((a, b) => a - b);

/** Longitudes of a region that spans the seam, such as 350, 0, 10, with a turn added to those east of it. */
export function unwrapLongitudes(longitudes: readonly number[]): readonly number[] {
  const sorted = ascending(longitudes);
  const seam = 360 - (sorted[sorted.length - 1] - sorted[0]);
  const west = sorted.find((value, k) => value - sorted[k - 1] > 180);
  if (west === undefined || seam <= 0 || sorted.length < 3) return longitudes;
  return longitudes.map((value) => (value < west ? value + 360 : value));
}

/** The number of even points that hold all of these ascending coordinates, if there is a modest one. */
export function latticeSize(values: readonly number[]): number | undefined {
  if (isLinear(values)) return values.length;
  const steps = values.slice(1).map((value, k) => value - values[k]);
  const least = Math.min(...steps);
  const size = steps.reduce((sum, step) => sum + Math.round(step / least), 1);
  const fits = steps.every((step) => Math.abs(step / least - Math.round(step / least)) <= 2 * TOLERANCE);
  return fits && size <= Math.min(LARGEST_SIDE, LARGEST_GROWTH * values.length) ? size : undefined;
}

/** For each even point from the first coordinate to the last, its place among them as a fractional index. */
function evenPlaces(values: readonly number[] | undefined, count: number): number[] {
  if (!values || isLinear(values)) return Array.from({ length: count }, (_, k) => k);
  const size = latticeSize(values) ?? count;
  const step = (values[count - 1] - values[0]) / (size - 1);
  let below = 0;
  return Array.from({ length: size }, (_, k) => {
    const at = values[0] + k * step;
    while (below < count - 2 && values[below + 1] <= at) below++;
    const share = (at - values[below]) / (values[below + 1] - values[below]);
    return below + Math.round(share * 2 ** 40) / 2 ** 40;
  });
}

/** Linear interpolation to even spacing. A table that has it is returned as it is. */
export function spaceEvenly({ width, height, data, xs, ys }: PlacedTable): Table {
  if ([xs, ys].every((values) => !values || isLinear(values))) return { width, height, data };
  const [columns, rows] = [evenPlaces(xs, width), evenPlaces(ys, height)];
  const along = (row: number, place: number): number => {
    const west = data[row * width + Math.floor(place)];
    return west + (place % 1) * (data[row * width + Math.min(width - 1, Math.ceil(place))] - west);
  };
  const even = new Float64Array(columns.length * rows.length);
  rows.forEach((row, j) => {
    columns.forEach((column, i) => {
      const south = along(Math.floor(row), column);
      even[j * columns.length + i] =
        south + (row % 1) * (along(Math.min(height - 1, Math.ceil(row)), column) - south);
    });
  });
  return { width: columns.length, height: rows.length, data: even };
}
