import type { DisplayList } from '../../src/display/display-list.js';
import { mapData } from '../../src/display/map-data.js';
import type { SharedArray } from '../render-protocol.js';

/** A plain array of fewer numbers than this, such as a range, stays as it is. */
const SHORTEST_PACKED = 16;

/** A new buffer has this much more room than it needs, and a spare one serves if it has at most that much more. */
const HEADROOM = 1.25;
const MOST_WASTE = 4;
const MOST_SPARES = 4;

type Numbers = ArrayLike<number>;

const isPacked = (item: object): item is Numbers =>
  ArrayBuffer.isView(item) ||
  (Array.isArray(item) && item.length >= SHORTEST_PACKED && typeof item[0] === 'number');

/** Indices stay integers. All else goes in single precision, which is finer than any picture. */
const typeFor = (array: Numbers) =>
  array instanceof Int32Array || array instanceof Uint32Array ? Int32Array : Float32Array;

/**
 * Copies the arrays of display lists into one reusable buffer, which can be transferred. A mesh, and any other array
 * that lasts from one keyframe to the next, is sent once and then named. `ListUnpacker` is the other end.
 */
export class ListPacker {
  private readonly spares: ArrayBuffer[] = [];
  /** The arrays of the last keyframe, with their ids if they are shared. */
  private previous = new Map<Numbers, number | undefined>();
  private lastId = 0;

  pack(lists: readonly DisplayList[]): { lists: readonly DisplayList[]; buffer: ArrayBuffer } {
    const { previous } = this;
    const ids = new Map<Numbers, number | undefined>();
    const note = (item: object, isGeometry = false): unknown => {
      if ('id' in item)
        return Object.values(item).map((part: unknown) => mapData(part, (each) => note(each, true)));
      if (!isPacked(item)) return undefined;
      const isShared = isGeometry || previous.has(item);
      if (!ids.has(item)) ids.set(item, isShared ? (previous.get(item) ?? ++this.lastId) : undefined);
      return item;
    };
    mapData(lists, note);

    const words = [...ids].reduce((sum, [array, id]) => sum + (id ? 0 : array.length), 0);
    const buffer = this.takeBuffer(4 * words);
    const packed = new Map<object, Numbers | SharedArray>();
    let offset = 0;
    for (const [array, sharedId] of ids) {
      const Type = typeFor(array);
      if (sharedId) {
        packed.set(array, { sharedId, values: previous.get(array) ? undefined : new Type(array) });
      } else {
        const copy = new Type(buffer, offset, array.length);
        copy.set(array);
        packed.set(array, copy);
        offset += copy.byteLength;
      }
    }
    this.previous = ids;
    return { lists: mapData(lists, (item) => packed.get(item)), buffer };
  }

  /** Takes back a buffer that the other end has finished with. */
  recycle(buffer: ArrayBuffer): void {
    if (this.spares.push(buffer) > MOST_SPARES) this.spares.shift();
  }

  private takeBuffer(bytes: number): ArrayBuffer {
    const at = this.spares.findIndex(
      ({ byteLength }) => byteLength >= bytes && byteLength <= MOST_WASTE * bytes,
    );
    return at < 0 ? new ArrayBuffer(Math.ceil(HEADROOM * bytes)) : this.spares.splice(at, 1)[0];
  }
}
