import { ContourSet, type Resolution } from '../../contours/contour-set.js';
import { Recontouring } from '../../contours/recontour.js';
import { Redistribution } from '../../contours/redistribute.js';
import { Rings } from '../../contours/rings.js';
import type { Kernels } from '../../kernels/kernels.js';
import type { Stroke } from '../shared/results.js';
import { PUSH_GAIN } from '../shared/stroke.js';
import { SCALE, SKIRT } from './grid.js';
import { integrateMoment, moveToCircle } from './solver/contour-geometry.js';

export const STROKE_RADIUS = 0.12;

/** The least radius of a footprint, in grid intervals. The grid would not feel a narrower one. */
const NARROWEST = 1;

/** The side of the grid on which a footprint is traced. It covers the square, in units of the footprint's radius. */
const TRACING_SIZE = 128;

/** However small a footprint is, its contours have nodes this close, in units of its radius. */
const COARSEST: Resolution = { surgeryScale: 0.02, nodeGap: 0.5 };

/** The largest value of y exp(-x² - y²). */
const DIPOLE_PEAK = Math.exp(-0.5) / Math.SQRT2;

/** The PV `amplitude` y^power exp(-x² - y²), in a frame that is turned by `angle` and whose unit is `radius`. */
export interface Footprint {
  readonly x: number;
  readonly y: number;
  readonly radius: number;
  readonly angle: number;
  readonly power: 0 | 1;
  readonly amplitude: number;
}

export const findPeak = ({ amplitude, power }: Footprint): number =>
  Math.abs(amplitude) * DIPOLE_PEAK ** power;

/** The PV that a stroke adds: its vortex, and the curl of its push. */
export function findFootprints(stroke: Stroke, resolution: number): Footprint[] {
  const { x, y, u = 0, v = 0, vorticity = 0 } = stroke;
  const radius = Math.max(stroke.radius ?? STROKE_RADIUS, (NARROWEST * 2) / resolution);
  if (Math.hypot(x, y) > 1 + Math.PI * radius) return [];
  const footprints: Footprint[] = [
    { x, y, radius, angle: 0, power: 0, amplitude: vorticity },
    { x, y, radius, angle: Math.atan2(v, u), power: 1, amplitude: (PUSH_GAIN * Math.hypot(u, v)) / radius },
  ];
  return footprints.filter(({ amplitude }) => amplitude !== 0);
}

/**
 * A footprint as contours in the tank. They are resized to hold exactly its circulation, or the impulse of its push, so
 * one that is weaker than a jump still counts in full.
 */
export function contourFootprint(
  footprint: Footprint,
  jump: number,
  resolution: Resolution,
  kernels: Kernels,
): ContourSet {
  const { amplitude, power, angle } = footprint;
  const traced = trace(power, (amplitude / jump) * Math.max(1, jump / findPeak(footprint)), kernels);
  const wanted = ((amplitude / jump) * Math.PI) / (1 + power);
  const unit = SCALE * footprint.radius * (wanted / integrateMoment(traced, power)) ** (1 / (2 + power));
  const set = new ContourSet();
  if (!(unit > 0)) return set;
  new Redistribution().run(set, traced, {
    surgeryScale: Math.min(resolution.surgeryScale / unit, COARSEST.surgeryScale),
    nodeGap: Math.min(resolution.nodeGap / unit, COARSEST.nodeGap),
  });
  const [cos, sin] = [unit * Math.cos(angle), unit * Math.sin(angle)];
  for (let k = 0; k < set.length; k++) {
    const along = set.x[k];
    set.x[k] = SCALE * footprint.x + along * cos - set.y[k] * sin;
    set.y[k] = SCALE * footprint.y + along * sin + set.y[k] * cos;
  }
  moveToCircle(set, SKIRT);
  return set;
}

/** The contours, a unit apart, of `amplitude` y^power exp(-x² - y²). */
function trace(power: number, amplitude: number, kernels: Kernels): ContourSet {
  const place = (k: number): number => Math.PI * ((2 * k) / TRACING_SIZE - 1);
  const bell = Float64Array.from({ length: TRACING_SIZE }, (_, k) => Math.exp(-(place(k) ** 2)));
  const values = new Float32Array(TRACING_SIZE ** 2);
  for (let j = 0; j < TRACING_SIZE; j++) {
    const factor = amplitude * place(j) ** power * bell[j];
    for (let i = 0; i < TRACING_SIZE; i++) values[j * TRACING_SIZE + i] = factor * bell[i];
  }
  const set = new ContourSet();
  new Recontouring(new Rings(), kernels).run(set, () => values, TRACING_SIZE, { jump: 1, rise: 0 }, Infinity);
  return set;
}
