import { HEAT_CAPACITY } from '../shared/air.js';
import type { Reading } from '../shared/model.js';
import type { Profile } from '../shared/results.js';
import { resampleField, noContours, samplePoint } from '../shared/sample-field.js';
import type { Fields } from './fields.js';
import type { Flow } from './grid.js';
import type { Mesh } from './mesh.js';

/** Over the air below the sponge. */
function motion({ u, w }: Flow, mesh: Mesh): { energy: number; updraught: number } {
  const { grid, params, floor, baseHeight, densityTheta, theta, perThickness } = mesh;
  let [energy, mass, updraught] = [0, 0, 0];
  for (let k = 0; k < grid.levels; k++) {
    for (let i = 0, c = grid.index(0, k); i < grid.columns; i++, c++) {
      if (k < floor[i] || baseHeight[c] >= params.height) continue;
      const weight = densityTheta[c] / (theta[c] * perThickness[c]);
      energy += (weight * (u[c] ** 2 + u[c + 1] ** 2 + w[c] ** 2 + w[c + grid.pitch] ** 2)) / 4;
      mass += weight;
      updraught = Math.max(updraught, w[c]);
    }
  }
  return { energy: mass && energy / mass, updraught };
}

/** The push of the excess pressure on the slopes, towards greater x. */
function drag({ exner }: Flow, { grid, ground, floor, densityTheta }: Mesh): number {
  return floor.reduce((sum, row, i) => {
    const c = grid.index(i, row);
    return sum + HEAT_CAPACITY * densityTheta[c] * exner[c] * (ground[i + 1] - ground[i]);
  }, 0);
}

/** The integral of ρ u′ w along x, at constant height. */
function momentumFlux(flow: Flow, fields: Fields): Pick<Profile, 'x' | 'y'> {
  const { domain, mesh } = fields;
  const [u, w] = ['u', 'w'].map((name) => resampleField(fields.buildField(flow, name), domain).data);
  const { width, height, extent } = domain;
  const x = Float64Array.from({ length: height }, (_, k) => ((k + 0.5) * extent.yMax) / height);
  const y = x.map((z, k) => {
    let sum = 0;
    for (let n = k * width; n < (k + 1) * width; n++) sum += (u[n] - mesh.air.wind(z)) * w[n] || 0;
    return mesh.air.density(z) * sum * mesh.grid.dx;
  });
  return { x, y };
}

export function read(fields: Fields, flow: () => Flow, steps: number): Reading {
  const { domain, mesh } = fields;
  return {
    field: (name, width) => resampleField(fields.buildField(flow(), name), domain, width),
    sample: (name, x, y) => samplePoint(fields.buildField(flow(), name), domain, x, y),
    diagnostics: () => {
      const now = flow();
      return { ...motion(now, mesh), drag: drag(now, mesh), steps };
    },
    profile: (name) =>
      name === 'ground'
        ? { x: mesh.ground.map((_, i) => i * mesh.grid.dx), y: mesh.ground.slice() }
        : momentumFlux(flow(), fields),
    contours: noContours,
  };
}
