import type { DisplayList } from '../../src/display/display-list.js';
import { mapData } from '../../src/display/map-data.js';
import type { SharedArray } from '../render-protocol.js';

/** Puts back the arrays that a `ListPacker` has only named. It must see every keyframe, in order. */
export class ListUnpacker {
  private shared = new Map<number, SharedArray['values']>();

  unpack(lists: readonly DisplayList[]): readonly DisplayList[] {
    const previous = this.shared;
    this.shared = new Map();
    return mapData(lists, (item) => {
      if (!('sharedId' in item)) return undefined;
      const { sharedId, values = previous.get(sharedId) } = item as SharedArray;
      this.shared.set(sharedId, values);
      return values;
    });
  }
}
