import { getConversion } from '../../../contours/contour-spectrum.js';
import type { WindowSampler } from '../../../contours/recontour.js';
import type { List, Spectrum } from '../../../kernels/kernels.js';
import type { PeriodicSpace } from '../../../kernels/periodic-space.js';
import { ensureLength } from '../../../numerics/arrays.js';
import { nearestImage, PERIOD } from '../../../numerics/periodic.js';
import type { Patch } from '../../shared/description.js';

/** A patch's outline has this many nodes for each grid interval of its length, on top of a fixed number. */
const NODES_PER_INTERVAL = 4;
const FEWEST_NODES = 64;

function toEllipse({ x, y, radius, value, aspect = 1, angle = 0 }: Patch) {
  const [a, b] = [radius * Math.sqrt(aspect), radius / Math.sqrt(aspect)];
  return { x: nearestImage(x), y: nearestImage(y), a, b, cos: Math.cos(angle), sin: Math.sin(angle), value };
}

/** The patches, added where they overlap, with edges that blend across one pixel. */
export function createPatchSampler(patches: readonly Patch[]): WindowSampler {
  let out = new Float32Array(0);
  return ({ left, bottom, pixel, width, height }) => {
    out = ensureLength(out, width * height).fill(0);
    for (const { x, y, a, b, cos, sin, value } of patches.map(toEllipse)) {
      const reachX = Math.hypot(a * cos, b * sin) + pixel;
      const reachY = Math.hypot(a * sin, b * cos) + pixel;
      const period = Math.round(PERIOD / pixel);
      const wrap = (index: number): number => ((index % period) + period) % period;
      for (let j = Math.floor((y - reachY - bottom) / pixel); bottom + j * pixel < y + reachY; j++) {
        if (wrap(j) >= height) continue;
        const dy = bottom + (j + 0.5) * pixel - y;
        for (let i = Math.floor((x - reachX - left) / pixel); left + i * pixel < x + reachX; i++) {
          const dx = left + (i + 0.5) * pixel - x;
          const along = (dx * cos + dy * sin) / a;
          const across = (dy * cos - dx * sin) / b;
          const r = Math.sqrt(along * along + across * across);
          // (1 - r) / |grad r| is the distance inside the edge.
          const depth =
            r === 0 ? Math.min(a, b) : ((1 - r) * r) / Math.sqrt((along / a) ** 2 + (across / b) ** 2);
          const cover = Math.min(0.5 + depth / pixel, 1);
          if (cover > 0 && wrap(i) < width) out[wrap(j) * width + wrap(i)] += value * cover;
        }
      }
    }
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
