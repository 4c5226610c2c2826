import { maxAbs } from '../../numerics/arrays.js';
import { clamp } from '../../numerics/geometry.js';
import { sumRandomWaves } from '../../numerics/random.js';
import type { Patch } from '../shared/description.js';
import type { Settings } from '../shared/model.js';
import * as pattern from '../shared/pattern.js';
import { addAround, type Basin } from './grid.js';
import type { Vector } from './mesh/mesh.js';

const RANDOM_WAVES = 32;

/** Adds a patch, whose edge is a ramp one spacing wide. */
function addPatch(out: Float64Array, basin: Basin, nodes: readonly Vector[], patch: Patch): void {
  const { x, y, value, aspect = 1 } = patch;
  const radius = patch.radius * basin.unit;
  const stretch = Math.sqrt(aspect);
  const reach = (radius + basin.spacing) * Math.max(stretch, 1 / stretch);
  const distance = pattern.createPatchDistance(patch);
  const ramp = (dx: number, dy: number) => clamp(0.5 + (radius - distance(dx, dy)) / basin.spacing, 0, 1);
  addAround(out, nodes, basin.frameAt(x, y), reach, (dx, dy) => value * ramp(dx, dy));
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

/** Sets the vorticity at the nodes, in an array of zeros. */
export function fillInitial(out: Float64Array, basin: Basin, nodes: Vector[], settings: Settings): void {
  const { initial, seed } = settings;
  if (initial.kind === 'patches') for (const patch of initial.patches) addPatch(out, basin, nodes, patch);
  if (initial.kind === 'grid') {
    const interpolate = basin.layout.kind === 'globe' ? pattern.periodicGridPattern : pattern.gridPattern;
    const field = interpolate(initial, basin.extent);
    out.set(nodes.map((node) => field(...basin.toCoordinates(node))));
  }
  if (initial.kind === 'random') {
    const field = createRandomField(basin, initial.peakWavenumber ?? pattern.DEFAULT_PEAK_WAVENUMBER, seed);
    out.set(nodes.map((node) => field(...node)));
    const gain = (initial.amplitude ?? pattern.DEFAULT_PEAK_VORTICITY) / maxAbs(out);
    for (let i = 0; i < out.length; i++) out[i] *= gain;
  }
}
