import { getConversion } from '../../../contours/contour-spectrum.js';
import type { WindowSampler } from '../../../contours/recontour.js';
import type { List, Spectrum } from '../../../kernels/kernels.js';
import type { PeriodicSpace } from '../../../kernels/periodic-space.js';
import { ensureLength } from '../../../numerics/arrays.js';
import { clamp } from '../../../numerics/geometry.js';
import { nearestImage, PERIOD } from '../../../numerics/periodic.js';
import type { Viewport } from '../../../numerics/spline.js';
import type { Patch } from '../../shared/description.js';

/** A patch's outline has this many nodes for each grid interval of its length, on top of a fixed number. */
const NODES_PER_INTERVAL = 4;
const FEWEST_NODES = 64;

function toEllipse({ x, y, radius, value, aspect = 1, angle = 0 }: Patch) {
  const [a, b] = [radius * Math.sqrt(aspect), radius / Math.sqrt(aspect)];
  return { x: nearestImage(x), y: nearestImage(y), a, b, cos: Math.cos(angle), sin: Math.sin(angle), value };
}

type Ellipse = ReturnType<typeof toEllipse>;

/** The range of x - centre in which the line `dy` above the centre is inside the ellipse, enlarged by `scale`. */
function findChord({ a, b, cos, sin }: Ellipse, dy: number, scale: number): [from: number, to: number] {
  const squaredReach = (a * sin) ** 2 + (b * cos) ** 2;
  const middle = (dy * cos * sin * (a * a - b * b)) / squaredReach;
  const half = (a * b * Math.sqrt(Math.max(scale * scale * squaredReach - dy * dy, 0))) / squaredReach;
  return [middle - half, middle + half];
}

/** The distance inside the edge, as (1 - r) / |grad r|. Its size is at least |1 - r| times the shorter semi-axis. */
function measureDepth({ a, b, cos, sin }: Ellipse, dx: number, dy: number): number {
  const along = (dx * cos + dy * sin) / a;
  const across = (dy * cos - dx * sin) / b;
  const r = Math.sqrt(along * along + across * across);
  return r === 0 ? Math.min(a, b) : ((1 - r) * r) / Math.sqrt((along / a) ** 2 + (across / b) ** 2);
}

/** Adds a patch to the pixels of a viewport. Only those near its edge need their depth measured. */
function addPatch(
  out: Float32Array,
  ellipse: Ellipse,
  { left, bottom, pixel, width, height }: Viewport,
): void {
  const { x, y, a, b, cos, sin, value } = ellipse;
  const reachX = Math.hypot(a * cos, b * sin) + pixel;
  const reachY = Math.hypot(a * sin, b * cos) + pixel;
  const blend = pixel / Math.min(a, b);
  const period = Math.round(PERIOD / pixel);
  const wrap = (index: number): number => ((index % period) + period) % period;
  const toColumn = (dx: number): number => Math.ceil((x + dx - left) / pixel - 0.5);
  for (let j = Math.floor((y - reachY - bottom) / pixel); bottom + j * pixel < y + reachY; j++) {
    if (wrap(j) >= height) continue;
    const row = wrap(j) * width;
    const dy = bottom + (j + 0.5) * pixel - y;
    const [from, to] = findChord(ellipse, dy, 1 + blend);
    const [firstFull, endFull] = findChord(ellipse, dy, Math.max(1 - blend, 0)).map(toColumn);
    const first = toColumn(Math.max(from, -reachX));
    const end = toColumn(Math.min(to, reachX));
    for (
      let i = first, column = wrap(first) | 0;
      i < end;
      i++, column = column + 1 < period ? column + 1 : 0
    ) {
      if (column >= width) continue;
      if (i >= firstFull && i < endFull) out[row + column] += value;
      else
        out[row + column] +=
          value * clamp(0.5 + measureDepth(ellipse, left + (i + 0.5) * pixel - x, dy) / pixel, 0, 1);
    }
  }
}

/** The patches, added where they overlap, with edges that blend across one pixel. */
export function createPatchSampler(patches: readonly Patch[]): WindowSampler {
  let out = new Float32Array(0);
  return (view) => {
    out = ensureLength(out, view.width * view.height).fill(0);
    for (const patch of patches) addPatch(out, toEllipse(patch), view);
    return out;
  };
}

/** The patches on the inversion grid, converted as contours are. */
export function fillPatchSpectrum(out: Spectrum, space: PeriodicSpace, patches: readonly Patch[]): void {
  const [xs, ys, jumps]: number[][] = [[], [], []];
  let mean = 0;
  for (const { x, y, a, b, cos, sin, value } of patches.map(toEllipse)) {
    const nodes = Math.ceil(FEWEST_NODES + (NODES_PER_INTERVAL * PERIOD * Math.max(a, b)) / space.spacing);
    const turn = (2 * Math.PI) / nodes;
    for (let k = -2; k < nodes + 2; k++) {
      const along = a * Math.cos(k * turn);
      const across = b * Math.sin(k * turn);
      xs.push(x + along * cos - across * sin);
      ys.push(y + along * sin + across * cos);
      jumps.push(k >= 0 && k < nodes ? value : 0);
    }
    mean += (value * Math.PI * a * b) / PERIOD ** 2;
  }
  const { kernels } = space;
  const lists = [xs, ys, jumps].map((values): List => {
    const list = kernels.allocate('list', values.length);
    kernels.write(list, values);
    return list;
  });
  getConversion(space).convert(out, { x: lists[0], y: lists[1], count: xs.length }, lists[2], mean);
  for (const list of lists) kernels.release(list);
}
