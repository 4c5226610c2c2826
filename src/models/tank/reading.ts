import { exportContours } from '../shared/export-contours.js';
import type { Reading } from '../shared/model.js';
import { resampleField, samplePoint } from '../shared/sample-field.js';
import {
  gridded,
  sharpPart,
  toContourField,
  sumFields,
  smoothPart,
  tabulateSmooth,
  type Moment,
} from './fields.js';
import { moveToCircle, SCALE, squareOf } from './geometry.js';
import { blend } from './inversion.js';

/** Makes NaN the cells whose middles are beyond the wall. Clipping to a polygon would also take some just within it. */
function blankOutside(data: Float32Array, width: number): void {
  for (let j = 0; j < width; j++) {
    const y = (2 * j + 1) / width - 1;
    for (let i = 0; i < width; i++) {
      const x = (2 * i + 1) / width - 1;
      if (x * x + y * y > 1) data[j * width + i] = NaN;
    }
  }
}

/** What can be read in the layer of an index, which counts from 0. */
export function readingOf(moment: Moment, index: number): Reading {
  const { grid, layers } = moment;
  const layer = layers[index];
  const domain = { extent: squareOf(1), width: grid.rays, height: grid.rays };
  const carried = (name: string) => {
    const contours = sharpPart(moment, name, index);
    const { residual } = layer;
    const points = residual.points[moment.fraction === 0 ? 'start' : 'end'];
    return contours && sumFields(toContourField(contours, layer.jump), residual.toField(points));
  };
  return {
    field(name, width = domain.width) {
      const smooth = smoothPart(moment, name, index);
      const field = resampleField(
        sumFields(carried(name), smooth && tabulateSmooth(smooth, width)),
        domain,
        width,
      );
      blankOutside(field.data, width);
      return field;
    },
    sample(name, x, y) {
      if (Math.hypot(x, y) > 1) return NaN;
      const field = carried(name);
      const held = field ? samplePoint(field, domain, x, y) : 0;
      return held + (smoothPart(moment, name, index)?.(x, y) ?? 0);
    },
    diagnostics: () => diagnose(moment),
    profile: () => ({ x: grid.radius.slice(), y: swirl(moment) }),
    contours() {
      const contours = layer.contoursAt(moment.fraction, moment.step);
      const jump = layer.untangle(contours);
      moveToCircle(contours, 1);
      const exported = exportContours(contours, jump);
      return { ...exported, points: exported.points.map((coordinate) => coordinate / SCALE) };
    },
  };
}

/** The anticlockwise velocity on each ring, averaged round it and over the mass of the layers. */
function swirl(moment: Moment): Float64Array {
  const { grid, splines, vertical, layers } = moment;
  const all = layers.map((_, l) => gridded(moment, 'streamfunction', l));
  const spline = blend(new Float64Array(splines.length), vertical.weights, all);
  return grid.radius.map((r) =>
    grid.cos.reduce((sum, cos, j) => {
      const [u, v] = splines.velocityAt(spline, r * cos, r * grid.sin[j]);
      return sum + (v * cos - u * grid.sin[j]) / grid.rays;
    }, 0),
  );
}

/** Layers count by their mass. Integrating by parts, with psi = 0 at the wall, gives all from q - f and psi. */
function diagnose(moment: Moment): Record<string, number> {
  const { grid, splines, vertical, layers, steps } = moment;
  const { rays, area, meanSquare } = grid;
  let [energy, enstrophy, circulation, angularMomentum] = [0, 0, 0, 0];
  for (let l = 0; l < layers.length; l++) {
    const [pv, psi] = [gridded(moment, 'pv', l), gridded(moment, 'streamfunction', l)];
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
    steps,
  };
}
