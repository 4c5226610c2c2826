import type { Velocity } from '../../display/display-list.js';
import { Projection } from '../../display/projection.js';
import type { PeriodicField } from '../../numerics/fields/periodic-field.js';
import { PERIOD } from '../../numerics/periodic.js';
import type { SegmentMark, Style } from '../picture.js';
import { Trails } from '../trails.js';
import type { Level } from './level.js';
import { outlineLevel } from './plate.js';

/** A level takes up a small part of the picture, and so gets fewer trails than a flat picture does. */
const TRAILS = 300;

/** Particles are moved in a plan of the square, so that turning the view does not disturb them. */
const PLAN = new Projection(
  { kind: 'plane', extent: { xMin: -Math.PI, xMax: Math.PI, yMin: -Math.PI, yMax: Math.PI } },
  undefined,
  { width: 720, height: 720 },
  { line: 0, sides: 0, bottom: 0 },
);

/** The trails on the top level of a stack. */
export class LevelTrails {
  private readonly trails = new Trails(TRAILS);

  follow(style: Style, level: Level, step: number, seconds: number): SegmentMark[] {
    const { flow, tracers, heights, scale } = level.mark;
    const velocity = flow && [{ ...differentiate(flow), clip: outlineLevel(level) }];
    this.trails.advance({ ...style, projection: PLAN, scale: 1 }, { tracers, velocity }, step, seconds);
    return this.trails.trace(style, { z: heights[0], scale });
  }
}

/** u = -∂ψ/∂y and v = ∂ψ/∂x, by centred differences of the spline's coefficients. */
function differentiate({ smooth, slope = 0 }: PeriodicField): Velocity {
  const { size, coefficients: psi } = smooth ?? { size: 1, coefficients: [0] };
  const [u, v] = [0, 1].map(() => new Float64Array(size * size));
  const [gain, mask, area] = [size / PERIOD / 2, size - 1, size * size - 1];
  for (let k = 0; k < u.length; k++) {
    u[k] = gain * (psi[(k - size) & area] - psi[(k + size) & area]) - slope;
    v[k] = gain * (psi[(k & ~mask) + ((k + 1) & mask)] - psi[(k & ~mask) + ((k - 1) & mask)]);
  }
  return {
    u: { kind: 'periodic', smooth: { size, coefficients: u } },
    v: { kind: 'periodic', smooth: { size, coefficients: v } },
  };
}
