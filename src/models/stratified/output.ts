import type { Curve, Output } from '../shared/model.js';
import { resampleField, samplePoint } from '../shared/sample-field.js';
import type { Basin } from './solver/basin.js';
import type { MappedContours } from './solver/mapped-contours.js';
import type { Throughflow } from './solver/throughflow.js';
import type { BuoyancyLevels, State } from './state.js';

/** A state, with all that is needed to read it in the basin. */
export interface Solution {
  /** For a picture inside a step, the state at the start of that step. */
  readonly start?: State;
  readonly state: State;
  readonly basin: Basin;
  readonly throughflow: Throughflow;
  readonly mapped: MappedContours;
  readonly levels: BuoyancyLevels;
}

export function buildField({ state, start, basin, throughflow, mapped, levels }: Solution, name: string) {
  if (name === 'buoyancy') return mapped.update(state, start).toField(levels);
  if (name === 'vorticity') return basin.toField(state.vorticity);
  if (name === 'streamfunction') return basin.toField(state.psi);
  const { u, v } = basin.computeVelocity(state.psi, throughflow);
  if (name === 'speed') return basin.toField(u.map((each, k) => Math.sqrt(each * each + v[k] * v[k])));
  return basin.toField(name === 'u' ? u : v);
}

type BasinField = ReturnType<typeof buildField>;

export function createOutput(solution: Solution): Output {
  const { state, basin, mapped, levels } = solution;
  const { domain, mask } = basin;
  return {
    field: (name, width) => sampleWater(solution, name, width),
    sample(name, x, y) {
      const field = buildField(solution, name);
      const wet = samplePoint(mask, domain, x, y);
      return wet > 0 ? correctAtWalls(basin, field, samplePoint(field, domain, x, y), wet, x, y) : NaN;
    },
    diagnostics: () => computeDiagnostics(solution),
    profiles: {
      stratification: () => averageBuoyancy(solution, true),
      depthMean: () => averageBuoyancy(solution, false),
    },
    contours: () => mapped.update(state).export(levels),
  };
}

/** The value for the water alone, in a cell at (x, y) of which it fills the share `wet`. */
function correctAtWalls(basin: Basin, field: BasinField, value: number, wet: number, x: number, y: number) {
  if (field.kind === 'contours') return field.base + (value - field.base) / wet;
  return Number.isNaN(value) ? field.data[basin.findNearestWallNode(x, y)] : value;
}

function sampleWater(solution: Solution, name: string, width?: number) {
  const { basin } = solution;
  const source = buildField(solution, name);
  const field = resampleField(source, basin.domain, width);
  const { xMin, xMax, yMin, yMax } = field.extent;
  resampleField(basin.mask, basin.domain, width).data.forEach((wet, k) => {
    const x = xMin + (((k % field.width) + 0.5) * (xMax - xMin)) / field.width;
    const y = yMin + ((Math.floor(k / field.width) + 0.5) * (yMax - yMin)) / field.height;
    if (wet > 0) field.data[k] = correctAtWalls(basin, source, field.data[k], wet, x, y);
  });
  return field;
}

function computeDiagnostics({ state, basin, mapped, levels }: Solution): Record<string, number> {
  const { grid, area, poisson } = basin;
  const { buoyancy, square, potential } = mapped.update(state).computeMeans(levels);
  const kinetic = poisson.computeEnergy(state.psi) / area;
  return {
    energy: kinetic + potential,
    kinetic,
    potential,
    buoyancy,
    variance: Math.max(square - buoyancy ** 2, 0),
    enstrophy: grid.integrate((k) => state.vorticity[k] ** 2) / (2 * area),
    circulation: grid.integrate((k) => state.vorticity[k]),
    nodes: mapped.contours.set.nodeCount,
    coarsening: mapped.contours.coarsening,
  };
}

/** The mean buoyancy of the water in each row of the field, or in each column. */
function averageBuoyancy(solution: Solution, byRow: boolean): Curve {
  const { width, height, data, extent: bounds } = sampleWater(solution, 'buoyancy');
  const [count, low, high] = byRow ? [height, bounds.yMin, bounds.yMax] : [width, bounds.xMin, bounds.xMax];
  const [sums, wet] = [new Float64Array(count), new Float64Array(count)];
  data.forEach((value, k) => {
    if (Number.isNaN(value)) return;
    const line = byRow ? Math.floor(k / width) : k % width;
    sums[line] += value;
    wet[line]++;
  });
  const lines = [...wet.keys()].filter((line) => wet[line] > 0);
  return {
    x: Float64Array.from(lines, (line) => low + ((line + 0.5) * (high - low)) / count),
    y: Float64Array.from(lines, (line) => sums[line] / wet[line]),
  };
}
