import type { SigmaParams } from '../description.js';

/** Past its ends, drawn terrain fades into the ridge over this share of the slice's width. */
const BLEND_WIDTH = 1 / 32;

/** A column's height is the mean of so many samples, so that a cliff cannot fall between columns. */
const SAMPLES = 4;

/** The coordinate of each panel. With `both`, the slice is two panels that hold the same experiment. */
export const listCoordinates = ({ coordinate }: SigmaParams) =>
  coordinate === 'both' ? (['sigma', 'step'] as const) : [coordinate];

/** The top of a path at x, or -Infinity beyond its ends. */
function findTop(path: readonly (readonly number[])[], x: number): number {
  let top = -Infinity;
  for (let k = 1; k < path.length; k++) {
    const [from, to] = [path[k - 1], path[k]];
    if ((x - from[0]) * (x - to[0]) > 0) continue;
    top = Math.max(top, from[1] + ((x - from[0]) / (to[0] - from[0]) || 0) * (to[1] - from[1]));
  }
  return top;
}

/** The height of the ground under each column, in metres. What is drawn in one panel is in the other too. */
export function buildGround(params: SigmaParams, columns: number): Float64Array {
  const { width, mountainHeight, mountainWidth, terrain } = params;
  const panels = listCoordinates(params).length;
  const panelWidth = width / panels;
  const places = terrain?.map(([x]) => x) ?? [];
  const [west, east] = [Math.min(...places), Math.max(...places)];

  const heightAt = (x: number): number => {
    const ridge = mountainHeight * 2 ** -(((2 * x - panelWidth) / mountainWidth) ** 2);
    if (!terrain) return ridge;
    const beyond = (place: number): number => Math.max(west - place, place - east, 0);
    const place = panels === 2 && beyond(x + panelWidth) < beyond(x) ? x + panelWidth : x;
    const drawn = Math.max(findTop(terrain, Math.min(Math.max(place, west), east)), 0);
    return ridge + (drawn - ridge) * Math.exp(-((beyond(place) / (BLEND_WIDTH * width)) ** 2));
  };
  return Float64Array.from({ length: columns }, (_, i) => {
    let sum = 0;
    for (let s = 0; s < SAMPLES; s++)
      sum += heightAt((((i % (columns / panels)) + (s + 0.5) / SAMPLES) * width) / columns);
    return sum / SAMPLES;
  });
}
