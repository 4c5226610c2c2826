/* Strokes weaken near the limits of the methods, so that no number of them empties the layer or blows it up. */
import { clamp } from '../../numerics/geometry.js';
import { DEGREE } from '../../numerics/orthographic.js';
import type { Stroke } from '../shared/results.js';
import { MIDDLE, type Mesh } from './grid.js';
import { forEachInBump } from './fields/shapes.js';
import { listLevels, type GridState } from './state.js';

/** The most that one stroke gives, as a share of the depth or of the local wave speed. A push reaches no higher speed. */
const STRONGEST = 0.5;

/** As shares of the depth: the highest surface, the least water left over ground that cannot dry, and the range of ground that can. */
const HIGHEST_SURFACE = 1;
const LEAST_WATER = 0.55;
const GROUND = { lowest: -2, highest: 0.6 };

/** The radius of a touch, in the units of position. */
export const findTouchRadius = ({ columns, step }: Mesh): number => step * Math.max(columns / 28, 1.3);

export const findStrokeRadius = (mesh: Mesh, { radius }: Stroke): number =>
  Math.max(radius ?? findTouchRadius(mesh), mesh.step);

/** A push keeps its direction in space, so that beside a pole it does not wind up a vortex. */
function pushOnSphere(stroke: Stroke, name: 'u' | 'v', longitude: number, latitude: number): number {
  const { x, y, u = 0, v = 0 } = stroke;
  const [turn, centre, here] = [(longitude - x) * DEGREE, y * DEGREE, latitude * DEGREE];
  if (name === 'u') return u * Math.cos(turn) + v * Math.sin(centre) * Math.sin(turn);
  const inward = v * Math.sin(centre) * Math.cos(turn) - u * Math.sin(turn);
  return inward * Math.sin(here) + v * Math.cos(centre) * Math.cos(here);
}

/** Applies a stroke to the bottom, and to each time level of the flow at the start of the step. */
export function applyStroke(grid: GridState, stroke: Stroke): void {
  const { system, start } = grid;
  const flows = listLevels(start);
  const { mesh, places, canDry, film } = system;
  const { depth, gravity } = system.params;
  const bottom = system.grid.bottom.values;
  const radius = findStrokeRadius(mesh, stroke);
  const bump = (value: number) => ({ x: stroke.x, y: stroke.y, radius, value });
  const share = (amount = 0): number => clamp(amount, -STRONGEST, STRONGEST);
  const heights = flows.map(({ height }) => height.values);
  const [surface] = heights;

  if (stroke.ground && !system.isLinear) {
    forEachInBump(mesh, MIDDLE, bump(share(stroke.ground)), (k, rise) => {
      const level = bottom[k] / depth;
      const above = canDry ? GROUND.highest - level : Math.min(surface[k], 0) / depth - level - LEAST_WATER;
      const wasDry = surface[k] - bottom[k] <= film;
      bottom[k] += depth * rise * clamp((rise > 0 ? above : level - GROUND.lowest) / STRONGEST, 0, 1);
      if (canDry && (wasDry || surface[k] < bottom[k])) surface[k] = bottom[k];
    });
    mesh.fillHalo(bottom, MIDDLE);
  }

  if (stroke.height) {
    forEachInBump(mesh, MIDDLE, bump(share(stroke.height)), (k, rise) => {
      const thickness = clamp(surface[k] - bottom[k], 0, depth);
      const ease =
        rise > 0 ? HIGHEST_SURFACE - surface[k] / depth : 1 + surface[k] / (depth * (1 - LEAST_WATER));
      for (const height of heights) height[k] += rise * thickness * clamp(ease, 0, 1);
    });
  }

  for (const name of stroke.u || stroke.v ? (['u', 'v'] as const) : []) {
    const [dx, dy] = places[name];
    const levels = flows.map((flow) => flow[name].values);
    forEachInBump(mesh, places[name], bump(1), (k, weight, i, j) => {
      const push = mesh.isSphere
        ? pushOnSphere(stroke, name, mesh.x(i + dx), mesh.y(j + dy))
        : (stroke[name] ?? 0);
      const most = STRONGEST * Math.sqrt(gravity * Math.max(surface[k] - bottom[k], 0));
      const spare = clamp(most - Math.sign(push) * levels[0][k], 0, most);
      for (const velocity of levels) velocity[k] += weight * clamp(push, -spare, spare);
    });
  }
  grid.updateBoundariesAndLimits(start);
}
