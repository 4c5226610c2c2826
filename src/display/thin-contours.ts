import { OVERLAP, type PeriodicContours } from '../numerics/fields/periodic-field.js';
import { PERIOD } from '../numerics/periodic.js';
import type { DisplayList } from './display-list.js';
import { mapData } from './map-data.js';

/** A node is left out if it is within this many pixels of the last that was kept. */
const CLOSEST_PIXELS = 0.7;

/** Contours with fewer nodes than this for each pixel across have few that close, and are not searched. */
const NODES_PER_PIXEL = 300;

/** The nodes that are kept, repeats included, and where each contour starts among them. */
interface Selection {
  readonly nodes: Int32Array;
  readonly start: Int32Array;
}

/**
 * Leaves out the nodes of periodic contours that a picture with so many `pixels` to a period cannot tell apart. The
 * lists are of one step, and all keep the same nodes, so that they can still be blended.
 */
export function thinContours(lists: readonly DisplayList[], pixels: number): DisplayList[] {
  const selections: Selection[] = [];
  return lists.map((list) => {
    let index = 0;
    return mapData(list, (item) => {
      if (Array.isArray(item) && typeof item[0] === 'number') return item as number[];
      if (!('rise' in item)) return undefined;
      const contours = item as PeriodicContours;
      if (contours.length < NODES_PER_PIXEL * pixels) return contours;
      return gather(contours, (selections[index++] ??= select(contours, (CLOSEST_PIXELS * PERIOD) / pixels)));
    });
  });
}

function select({ x, y, start, count, length }: PeriodicContours, closest: number): Selection {
  const nodes = new Int32Array(length);
  const starts = [0];
  for (let c = 0, kept = 0; c < count; c++) {
    const end = start[c + 1] - OVERLAP;
    // The first nodes are repeated at the end, so they stay.
    for (let k = start[c], last = k; k < end; k++) {
      const isApart = (x[k] - x[last]) ** 2 + (y[k] - y[last]) ** 2 >= closest * closest;
      if (isApart || k < start[c] + OVERLAP) nodes[kept++] = last = k;
    }
    for (let k = end; k < start[c + 1]; k++) nodes[kept++] = k;
    starts.push(kept);
  }
  return { nodes: nodes.subarray(0, starts[count]), start: Int32Array.from(starts) };
}

function gather(contours: PeriodicContours, { nodes, start }: Selection): PeriodicContours {
  const [x, y] = [contours.x, contours.y].map((all) => {
    const kept = new Float32Array(nodes.length);
    for (let k = 0; k < nodes.length; k++) kept[k] = all[nodes[k]];
    return kept;
  });
  return { ...contours, x, y, start, length: nodes.length };
}
