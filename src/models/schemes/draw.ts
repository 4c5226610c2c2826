import type { Colour, DisplayList, Mark } from '../../display/display-list.js';
import { maxAbs, sumOfSquares } from '../../numerics/arrays.js';
import { clamp, curveOf, curvesThrough } from '../../numerics/geometry.js';
import type { Lanes } from './layout/lanes.js';
import { findChart, findCorner, toGridField } from './layout/tiles.js';
import { computeField } from './output.js';
import { coarsen, selectLane, selectSolver, SOLVER_NAMES } from './state.js';
import type { CurveState, PoissonState } from './state.js';

/** After Okabe and Ito, whose colours stay apart in every kind of colour blindness. Each curve also has its name. */
const COLOURS: readonly Colour[] = ['#56b4e9', '#e69f00', '#1fbf92', '#f0e442', '#dd8ab8', '#f5762a'];

/** With more points than this, the grid is not dotted. */
const MOST_DOTS = 64;

/** The lowest power of ten on the chart. */
const MIN_POWER = -15;

const ISOLINES = 8;

/** Clips each segment of a graph to the band between two heights. */
function clipSegments(points: number[][], bottom: number, top: number): number[][][] {
  return points.slice(1).flatMap(([x, y], j) => {
    const [fromX, fromY] = points[j];
    if (Math.min(y, fromY) > top || Math.max(y, fromY) < bottom) return [];
    const cut = (end: number[]): number[] => {
      const level = clamp(end[1], bottom, top);
      return level === end[1] ? end : [fromX + ((x - fromX) * (level - fromY)) / (y - fromY), level];
    };
    return [[cut(points[j]), cut(points[j + 1])]];
  });
}

/** The exact answer is finer than the curves, but its first point is at theirs. */
export function drawCurves(
  state: CurveState,
  exact: Float64Array,
  lanes: Lanes,
  names: string[],
  field: string,
  courant: number,
): DisplayList {
  const { low, high, pitch } = lanes;
  const { yMin, yMax } = lanes.extent(names.length);
  const atFirst = sumOfSquares(coarsen(state.shape));
  const marks = names.flatMap((name, lane): Mark[] => {
    const [now, isBlownUp] = [selectLane(state.now, lane), state.lost[lane] > 0];
    const [offset, zero] = [0.5 / now.length, -lane * pitch];
    const graph = (u: Float64Array): number[][] => {
      const count = Math.round((1 - 2 * offset) * u.length) + 1;
      return Array.from(u.subarray(0, count), (value, j) => [offset + j / u.length, zero + value]);
    };
    const [truth, points] = [graph(exact), graph(computeField(field, now, coarsen(exact)))];
    const [bottom, top] = [yMax + zero - pitch, yMax + zero];
    const dots = curvesThrough(points.filter(([, y]) => points.length <= MOST_DOTS && y > bottom && y < top));
    const colour = COLOURS[lane % COLOURS.length];
    const heading = { kind: 'text', y: top, row: 0.6, colour } as const;
    const share = atFirst > 0 ? Math.round(100 * (sumOfSquares(now) / atFirst)) : 100;
    const note = isBlownUp ? { caption: 'blown' } : { caption: 'energy', places: { share } };
    const area = curvesThrough([[offset, zero], ...truth, [1 - offset, zero]]);
    const curves = curvesThrough(...clipSegments(points, bottom, top));
    return [
      { kind: 'fill', curves: area, colour: 'faint', opacity: 0.22 },
      { kind: 'line', curves: curvesThrough(truth), colour: 'faint', opacity: 0.8 },
      { kind: 'line', curves, colour, width: 2.4, opacity: isBlownUp ? 0.45 : 1 },
      { kind: 'dots', x: dots.x, y: dots.y, colour, radius: 2.8 },
      { kind: 'axis', along: 'y', at: 0, ends: [zero + low, zero + high], values: [low, high] },
      { ...heading, caption: name, x: 0.01, align: 'left' },
      { ...heading, ...note, x: 1, align: 'right' },
    ];
  });
  const key = { kind: 'text', y: yMax, row: -0.7, colour: 'faint' } as const;
  marks.push(
    { kind: 'axis', along: 'x', at: yMin, ends: [0, 1], caption: 'distance' },
    { ...key, caption: 'exact', x: 0.01, align: 'left' },
    { ...key, caption: 'courant', places: { courant }, x: 1, align: 'right' },
  );
  return { marks };
}

export function drawPoisson(state: PoissonState, names: string[], fieldName: string): DisplayList {
  const { xMin, xMax, yMin, yMax } = findChart(names.length);
  const range = maxAbs(state.exact);
  const interval = (range || 1) / ISOLINES;
  const sweeps = state.residuals.length / SOLVER_NAMES.length - 1;
  const marks = names.flatMap((name, tile): Mark[] => {
    const values = computeField(fieldName, selectSolver(state.guesses, name), state.exact);
    const residuals = selectSolver(state.residuals, name).subarray(0, Math.floor(state.sweeps[0]) + 1);
    const { x, y } = findCorner(tile, names.length);
    const field = toGridField(values.slice(), { x, y });
    const colour = COLOURS[tile];
    const across = residuals.map((_, sweep) => xMin + ((xMax - xMin) * sweep) / sweeps);
    const up = residuals.map((r) => yMax - (yMax - yMin) * clamp(Math.log10(r) / MIN_POWER, -0.05, 1));
    return [
      { kind: 'field', field },
      { kind: 'isolines', field, interval, offset: interval / 2, colour: 'ink', opacity: 0.3 },
      { kind: 'line', curves: curvesThrough([[x, y], [x + 1, y], [x + 1, y + 1], [x, y + 1]]), closed: true, colour, width: 1.5 }, // prettier-ignore
      { kind: 'text', caption: name, x, y: y + 1, align: 'left', row: -0.6, colour },
      { kind: 'line', curves: curveOf(across, up), colour, width: 2.4 },
      { kind: 'dots', x: across.slice(-1), y: up.slice(-1), colour, radius: 4 },
    ];
  });
  marks.unshift(
    { kind: 'axis', along: 'x', at: yMin, ends: [xMin, xMax], values: [0, sweeps], caption: 'sweeps' },
    { kind: 'axis', along: 'y', at: xMin, ends: [yMin, yMax], values: [MIN_POWER, 0], caption: 'residual' },
  );
  return { marks, range };
}
