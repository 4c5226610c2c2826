/* Fields at the middles of cells, from their descriptions. */
import { maxAbs } from '../../../numerics/arrays.js';
import { DEGREE } from '../../../numerics/orthographic.js';
import { sumRandomWaves } from '../../../numerics/random.js';
import { FieldSampler } from '../../../numerics/fields/sampler.js';
import type { GridData, Initial, Patch } from '../../shared/description.js';
import { DEFAULT_PEAK_WAVENUMBER } from '../../shared/pattern.js';
import { MIDDLE, type Mesh, type Place } from '../grid.js';

/** The distance, in radii, at which a bump has fallen to a ten-millionth and is cut off. */
const REACH = 4;

const RANDOM = { waves: 48, shareOfDepth: 0.1 };

type Visitor = (k: number, value: number, i: number, j: number) => void;

/** Visits the points under a Gaussian bump, with its value, column and row at each. On the sphere its radius is in degrees of arc. */
export function forEachInBump(mesh: Mesh, [dx, dy]: Place, patch: Patch, visit: Visitor): void {
  const { x, y, radius, value, aspect = 1, angle = 0 } = patch;
  const { columns, rows, isSphere } = mesh;
  const [long, short] = [radius * Math.sqrt(aspect), radius / Math.sqrt(aspect)];
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const reach = REACH * Math.max(long, short);

  const offsets = Float64Array.from({ length: columns + 1 }, (_, i) =>
    mesh.nearestImage('x', mesh.x(i + dx) - x),
  );
  const [cosCentre, sinCentre] = [Math.cos(y * DEGREE), Math.sin(y * DEGREE)];
  for (let j = 0; j <= rows; j++) {
    const rise = mesh.nearestImage('y', mesh.y(j + dy) - y);
    if (Math.abs(rise) > reach) continue;
    const [cosHere, sinHere] = [Math.cos((y + rise) * DEGREE), Math.sin((y + rise) * DEGREE)];
    for (let i = 0; i <= columns; i++) {
      let east = offsets[i];
      let north = rise;
      if (isSphere) {
        // The azimuthal equidistant projection about the centre.
        const front = cosHere * Math.cos(east * DEGREE);
        east = cosHere * Math.sin(east * DEGREE);
        north = sinHere * cosCentre - front * sinCentre;
        const aside = Math.sqrt(east * east + north * north);
        const arc = Math.atan2(aside, sinHere * sinCentre + front * cosCentre) / DEGREE;
        east = aside > 0 ? (east * arc) / aside : arc;
        north = aside > 0 ? (north * arc) / aside : 0;
      }
      const squared = ((east * cos + north * sin) / long) ** 2 + ((north * cos - east * sin) / short) ** 2;
      if (squared < REACH * REACH) visit(mesh.index(i, j), value * Math.exp(-squared), i, j);
    }
  }
}

/** Plane waves in random directions: with whole wavenumbers on the plane, and through space on the sphere. */
function buildRandomField(mesh: Mesh, peakWavenumber: number, seed: number): Float64Array {
  const { xMax, yMax } = mesh.extent;
  const sum = sumRandomWaves(RANDOM.waves, seed, (draw) => {
    const size = Math.max(peakWavenumber * (0.5 + draw(0)), 1);
    const [turn, phase] = [1, 2].map((key) => 2 * Math.PI * draw(key));
    const up = mesh.isSphere ? 2 * draw(3) - 1 : 0;
    const [kx, ky] = [Math.cos(turn), Math.sin(turn)].map((part) => size * part * Math.sqrt(1 - up * up));
    if (mesh.isSphere) return { kx, ky, kz: size * up, phase };
    const whole = (k: number, half: number): number => (Math.round((k * half) / xMax) * Math.PI) / half;
    return { kx: whole(kx, xMax), ky: whole(ky, yMax), phase };
  });
  return mesh.sample(MIDDLE, (x, y) => {
    const ring = Math.cos(y * DEGREE);
    const across = mesh.isSphere ? ring * Math.cos(x * DEGREE) : x;
    const along = mesh.isSphere ? ring * Math.sin(x * DEGREE) : y;
    return sum(across, along, Math.sin(y * DEGREE));
  });
}

function resampleGrid(mesh: Mesh, { width, height, data }: GridData): Float64Array {
  const { columns, rows, extent, step } = mesh;
  const [wrapX, wrapY] = [mesh.xEdges === 'periodic', mesh.yEdges === 'periodic'];
  const cells = new FieldSampler().sample(
    { kind: 'grid', width, height, data, extent, wrapX, wrapY },
    { left: extent.xMin, bottom: extent.yMin, dx: step, dy: step, width: columns, height: rows },
    new Float32Array(columns * rows),
  );
  return mesh.tabulate((_, i, j) => (i < columns && j < rows ? cells[j * columns + i] : 0));
}

/** A described field, with its halo. A preset, like no field at all, gives zeros. */
export function buildShape(mesh: Mesh, field: Initial | null, depth: number, seed: number): Float64Array {
  if (field?.kind === 'grid') return mesh.fillHalo(resampleGrid(mesh, field), MIDDLE);
  if (field?.kind === 'random') {
    const { peakWavenumber = DEFAULT_PEAK_WAVENUMBER, amplitude = RANDOM.shareOfDepth * depth } = field;
    const values = mesh.fillHalo(buildRandomField(mesh, peakWavenumber, seed), MIDDLE);
    const gain = amplitude / maxAbs(values);
    return values.map((value) => gain * value);
  }
  const values = new Float64Array(mesh.size);
  for (const patch of field?.kind === 'patches' ? field.patches : [])
    forEachInBump(mesh, MIDDLE, patch, (k, value) => (values[k] += value));
  return mesh.fillHalo(values, MIDDLE);
}
