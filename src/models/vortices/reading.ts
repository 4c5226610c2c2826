/* Fields, profiles and pictures, alike for every method. Filaments are read in the plane z = 0. */
import { peakOf } from '../../numerics/arrays.js';
import type { GridSheet } from '../../numerics/sheets/sheet.js';
import type { DisplayList, Mark } from '../../display/display-list.js';
import type { Reading } from '../shared/model.js';
import { gridPattern } from '../shared/pattern.js';
import { fieldOf, noContours, sampleOf, type Domain } from '../shared/sheet-reading.js';
import { coordinatesOf } from './loops.js';
import { TINTS, type Invariants, type Method, type State } from './method.js';

export type Tracers = { position: Float64Array; tint: Float64Array };

export interface Moment {
  readonly state: State;
  readonly tracers: Tracers;
}

/** Vorticity is summed on no wider a grid, and velocity is drawn from no wider a one. */
const WIDEST_SUM = 1024;
const WIDEST_FLOW = 96;

const componentOf = (name: string, u: number, v: number): number =>
  name === 'u' ? u : name === 'v' ? v : Math.hypot(u, v);

function gridOf({ layout: { extent } }: Method, width: number): Domain {
  return { extent, width, height: Math.max(Math.round((width * extent.yMax) / extent.xMax), 1) };
}

/** Gives the sheet of `u`, `v` or `speed`. */
function flowOn(method: Method, state: State, grid: Domain): (name: string) => GridSheet {
  const { extent, width, height } = grid;
  const { dimensions } = method;
  const cell = (extent.xMax - extent.xMin) / width;
  const points = new Float64Array(dimensions * width * height);
  for (let k = 0; k < width * height; k++) {
    points[dimensions * k] = extent.xMin + cell * ((k % width) + 0.5);
    points[dimensions * k + 1] = extent.yMin + cell * (Math.floor(k / width) + 0.5);
  }
  const [u, v] = coordinatesOf(method.velocity(state, points), dimensions);
  return (name) => ({ kind: 'grid', ...grid, data: u.map((value, k) => componentOf(name, value, v[k])) });
}

/** By the trapezium rule, along the lowest row and then up each column. */
function streamfunctionOf(u: GridSheet, v: GridSheet): GridSheet {
  const { extent, width, height } = u;
  const half = (extent.xMax - extent.xMin) / width / 2;
  const data = new Float64Array(width * height);
  for (let k = 1; k < width; k++) data[k] = data[k - 1] + half * (v.data[k - 1] + v.data[k]);
  for (let k = width; k < data.length; k++)
    data[k] = data[k - width] - half * (u.data[k - width] + u.data[k]);
  return { ...u, data };
}

export function readingOf(
  method: Method,
  { state, tracers }: Moment,
  resolution: number,
  steps: number,
): Reading {
  const { dimensions } = method;
  const grid = gridOf(method, resolution);
  let invariants: Invariants | undefined;
  return {
    field(name, width = resolution) {
      const fine = gridOf(method, Math.min(width, WIDEST_SUM));
      const sheet = name === 'vorticity' ? method.vorticity(state, fine) : flowOn(method, state, grid)(name);
      return fieldOf(sheet, grid, width);
    },
    sample(name, x, y) {
      if (name !== 'vorticity') {
        const [u, v] = method.velocity(state, Float64Array.of(x, y, 0).subarray(0, dimensions));
        return componentOf(name, u, v);
      }
      const spot = {
        extent: { xMin: x - 1e-4, xMax: x + 1e-4, yMin: y - 1e-4, yMax: y + 1e-4 },
        width: 2,
        height: 2,
      };
      return sampleOf(method.vorticity(state, spot), spot, x, y);
    },
    diagnostics: () => ({
      ...(invariants ??= method.invariants(state)),
      nodes: state.position.length / dimensions,
      steps,
    }),
    profile(name) {
      if (name !== 'zonalWind') {
        const [x, y] = coordinatesOf((name === 'tracers' ? tracers : state).position, dimensions);
        return { x, y };
      }
      const { extent, width, height, data } = flowOn(method, state, grid)('u');
      const y = new Float64Array(height);
      for (let k = 0; k < data.length; k++) y[Math.floor(k / width)] += data[k] / width;
      return { x: y.map((_, j) => extent.yMin + ((j + 0.5) * (extent.yMax - extent.yMin)) / height), y };
    },
    contours: () => method.contours?.(state) ?? noContours(),
  };
}

function dotsOf({ position, tint }: Tracers, dimensions: number): Mark[] {
  const groups = TINTS.map((): number[][] => [[], [], []]);
  for (let k = 0; k < tint.length; k++) {
    const group = groups[tint[k] % TINTS.length];
    for (let axis = 0; axis < dimensions; axis++) group[axis].push(position[dimensions * k + axis]);
  }

  return groups.map(([x, y, z], k) => ({
    kind: 'dots',
    x,
    y,
    z,
    radius: 0.6,
    colour: TINTS[k],
    opacity: 0.9,
  }));
}

export function drawingOf(method: Method, { state, tracers }: Moment, field: string): DisplayList {
  const dots = dotsOf(tracers, method.dimensions);
  if (method.dimensions === 3) return { marks: [...dots, ...method.draw(state).marks] };
  let flow: ReturnType<typeof flowOn> | undefined;
  const sheetOf = (name: string): GridSheet =>
    (flow ??= flowOn(method, state, gridOf(method, WIDEST_FLOW)))(name);
  const sheet = field === 'vorticity' ? undefined : sheetOf(field);
  const { marks, range }: DisplayList = sheet
    ? { marks: [{ kind: 'field', sheet }], range: peakOf(sheet.data) }
    : method.draw(state);
  return {
    marks: [...marks, ...dots],
    range,
    stream: () => streamfunctionOf(sheetOf('u'), sheetOf('v')),
    flow() {
      const { extent } = method.layout;
      const [u, v] = ['u', 'v'].map((name) => gridPattern(sheetOf(name), extent));
      return (x, y) =>
        Math.abs(x) < extent.xMax && Math.abs(y) < extent.yMax ? [u(x, y), v(x, y)] : [NaN, NaN];
    },
  };
}
