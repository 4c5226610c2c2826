/* Rotation, wave speed and the steady current. Positions are in metres on the plane, and degrees on the sphere. */
import { DEGREE } from '../../../numerics/orthographic.js';
import type { WaterParams } from '../description.js';

export const findWaveSpeed = ({ gravity, depth }: WaterParams): number => Math.sqrt(gravity * depth);

export const findRadius = ({ length }: WaterParams): number => length / (2 * Math.PI);

/** The sine of the latitude about the axis of rotation, which leans towards longitude 180. */
function sinLatitudeAt({ tilt }: WaterParams, x: number, y: number): number {
  const [lean, longitude, latitude] = [tilt * DEGREE, x * DEGREE, y * DEGREE];
  return Math.sin(latitude) * Math.cos(lean) - Math.cos(longitude) * Math.cos(latitude) * Math.sin(lean);
}

export function coriolisAt(params: WaterParams, x: number, y: number): number {
  const { geometry, spin, coriolis, beta } = params;
  return spin * (geometry === 'sphere' ? coriolis * sinLatitudeAt(params, x, y) : coriolis + beta * y);
}

/**
 * The northward force f U that holds a balanced current where the north and south edges are joined. It stands for an
 * even slope of the surface, which such edges cannot have. No current is steady between east and west walls.
 */
export function findBalancingForce(params: WaterParams): number {
  const { balanced, geometry, xEdges, yEdges, current } = params;
  const isNeeded = balanced && geometry === 'plane' && yEdges === 'periodic' && xEdges !== 'wall';
  return isNeeded ? coriolisAt(params, 0, 0) * current : 0;
}

/** A flow as functions of position. */
export type Formulas = Readonly<Record<'height' | 'u' | 'v', (x: number, y: number) => number>>;

/** The current, and the slope that balances it. On the sphere it turns about the axis like a solid. */
export function createCurrent(params: WaterParams): Formulas {
  const { geometry, yEdges, current, gravity, spin, coriolis, beta, tilt } = params;
  if (geometry === 'plane') {
    const slope = yEdges === 'periodic' ? 0 : (-spin * current) / gravity;
    return { height: (_, y) => slope * y * (coriolis + (beta * y) / 2), u: () => current, v: () => 0 };
  }
  const bulge = (current * (spin * coriolis * findRadius(params) + current)) / (2 * gravity);
  const [cos, sin] = [Math.cos(tilt * DEGREE), Math.sin(tilt * DEGREE)];
  return {
    height: (x, y) => bulge * (1 / 3 - sinLatitudeAt(params, x, y) ** 2),
    u: (x, y) => current * (Math.cos(y * DEGREE) * cos + Math.cos(x * DEGREE) * Math.sin(y * DEGREE) * sin),
    v: (x) => -current * Math.sin(x * DEGREE) * sin,
  };
}
