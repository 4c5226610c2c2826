import type { Flow } from '../../kernels/waves/wave-kernels.js';
import type { GridField } from '../../numerics/fields/scalar-field.js';
import type { Reading } from '../shared/model.js';
import { resampleField, noContours, samplePoint } from '../shared/sample-field.js';
import { Fields } from './fields.js';
import { CORNER, MIDDLE } from './mesh.js';
import type { Water } from './water.js';

/** Means over the area, per unit density. Potential energy is counted from the state of rest. */
function invariants(fields: Fields): Record<string, number> {
  const { height, bottom } = fields;
  const { mesh, params, isLinear } = fields.water;
  const kinetic = fields.kinetic();
  const energy = mesh.tabulate((k) => {
    const potential = (params.gravity * (height[k] ** 2 - Math.max(bottom[k], 0) ** 2)) / 2;
    return (isLinear ? params.depth : height[k] - bottom[k]) * kinetic[k] + potential;
  });
  const depth = fields.cornerDepth();
  const pv = fields.pv(depth);
  const enstrophy = mesh.tabulate((k) => (depth[k] * pv[k] * pv[k]) / 2);
  return {
    mass: mesh.mean(height) - mesh.mean(bottom),
    energy: mesh.mean(energy),
    potentialEnstrophy: mesh.mean(mesh.moved(enstrophy, CORNER, MIDDLE)),
  };
}

/** `known` are the diagnostics that the model has to hand. */
export function readingOf(water: Water, flow: Flow, known: Record<string, number>): Reading {
  const { mesh } = water;
  const { columns, rows, extent } = mesh;
  const domain = { extent, width: columns, height: rows };

  /** Cubics overshoot, but depth and speed are not to go below zero. Where there is no water, the flow is NaN. */
  const read = (name: string, valuesOf: (field: GridField) => Float32Array): Float32Array => {
    const fields = new Fields(water, flow);
    let values = valuesOf(fields.buildField(name));
    if (name === 'depth' || name === 'speed') values = values.map((value) => Math.max(value, 0));
    if (!water.dries || name === 'depth' || name === 'topography') return values;
    return valuesOf(mesh.toField(fields.wetness(), MIDDLE)).map((wet, k) => (wet > 0 ? values[k] : NaN));
  };

  return {
    field(name, width = columns) {
      const data = read(name, (field) => resampleField(field, domain, width).data);
      return { width, height: data.length / width, extent: { ...extent }, data };
    },
    sample(name, x, y) {
      const [east, north] = [mesh.nearest('x', x), mesh.nearest('y', y)];
      if (Math.abs(east) > extent.xMax || Math.abs(north) > extent.yMax) return NaN;
      // With its rim, a field also holds the points on its very edges.
      const rim = { xMin: mesh.x(-1), xMax: mesh.x(columns + 1), yMin: mesh.y(-1), yMax: mesh.y(rows + 1) };
      return read(name, (field) =>
        Float32Array.of(samplePoint({ ...field, extent: rim }, domain, east, north)),
      )[0];
    },
    diagnostics(names) {
      const all = { ...invariants(new Fields(water, flow)), ...known };
      return Object.fromEntries(names.map((name) => [name, all[name]]));
    },
    profile(name) {
      const { height, u } = new Fields(water, flow);
      const list = (length: number, at: (index: number) => number) =>
        Float64Array.from({ length }, (_, index) => at(index));
      if (name === 'section') {
        const level = (k: number): number => (height[k] + height[k - mesh.pitch]) / 2;
        return {
          x: list(columns, (i) => mesh.x(i + 0.5)),
          y: list(columns, (i) => level(mesh.index(i, rows / 2))),
        };
      }
      const middles = mesh.moved(u, water.places.u, MIDDLE);
      return { x: list(rows, (j) => mesh.y(j + 0.5)), y: list(rows, (j) => mesh.rowMean(middles, j)) };
    },
    contours: noContours,
  };
}
