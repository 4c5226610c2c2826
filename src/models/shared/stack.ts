/* How the layers of a model are arranged in its picture of them all. */

/** Up to this many layers are drawn as separate plates. More are drawn as one solid. */
const MOST_PLATES = 3;

/** The layers of one stack mark: the index of the first, and the height of each. */
export interface LayerGroup {
  readonly first: number;
  readonly heights: Float64Array;
}

/** The height of the picture of `count` layers: `depth` for a solid, or room for plates that are `gap` apart. */
export const findStackHeight = (count: number, depth: number, gap: number): number =>
  count > MOST_PLATES ? depth : gap * (count - 1);

/** The groups from the bottom up, which is the order in which they are drawn. `interfaces` run down to 0. */
export function groupLayers(interfaces: ArrayLike<number>, height: number): LayerGroup[] {
  const last = interfaces.length - 2;
  const heights = Float64Array.from({ length: last + 1 }, (_, l) =>
    last < MOST_PLATES || l === 0 || l === last
      ? height * (1 - l / last)
      : (height * (interfaces[l] + interfaces[l + 1])) / 2 / interfaces[0],
  );
  if (last >= MOST_PLATES) return [{ first: 0, heights }];
  return Array.from(heights, (z, first) => ({ first, heights: Float64Array.of(z) })).reverse();
}
