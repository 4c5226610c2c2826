/* Vorticity at the nodes, from an initial state or a stroke. */
import { maxAbs } from '../../numerics/arrays.js';
import { clamp } from '../../numerics/geometry.js';
import { sumRandomWaves } from '../../numerics/random.js';
import type { Initial, Patch } from '../shared/description.js';
import {
  DEFAULT_PEAK_VORTICITY,
  DEFAULT_PEAK_WAVENUMBER,
  createPatchDistance,
  gridPattern,
  periodicGridPattern,
} from '../shared/pattern.js';
import type { Stroke } from '../shared/results.js';
import { PUSH_GAIN } from '../shared/stroke.js';
import type { Basin, Frame } from './basin.js';
import { dot, minus } from './mesh.js';
import type { Vector } from './triangulate.js';

const RANDOM_WAVES = 32;

/** A narrower stroke, in spacings, would fall between the nodes. */
const NARROWEST = 2;

/** A stroke is nothing so many radii away. */
const STROKE_REACH = 5;

/** Adds a function of the way east and north from a place. On the sphere these are of the map that keeps areas. */
function addAround(
  out: Float64Array,
  nodes: readonly Vector[],
  { at, east, north }: Frame,
  reach: number,
  shape: (east: number, north: number) => number,
): void {
  for (let i = 0; i < nodes.length; i++) {
    const offset = minus(nodes[i], at);
    const distance = Math.sqrt(dot(offset, offset));
    if (distance > reach) continue;
    const bearing = Math.atan2(dot(offset, north), dot(offset, east));
    out[i] += shape(distance * Math.cos(bearing), distance * Math.sin(bearing));
  }
}

/** Adds the stroke's vortex, and the curl of its push. */
export function addStroke(out: Float64Array, basin: Basin, nodes: readonly Vector[], stroke: Stroke): void {
  const { x, y, u = 0, v = 0, vorticity = 0, radius: given = basin.layout.touch?.radius ?? 0 } = stroke;
  const radius = Math.max(given * basin.unit, NARROWEST * basin.spacing);
  addAround(out, nodes, basin.frameAt(x, y), STROKE_REACH * radius, (dx, dy) => {
    const curl = (PUSH_GAIN * (u * dy - v * dx)) / radius ** 2;
    return (vorticity + curl) * Math.exp(-(dx * dx + dy * dy) / radius ** 2);
  });
}

/** Its edge is a ramp one spacing wide. */
function addPatch(out: Float64Array, basin: Basin, nodes: readonly Vector[], patch: Patch): void {
  const { x, y, value, aspect = 1 } = patch;
  const radius = patch.radius * basin.unit;
  const stretch = Math.sqrt(aspect);
  const reach = (radius + basin.spacing) * Math.max(stretch, 1 / stretch);
  const distance = createPatchDistance(patch);
  addAround(
    out,
    nodes,
    basin.frameAt(x, y),
    reach,
    (dx, dy) => value * clamp(0.5 + (radius - distance(dx, dy)) / basin.spacing, 0, 1),
  );
}

/** Plane waves through space, which have no seam on the sphere, with wavenumbers within a half of the given one. */
function createRandomField(basin: Basin, waves: number, seed: number): (...at: Vector) => number {
  return sumRandomWaves(RANDOM_WAVES, seed, (draw) => {
    const kz = basin.layout.kind === 'globe' ? 2 * draw(3) - 1 : 0;
    const [kx, ky] = [Math.cos, Math.sin].map((part) => Math.sqrt(1 - kz * kz) * part(2 * Math.PI * draw(0)));
    const scale = ((0.5 + draw(2)) * 2 * Math.PI * waves) / basin.size;
    return { kx, ky, kz, scale, phase: 2 * Math.PI * draw(1) };
  });
}

/** Fills an array of zeros. */
export function fillInitial(
  out: Float64Array,
  basin: Basin,
  nodes: readonly Vector[],
  initial: Initial,
  seed: number,
): void {
  if (initial.kind === 'patches') for (const patch of initial.patches) addPatch(out, basin, nodes, patch);
  if (initial.kind === 'grid') {
    const pattern = (basin.layout.kind === 'globe' ? periodicGridPattern : gridPattern)(
      initial,
      basin.extent,
    );
    out.set(nodes.map((node) => pattern(...basin.coordinatesOf(node))));
  }
  if (initial.kind === 'random') {
    const field = createRandomField(basin, initial.peakWavenumber ?? DEFAULT_PEAK_WAVENUMBER, seed);
    out.set(nodes.map((node) => field(...node)));
    const gain = (initial.amplitude ?? DEFAULT_PEAK_VORTICITY) / maxAbs(out);
    for (let i = 0; i < out.length; i++) out[i] *= gain;
  }
}
