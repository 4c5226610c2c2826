/* Each field is a sharp part, which contours hold, plus a smooth part on the polar grid. */
import type { ContourSet } from '../../contours/contour-set.js';
import type { GridField, ScalarField } from '../../numerics/fields/scalar-field.js';
import type { VerticalModes } from '../shared/vertical-modes.js';
import { SCALE, squareOf } from './geometry.js';
import { blend } from './inversion.js';
import type { Layer } from './layer.js';
import type { PolarGrid } from './polar-grid.js';
import type { PolarSplines } from './polar-spline.js';

/** The tank, a fraction of the way through an attempted step. */
export interface Moment {
  readonly grid: PolarGrid;
  readonly splines: PolarSplines;
  readonly vertical: VerticalModes;
  readonly layers: readonly Layer[];
  readonly gamma: number;
  readonly fraction: number;
  readonly step: number;
  /** Whole steps before it. */
  readonly steps: number;
}

/** A part of the flow in the layer of an index, which counts from 0. */
export function gridded(
  { layers, fraction }: Moment,
  part: 'pv' | 'streamfunction',
  index: number,
): Float64Array {
  const [from, to] = [layers[index].flows.start[part], layers[index].flows.end[part]];
  if (fraction === 0 || fraction === 1) return fraction === 0 ? from : to;
  return blend(new Float64Array(from.length), [1 - fraction, fraction], [from, to]);
}

export function sharpPart(
  moment: Moment,
  name: string,
  index: number,
  out?: ContourSet,
): ContourSet | undefined {
  if (name !== 'pv' && name !== 'vorticity' && name !== 'totalPv') return undefined;
  const layer = moment.layers[index];
  const contours = layer.contoursAt(moment.fraction, moment.step, out);
  return name === 'totalPv' ? contours : layer.anomaly(contours);
}

export type Smooth = (x: number, y: number) => number;

export function smoothPart(moment: Moment, name: string, index: number): Smooth | undefined {
  const { splines, vertical, layers } = moment;
  if (name === 'pv' || name === 'totalPv' || (name === 'vorticity' && layers.length === 1)) return undefined;
  const psi = (l: number): Float64Array => gridded(moment, 'streamfunction', l);
  if (name === 'vorticity') {
    // It is q - f less the stretching.
    const near = [index - 1, index, index + 1].filter((l) => l in layers);
    const weights = near.map((l) => -vertical.coupling[index][l]);
    const spline = blend(new Float64Array(splines.length), weights, near.map(psi));
    return (x, y) => splines.valueAt(spline, x, y);
  }
  const spline = psi(index);
  if (name === 'streamfunction') return (x, y) => splines.valueAt(spline, x, y);
  return (x, y) => {
    const [u, v] = splines.velocityAt(spline, x, y);
    return name === 'speed' ? Math.sqrt(u * u + v * v) : name === 'u' ? u : v;
  };
}

/** A smooth part at the middles of cells that fill the square round the tank. */
export function tabulateSmooth(smooth: Smooth, size: number): GridField {
  const data = new Float32Array(size * size);
  for (let j = 0; j < size; j++) {
    for (let i = 0; i < size; i++)
      data[j * size + i] = smooth((2 * i + 1) / size - 1, (2 * j + 1) / size - 1);
  }
  return { kind: 'grid', width: size, height: size, data, extent: squareOf(1) };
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
