/* Each field is a sharp part, which contours hold, plus a smooth part on the polar grid. Layer indices count from 0. */
import type { ContourSet } from '../../contours/contour-set.js';
import type { GridField, ScalarField } from '../../numerics/fields/scalar-field.js';
import { exportContours } from '../shared/export-contours.js';
import type { Output } from '../shared/model.js';
import { resampleField, samplePoint } from '../shared/sample-field.js';
import type { VerticalModes } from '../shared/vertical-modes.js';
import { SCALE, centredSquare, type PolarGrid } from './grid.js';
import { moveToCircle } from './solver/contour-geometry.js';
import { sumWeighted } from './solver/inversion.js';
import type { Layer } from './solver/layer.js';
import type { PolarSplines } from './solver/polar-spline.js';

export interface Tank {
  readonly grid: PolarGrid;
  readonly splines: PolarSplines;
  readonly vertical: VerticalModes;
  readonly layers: readonly Layer[];
}

/** The tank, a fraction of the way through an attempted step. */
export type Moment = Tank & { readonly fraction: number; readonly step: number };

export function createOutput(moment: Moment, index: number): Output {
  const { grid, layers } = moment;
  const layer = layers[index];
  const domain = { extent: centredSquare(1), width: grid.rays, height: grid.rays };
  const buildAdvected = (name: string) => {
    const contours = buildSharp(moment, name, index);
    const { residual } = layer;
    const points = residual.points[moment.fraction === 0 ? 'start' : 'end'];
    return contours && sumFields(toContourField(contours, layer.jump), residual.toField(points));
  };
  return {
    field(name, width = domain.width) {
      const smooth = buildSmooth(moment, name, index);
      const whole = sumFields(buildAdvected(name), smooth && tabulateSmooth(smooth, width));
      const field = resampleField(whole, domain, width);
      // Clipping to a polygon would also blank some cells just within the wall.
      visitCells(width, (at, x, y) => {
        if (x * x + y * y > 1) field.data[at] = NaN;
      });
      return field;
    },
    sample(name, x, y) {
      if (Math.hypot(x, y) > 1) return NaN;
      const field = buildAdvected(name);
      const advected = field ? samplePoint(field, domain, x, y) : 0;
      return advected + (buildSmooth(moment, name, index)?.(x, y) ?? 0);
    },
    diagnostics: () => diagnose(moment),
    profiles: { swirl: () => ({ x: grid.radius.slice(), y: computeSwirl(moment) }) },
    contours() {
      const contours = layer.contoursAt(moment.fraction, moment.step);
      const jump = layer.retraceIfCrossing(contours);
      moveToCircle(contours, 1);
      const exported = exportContours(contours, jump);
      return { ...exported, points: exported.points.map((coordinate) => coordinate / SCALE) };
    },
  };
}

/** The anticlockwise velocity on each ring, averaged round it and over the mass of the layers. */
function computeSwirl(moment: Moment): Float64Array {
  const { grid, splines, vertical, layers } = moment;
  const all = layers.map((_, l) => readGrid(moment, 'streamfunction', l));
  const spline = sumWeighted(new Float64Array(splines.length), vertical.weights, all);
  return grid.radius.map((r) =>
    grid.cos.reduce((sum, cos, j) => {
      const [u, v] = splines.velocityAt(spline, r * cos, r * grid.sin[j]);
      return sum + (v * cos - u * grid.sin[j]) / grid.rays;
    }, 0),
  );
}

/** Mass-weighted integrals. By parts, energy is the mean of -ψ (q - f) / 2, and angular momentum ∫ (q - f) (1 - r²) / 2 dA. */
function diagnose(moment: Moment): Record<string, number> {
  const { grid, splines, vertical, layers } = moment;
  const { rays, area, meanSquare } = grid;
  let [energy, enstrophy, circulation, angularMomentum] = [0, 0, 0, 0];
  for (let l = 0; l < layers.length; l++) {
    const [pv, psi] = [readGrid(moment, 'pv', l), readGrid(moment, 'streamfunction', l)];
    for (let k = 0; k < area.length; k++) {
      const cell = (vertical.weights[l] * 2 * Math.PI * area[k]) / rays;
      const lever = (1 - meanSquare[k]) / 2;
      for (let j = 0, at = k * rays; j < rays; j++, at++) {
        energy -= cell * pv[at] * splines.valueOn(psi, k, j);
        enstrophy += cell * pv[at] * pv[at];
        circulation += cell * pv[at];
        angularMomentum += cell * pv[at] * lever;
      }
    }
  }
  return {
    energy: energy / (2 * Math.PI),
    enstrophy: enstrophy / (2 * Math.PI),
    circulation,
    angularMomentum,
    nodes: layers.reduce((sum, { set }) => sum + set.nodeCount, 0),
    coarsening: Math.max(...layers.map(({ regulariser }) => regulariser.coarsening)),
  };
}

/** A layer's gridded PV or streamfunction, interpolated linearly in time. */
function readGrid({ layers, fraction }: Moment, part: 'pv' | 'streamfunction', index: number): Float64Array {
  const [from, to] = [layers[index].gridded.start[part], layers[index].gridded.end[part]];
  if (fraction === 0 || fraction === 1) return fraction === 0 ? from : to;
  return sumWeighted(new Float64Array(from.length), [1 - fraction, fraction], [from, to]);
}

export function buildSharp(moment: Moment, name: string, index: number): ContourSet | undefined {
  if (name !== 'pv' && name !== 'vorticity' && name !== 'totalPv') return undefined;
  const layer = moment.layers[index];
  const contours = layer.contoursAt(moment.fraction, moment.step, layer.scratch);
  return name === 'totalPv' ? contours : layer.subtractCoriolis(contours);
}

export type Smooth = (x: number, y: number) => number;

export function buildSmooth(moment: Moment, name: string, index: number): Smooth | undefined {
  const { splines, vertical, layers } = moment;
  if (name === 'pv' || name === 'totalPv' || (name === 'vorticity' && layers.length === 1)) return undefined;
  const psi = (l: number): Float64Array => readGrid(moment, 'streamfunction', l);
  if (name === 'vorticity') {
    // Vorticity is q - f less the stretching term.
    const near = [index - 1, index, index + 1].filter((l) => l in layers);
    const weights = near.map((l) => -vertical.coupling[index][l]);
    const spline = sumWeighted(new Float64Array(splines.length), weights, near.map(psi));
    return (x, y) => splines.valueAt(spline, x, y);
  }
  const spline = psi(index);
  if (name === 'streamfunction') return (x, y) => splines.valueAt(spline, x, y);
  return (x, y) => {
    const [u, v] = splines.velocityAt(spline, x, y);
    return name === 'speed' ? Math.sqrt(u * u + v * v) : name === 'u' ? u : v;
  };
}

/** Visits the middles of the cells that fill the square round the tank. */
function visitCells(size: number, visit: (at: number, x: number, y: number) => void): void {
  for (let j = 0; j < size; j++)
    for (let i = 0; i < size; i++) visit(j * size + i, (2 * i + 1) / size - 1, (2 * j + 1) / size - 1);
}

export function tabulateSmooth(smooth: Smooth, size: number): GridField {
  const data = new Float32Array(size * size);
  visitCells(size, (at, x, y) => (data[at] = smooth(x, y)));
  return { kind: 'grid', width: size, height: size, data, extent: centredSquare(1) };
}

/** Copies the distinct nodes of contours, in the units of the tank. */
export function toContourField(contours: ContourSet, jump: number): ScalarField {
  const { count, nodeCount } = contours;
  const [x, y] = [new Float64Array(nodeCount), new Float64Array(nodeCount)];
  const start = new Int32Array(count + 1);
  for (let c = 0, to = 0; c < count; start[++c] = to) {
    for (let k = contours.start[c], end = contours.end(c); k < end; k++, to++) {
      x[to] = contours.x[k] * (1 / SCALE);
      y[to] = contours.y[k] * (1 / SCALE);
    }
  }
  return { kind: 'contours', curves: { x, y, start, count }, jump, base: 0 };
}

/** The sum of the parts that a field has. */
export function sumFields(...given: (ScalarField | undefined)[]): ScalarField {
  const parts = given.filter((part) => part !== undefined);
  return parts.length === 1 ? parts[0] : { kind: 'sum', parts };
}
