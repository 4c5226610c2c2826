/* Stacks of known shapes, and their pictures. */
import { Projection } from '../../src/display/projection.js';
import { OVERLAP } from '../../src/numerics/fields/periodic-field.js';

const extent = { xMin: -Math.PI, xMax: Math.PI, yMin: -Math.PI, yMax: Math.PI };

/** Contours from lists of [x, y], each with the shift that takes it back to its start. */
export function contoursThrough(curves, { mean = 0, rise = 0 } = {}) {
  const lists = curves.map(({ nodes, shift = [0, 0] }) => [
    ...nodes,
    ...nodes.slice(0, OVERLAP).map(([x, y]) => [x + shift[0], y + shift[1]]),
  ]);
  const [x, y] = [0, 1].map((axis) => Float64Array.from(lists.flat(), (node) => node[axis]));
  const start = Int32Array.from([0, ...lists.map((_, c) => lists.slice(0, c + 1).flat().length)]);
  return { x, y, start, length: x.length, count: lists.length, mean, rise };
}

/** A field that is `sign` inside each of some discs. */
export function discs(...list) {
  const curves = list.map(({ x = 0, y = 0, radius, sign = 1 }) => ({
    nodes: Array.from({ length: 128 }, (_, k) => (sign * k * Math.PI) / 64).map((angle) => [
      x + radius * Math.cos(angle),
      y + radius * Math.sin(angle),
    ]),
  }));
  const mean = list.reduce((sum, { radius, sign = 1 }) => sum + (sign * radius ** 2) / (4 * Math.PI), 0);
  return { sharp: { contours: contoursThrough(curves, { mean }), jump: 1 } };
}

/** Evenly spaced layers from a height of 3 down to 0, or one plate at 3. */
export function stackOf(count, fieldAt, more) {
  const heights = Array.from({ length: count }, (_, l) => 3 * (1 - l / (count - 1 || 1)));
  return { kind: 'stack', fields: heights.map(fieldAt), heights, scale: 1, ...more };
}

/** What `paintList` takes. */
export function showStack(mark, { side = 240, view, range = [-2, 2], ...look } = {}) {
  const layout = { kind: 'solid', extent, zMin: 0, zMax: 3, touchZ: 3, turn: 0, tilt: 20 };
  return {
    list: { marks: [mark], range },
    projection: new Projection(layout, view, { width: side, height: side }, { line: 0, sides: 0, bottom: 0 }),
    look: { colormap: 'ember', signed: true, rangeKey: '', contourLines: false, pace: 1, ...look },
  };
}

/** The red, green and blue where a point of the model is drawn. */
export function colourAt({ pixels, projection }, ...point) {
  const { x, y } = projection.toScreen(...point);
  return [...new Uint8Array(pixels.buffer, 4 * (Math.floor(y) * projection.window.width + Math.floor(x)), 3)];
}
