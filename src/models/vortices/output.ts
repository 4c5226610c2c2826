/* Fields, diagnostics and profiles, alike for every method. Filaments are read in the plane z = 0. */
import type { GridField } from '../../numerics/fields/scalar-field.js';
import type { Curve, Output } from '../shared/model.js';
import { resampleField, samplePoint, type Domain } from '../shared/sample-field.js';
import { splitAxes } from './solver/loops.js';
import type { Moment } from './solver/tracers.js';
import type { Invariants, Method, State } from './methods/method.js';

/** The widest grid on which vorticity is summed. */
const WIDEST_SUM = 1024;

const selectComponent = (name: string, u: number, v: number): number =>
  name === 'u' ? u : name === 'v' ? v : Math.hypot(u, v);

export function createGrid({ layout: { extent } }: Method, width: number): Domain {
  return { extent, width, height: Math.max(Math.round((width * extent.yMax) / extent.xMax), 1) };
}

/** Computes the velocity on a grid, and gives the field of `u`, `v` or `speed`. */
export function computeFlow(method: Method, state: State, grid: Domain): (name: string) => GridField {
  const { extent, width, height } = grid;
  const { dimensions } = method;
  const cell = (extent.xMax - extent.xMin) / width;
  const points = new Float64Array(dimensions * width * height);
  for (let k = 0; k < width * height; k++) {
    points[dimensions * k] = extent.xMin + cell * ((k % width) + 0.5);
    points[dimensions * k + 1] = extent.yMin + cell * (Math.floor(k / width) + 0.5);
  }
  const [u, v] = splitAxes(method.computeVelocity(state, points), dimensions);
  return (name) => ({ kind: 'grid', ...grid, data: u.map((value, k) => selectComponent(name, value, v[k])) });
}

export function createOutput(method: Method, { vortices: state, tracers }: Moment): Output {
  const { dimensions, settings } = method;
  const grid = createGrid(method, settings.resolution);
  const listPositions = (position: Float64Array): Curve => {
    const [x, y] = splitAxes(position, dimensions);
    return { x, y };
  };
  let invariants: Invariants | undefined;
  return {
    field(name, width = grid.width) {
      const fine = createGrid(method, Math.min(width, WIDEST_SUM));
      const field =
        name === 'vorticity' ? method.buildVorticity(state, fine) : computeFlow(method, state, grid)(name);
      return resampleField(field, grid, width);
    },
    sample(name, x, y) {
      if (name !== 'vorticity') {
        const [u, v] = method.computeVelocity(state, Float64Array.of(x, y, 0).subarray(0, dimensions));
        return selectComponent(name, u, v);
      }
      const extent = { xMin: x - 1e-4, xMax: x + 1e-4, yMin: y - 1e-4, yMax: y + 1e-4 };
      const spot = { extent, width: 2, height: 2 };
      return samplePoint(method.buildVorticity(state, spot), spot, x, y);
    },
    diagnostics: () => ({
      ...(invariants ??= method.computeInvariants(state)),
      nodes: state.position.length / dimensions,
    }),
    profiles: {
      positions: () => listPositions(state.position),
      tracers: () => listPositions(tracers.position),
      zonalWind() {
        const { extent, width, height, data } = computeFlow(method, state, grid)('u');
        const y = new Float64Array(height);
        for (let k = 0; k < data.length; k++) y[Math.floor(k / width)] += data[k] / width;
        return { x: y.map((_, j) => extent.yMin + ((j + 0.5) * (extent.yMax - extent.yMin)) / height), y };
      },
    },
    contours: method.exportContours?.bind(method, state),
  };
}
