import type { GridField } from '../../numerics/fields/scalar-field.js';
import type { Output, StepEnd } from '../shared/model.js';
import { resampleField, samplePoint } from '../shared/sample-field.js';
import { DerivedFields } from './fields/derived.js';
import { CORNER, MIDDLE } from './grid.js';
import type { GridState } from './state.js';

/** The invariants, as means over the area per unit density. Potential energy is counted from the state of rest. */
function findInvariants(fields: DerivedFields): Record<string, number> {
  const { height, bottom } = fields;
  const { mesh, params, isLinear } = fields.system;
  const kinetic = fields.findKinetic();
  const energy = mesh.tabulateRows((out, first, last) => {
    for (let k = first; k <= last; k++) {
      const land = Math.max(bottom[k], 0);
      const potential = (params.gravity * (height[k] * height[k] - land * land)) / 2;
      out[k] = (isLinear ? params.depth : height[k] - bottom[k]) * kinetic[k] + potential;
    }
  });
  const depth = fields.findCornerDepth();
  const pv = fields.findPv(depth);
  const enstrophy = mesh.tabulateRows((out, first, last) => {
    for (let k = first; k <= last; k++) out[k] = (depth[k] * pv[k] * pv[k]) / 2;
  });
  return {
    mass: mesh.mean(height) - mesh.mean(bottom),
    energy: mesh.mean(energy),
    potentialEnstrophy: mesh.mean(mesh.average(enstrophy, CORNER, MIDDLE)),
  };
}

export function createOutput(grid: GridState, at: StepEnd): Output {
  const { system, [at]: state } = grid;
  const { mesh } = system;
  const { columns, rows, extent } = mesh;
  const domain = { extent, width: columns, height: rows };

  /** Cubics overshoot, but depth and speed are not to go below zero. Where there is no water, the flow is NaN. */
  const read = (name: string, sample: (field: GridField) => Float32Array): Float32Array => {
    const fields = new DerivedFields(system, state.now);
    let values = sample(fields.buildField(name));
    if (name === 'depth' || name === 'speed') values = values.map((value) => Math.max(value, 0));
    if (!system.canDry || name === 'depth' || name === 'topography') return values;
    return sample(mesh.toField(fields.findWetness(), MIDDLE)).map((wet, k) => (wet > 0 ? values[k] : NaN));
  };

  return {
    field(name, width = columns) {
      const data = read(name, (field) => resampleField(field, domain, width).data);
      return { width, height: data.length / width, extent: { ...extent }, data };
    },
    sample(name, x, y) {
      const [east, north] = [mesh.nearestImage('x', x), mesh.nearestImage('y', y)];
      if (Math.abs(east) > extent.xMax || Math.abs(north) > extent.yMax) return NaN;
      // With its rim, a field also holds the points on its very edges.
      const rim = { xMin: mesh.x(-1), xMax: mesh.x(columns + 1), yMin: mesh.y(-1), yMax: mesh.y(rows + 1) };
      return read(name, (field) =>
        Float32Array.of(samplePoint({ ...field, extent: rim }, domain, east, north)),
      )[0];
    },
    diagnostics: () => ({
      ...mesh.withScratch(() => findInvariants(new DerivedFields(system, state.now))),
      leastDepth: state.limits.leastDepth,
    }),
    profiles: {
      section() {
        const height = state.now.height.values;
        const level = (k: number): number => (height[k] + height[k - mesh.pitch]) / 2;
        const x = new Float64Array(columns).map((_, i) => mesh.x(i + 0.5));
        return { x, y: x.map((_, i) => level(mesh.index(i, rows / 2))) };
      },
      zonalWind() {
        const u = mesh.average(state.now.u.values, system.places.u, MIDDLE);
        const x = new Float64Array(rows).map((_, j) => mesh.y(j + 0.5));
        return { x, y: x.map((_, j) => mesh.rowMean(u, j)) };
      },
    },
  };
}
