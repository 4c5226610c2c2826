/* Strokes ease off as they near what the methods can bear, so that no number of them empties or tears the layer. */
import type { Flow } from '../../kernels/waves/wave-kernels.js';
import { clamp } from '../../numerics/geometry.js';
import { DEGREE } from '../../numerics/orthographic.js';
import type { Stroke } from '../shared/results.js';
import { MIDDLE, type Mesh } from './mesh.js';
import { underBump } from './shapes.js';
import type { Water } from './water.js';

/** The most that one stroke gives, as a share of the depth or of the local wave speed. A push reaches no higher speed. */
const STRONGEST = 0.5;

/** As shares of the depth: the highest surface, the least water left over ground that cannot dry, and the range of ground that can. */
const HIGHEST_SURFACE = 1;
const LEAST_WATER = 0.55;
const GROUND = { lowest: -2, highest: 0.6 };

/** The radius of a touch, in the units of position. */
export const touchRadius = ({ columns, step }: Mesh): number => step * Math.max(columns / 28, 1.3);

const room = (share: number): number => clamp(share, 0, 1);

/** A push keeps its direction in space, so that beside a pole it does not wind up a vortex. */
function pushOnSphere(
  { x, y, u = 0, v = 0 }: Stroke,
  name: 'u' | 'v',
  longitude: number,
  latitude: number,
): number {
  const [turn, centre, here] = [(longitude - x) * DEGREE, y * DEGREE, latitude * DEGREE];
  if (name === 'u') return u * Math.cos(turn) + v * Math.sin(centre) * Math.sin(turn);
  const inward = v * Math.sin(centre) * Math.cos(turn) - u * Math.sin(turn);
  return inward * Math.sin(here) + v * Math.cos(centre) * Math.cos(here);
}

/** Acts on the bottom, and on each level of the flow. Their halos are left to be filled. */
export function applyStroke(water: Water, flows: readonly Flow[], stroke: Stroke): void {
  const { mesh, places, dries, film } = water;
  const { depth, gravity } = water.params;
  const bottom = water.grid.bottom.values;
  const radius = Math.max(stroke.radius ?? touchRadius(mesh), mesh.step);
  const bump = (value: number) => ({ x: stroke.x, y: stroke.y, radius, value });
  const share = (amount = 0): number => clamp(amount, -STRONGEST, STRONGEST);
  const heights = flows.map(({ height }) => height.values);
  const [surface] = heights;

  if (stroke.ground && !water.isLinear) {
    underBump(mesh, MIDDLE, bump(share(stroke.ground)), (k, rise) => {
      const level = bottom[k] / depth;
      const above = dries ? GROUND.highest - level : Math.min(surface[k], 0) / depth - level - LEAST_WATER;
      const wasDry = surface[k] - bottom[k] <= film;
      bottom[k] += depth * rise * room((rise > 0 ? above : level - GROUND.lowest) / STRONGEST);
      if (dries && (wasDry || surface[k] < bottom[k])) surface[k] = bottom[k];
    });
    mesh.close(bottom, MIDDLE);
  }

  if (stroke.height) {
    underBump(mesh, MIDDLE, bump(share(stroke.height)), (k, rise) => {
      const held = clamp(surface[k] - bottom[k], 0, depth);
      const ease = room(
        rise > 0 ? HIGHEST_SURFACE - surface[k] / depth : 1 + surface[k] / (depth * (1 - LEAST_WATER)),
      );
      for (const height of heights) height[k] += rise * held * ease;
    });
  }

  for (const name of stroke.u || stroke.v ? (['u', 'v'] as const) : []) {
    const [dx, dy] = places[name];
    const levels = flows.map((flow) => flow[name].values);
    underBump(mesh, places[name], bump(1), (k, weight, i, j) => {
      const push = mesh.isSphere
        ? pushOnSphere(stroke, name, mesh.x(i + dx), mesh.y(j + dy))
        : (stroke[name] ?? 0);
      const most = STRONGEST * Math.sqrt(gravity * Math.max(surface[k] - bottom[k], 0));
      const spare = clamp(most - Math.sign(push) * levels[0][k], 0, most);
      for (const velocity of levels) velocity[k] += weight * clamp(push, -spare, spare);
    });
  }
}
