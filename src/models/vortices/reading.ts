/* Fields and profiles, alike for every method. Filaments are read in the plane z = 0. */
import type { GridField } from '../../numerics/fields/scalar-field.js';
import type { Reading } from '../shared/model.js';
import { resampleField, noContours, samplePoint, type Domain } from '../shared/sample-field.js';
import { coordinatesOf } from './loops.js';
import type { Invariants, Method, State } from './method.js';

export type Tracers = { position: Float64Array; tint: Float64Array };

export interface Moment {
  readonly state: State;
  readonly tracers: Tracers;
}

/** Vorticity is summed on no wider a grid. */
const WIDEST_SUM = 1024;

const componentOf = (name: string, u: number, v: number): number =>
  name === 'u' ? u : name === 'v' ? v : Math.hypot(u, v);

export function gridOf({ layout: { extent } }: Method, width: number): Domain {
  return { extent, width, height: Math.max(Math.round((width * extent.yMax) / extent.xMax), 1) };
}

/** Computes the velocity on a grid, and gives the field of `u`, `v` or `speed`. */
export function flowOn(method: Method, state: State, grid: Domain): (name: string) => GridField {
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
      const field = name === 'vorticity' ? method.vorticity(state, fine) : flowOn(method, state, grid)(name);
      return resampleField(field, grid, width);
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
      return samplePoint(method.vorticity(state, spot), spot, x, y);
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
