/* Vorticity at the nodes, from an initial state or a stroke. */
import { peakOf } from '../../numerics/arrays.js';
import { clamp } from '../../numerics/geometry.js';
import { uniform } from '../../numerics/random.js';
import type { Initial, Patch } from '../shared/description.js';
import { distanceIn, gridPattern } from '../shared/pattern.js';
import type { Stroke } from '../shared/results.js';
import { ringPattern } from '../shared/ring-pattern.js';
import type { Basin, Frame } from './basin.js';
import { dot, minus } from './mesh.js';
import type { Vector } from './triangulate.js';

const DEFAULT_PEAK_WAVENUMBER = 4;
const DEFAULT_AMPLITUDE = 4 * Math.PI;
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
    // Incompressibility takes half of the push at its centre, so the push is doubled.
    const curl = (4 * (u * dy - v * dx)) / radius ** 2;
    return (vorticity + curl) * Math.exp(-(dx * dx + dy * dy) / radius ** 2);
  });
}

/** Its edge is a ramp one spacing wide. */
function addPatch(out: Float64Array, basin: Basin, nodes: readonly Vector[], patch: Patch): void {
  const { x, y, value, aspect = 1 } = patch;
  const radius = patch.radius * basin.unit;
  const stretch = Math.sqrt(aspect);
  const reach = (radius + basin.spacing) * Math.max(stretch, 1 / stretch);
  const distance = distanceIn(patch);
  addAround(
    out,
    nodes,
    basin.frameAt(x, y),
    reach,
    (dx, dy) => value * clamp(0.5 + (radius - distance(dx, dy)) / basin.spacing, 0, 1),
  );
}

/** Plane waves through space, which have no seam on the sphere, with wavenumbers within a half of the given one. */
function addWaves(
  out: Float64Array,
  basin: Basin,
  nodes: readonly Vector[],
  waves: number,
  seed: number,
): void {
  for (let wave = 0; wave < RANDOM_WAVES; wave++) {
    const [bearing, phase, length, tilt] = [0, 1, 2, 3].map((key) => uniform(seed, wave, key));
    const wavenumber = ((0.5 + length) * 2 * Math.PI * waves) / basin.size;
    const up = basin.layout.kind === 'globe' ? 2 * tilt - 1 : 0;
    const [east, north] = [Math.cos, Math.sin].map(
      (part) => Math.sqrt(1 - up * up) * part(2 * Math.PI * bearing),
    );
    for (let i = 0; i < nodes.length; i++)
      out[i] += Math.cos(
        wavenumber * (east * nodes[i][0] + north * nodes[i][1] + up * nodes[i][2]) + 2 * Math.PI * phase,
      );
  }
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
    const pattern = (basin.layout.kind === 'globe' ? ringPattern : gridPattern)(initial, basin.extent);
    out.set(nodes.map((node) => pattern(...basin.coordinatesOf(node))));
  }
  if (initial.kind === 'random') {
    addWaves(out, basin, nodes, initial.peakWavenumber ?? DEFAULT_PEAK_WAVENUMBER, seed);
    const gain = (initial.amplitude ?? DEFAULT_AMPLITUDE) / peakOf(out);
    for (let i = 0; i < out.length; i++) out[i] *= gain;
  }
}
