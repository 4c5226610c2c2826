/* Pictures for the WebGL painter that are made up, and whose exact values are known. */
import { pixelOf } from '../../src/display/colour-maps.js';
import { Projection } from '../../src/display/projection.js';
import { OVERLAP } from '../../src/numerics/fields/periodic-field.js';
import { withId } from '../../src/numerics/fields/scalar-field.js';
import { curveOf } from '../../src/numerics/geometry.js';
import { nearestImage, PERIOD } from '../../src/numerics/periodic.js';

const extent = { xMin: -Math.PI, xMax: Math.PI, yMin: -Math.PI, yMax: Math.PI };
const NO_INSET = { line: 0, sides: 0, bottom: 0 };
const tabulate = (length, entry) => Float32Array.from({ length }, (_, k) => entry(k));

/** The red and green of a colour count its place, so a picture gives levels from -2 to 2 in steps of 1 / 4096. */
const COUNTING = { colours: new Int32Array(16385).map((_, k) => k | 0xff000000), low: -2, high: 2 };
const GREYS = { colours: new Int32Array(256).map((_, k) => (k * 0x10101) | 0xff000000), low: -2, high: 2 };

function pictureOf(kind, marks, palette, { width, height, ...view }) {
  const projection = new Projection({ kind, extent }, view, { width, height }, NO_INSET);
  const css = (colour) => (colour.startsWith('#') ? colour : '#000');
  return { projection, marks, palette, scale: 1, css, pixel: (colour) => pixelOf(css(colour)) };
}

/** Polygons, each a list of [x, y], as a field that is 1 on their left. `area` is that of the part where it is 1. */
export function showLevels(kind, polygons, area, view) {
  const repeats = kind === 'periodic' ? OVERLAP : 0;
  const nodes = polygons.flatMap((polygon) =>
    [...polygon, ...polygon, ...polygon].slice(0, polygon.length + repeats),
  );
  const start = new Int32Array(polygons.length + 1);
  polygons.forEach((polygon, c) => (start[c + 1] = start[c] + polygon.length + repeats));
  const [x, y] = [0, 1].map((axis) => Float64Array.from(nodes, (node) => node[axis]));
  const curves = { x, y, start, count: polygons.length, length: x.length, rise: 0, mean: area / PERIOD ** 2 };
  const field = repeats
    ? { kind, sharp: { contours: curves, jump: 1 } }
    : { kind: 'contours', curves, jump: 1, base: 0 };
  return pictureOf(kind, [{ kind: 'field', field }], COUNTING, view);
}

export const circle = (x, y, radius, nodes, way = 1) =>
  Array.from({ length: nodes }, (_, k) => {
    const angle = (way * PERIOD * (k + 0.3)) / nodes;
    return [x + radius * Math.cos(angle), y + radius * Math.sin(angle)];
  });

/** The part of a polygon on one side of a line along an axis (Sutherland and Hodgman). */
function cut(polygon, axis, limit, side) {
  return polygon.flatMap((to, k) => {
    const from = polygon.at(k - 1);
    const [a, b] = [from, to].map((point) => side * (point[axis] - limit));
    const crossing = a < 0 !== b < 0 ? [from.map((value, m) => value + ((to[m] - value) * a) / (a - b))] : [];
    return b < 0 ? crossing : [...crossing, to];
  });
}

export const areaOf = (polygon) =>
  polygon.reduce((sum, [x, y], k) => sum + (polygon.at(k - 1)[0] * y - polygon.at(k - 1)[1] * x) / 2, 0);

/** The share of each pixel that a polygon less than half a period across covers, bottom row first. */
export function exactLevels(polygon, { layout, window: { left, bottom, dx, dy, width, height } }) {
  const [x0, y0] = polygon[0];
  const near = layout.kind === 'periodic' ? nearestImage : (offset) => offset;
  return tabulate(width * height, (k) => {
    const [west, south] = [
      near(left + (k % width) * dx - x0),
      near(bottom + Math.floor(k / width) * dy - y0),
    ];
    const inPixels = polygon.map(([x, y]) => [(x - x0 - west) / dx, (y - y0 - south) / dy]);
    return areaOf(cut(cut(cut(cut(inPixels, 0, 0, 1), 0, 1, -1), 1, 0, 1), 1, 1, -1));
  });
}

/** The radii between which `showRings` puts its filaments, round a corner of the periodic square. */
const [INNER, OUTER] = [1.5, 2];

/** Circles that run in turn one way and the other: filaments far thinner than a pixel. */
export function showRings(count, nodes, view) {
  const rings = Array.from({ length: count }, (_, c) =>
    circle(3, -3, OUTER - ((OUTER - INNER) * c) / count, nodes + (c % 7), c % 2 ? -1 : 1),
  );
  const area = rings.reduce((sum, ring) => sum + areaOf(ring), 0);
  return { picture: showLevels('periodic', rings, area, view), area };
}

/** The largest |level| clear of the rings, where it should be 0, and the integral of the level. */
export function measureRings(levels, { window: { left, bottom, dx, width } }) {
  let [stray, sum] = [0, 0];
  levels.forEach((level, k) => {
    const [x, y] = [left + ((k % width) + 0.5) * dx, bottom + (Math.floor(k / width) + 0.5) * dx];
    const radius = Math.hypot(nearestImage(x - 3), nearestImage(y + 3));
    if (radius < INNER - dx || radius > OUTER + dx) stray = Math.max(stray, Math.abs(level));
    sum += level;
  });
  return { stray, area: sum * dx * dx };
}

/** The marks and options that no scene has, each in a picture of its own. */
export function showRareMarks(view) {
  const grid = { kind: 'grid', extent, width: 7, height: 5, data: tabulate(35, (k) => Math.sin(k * k)) };
  const bent = withId({
    x: tabulate(35, (k) => 0.9 * ((k % 7) - 3)),
    y: tabulate(35, (k) => Math.floor(k / 7) - 2 + 0.4 * Math.sin(k % 7)),
  });
  const mapped = { ...grid, kind: 'mapped', geometry: bent };
  const [x, y] = [0, 1].map((axis) => circle(0, 0, 2, 9).map((node) => node[axis]));
  const contours = { kind: 'contours', curves: curveOf(x, y), jump: [-0.7], base: 0.2 };
  const line = { kind: 'line', curves: curveOf(x, y), colour: '#ffffff', width: 5, opacity: 0.5 };
  const fill = { kind: 'fill', curves: curveOf(x, y), colour: '#ff8000', opacity: 0.5 };
  const lattice = { x: -3, y: -2.5, dx: 0.8, dy: 1.1 };
  const marks = {
    wrapped: [{ kind: 'field', field: { ...grid, wrapX: true, wrapY: true, lattice } }],
    blocky: [{ kind: 'field', field: { ...grid, blocky: true } }],
    sum: [
      { kind: 'field', field: { kind: 'sum', parts: [contours, { kind: 'sum', parts: [mapped, grid] }] } },
    ],
    'one isoline': [
      { kind: 'isolines', field: grid, interval: Infinity, offset: 0.3, colour: '#ffffff', width: 3 },
    ],
    'closed dashes': [{ ...line, closed: true, dash: 9 }],
    gap: [{ ...line, closed: true, curves: curveOf(x.with(3, NaN), y) }],
    'valued dots': [{ kind: 'dots', x, y: y.with(2, NaN), radius: 20, colour: x, opacity: 0.8 }],
    'order of strokes': ['#ff0000', '#00ff00', '#0000ff', '#ffff00', '#00ffff', '#ff00ff'].map(
      (colour, k) => ({
        ...line,
        colour,
        width: 30 - 5 * k,
      }),
    ),
    'overlapping fills': [
      fill,
      {
        ...fill,
        colour: '#0080ff',
        curves: curveOf(
          y.map((v) => v + 1),
          x,
        ),
      },
    ],
  };
  return Object.entries(marks).map(([name, list]) => [name, pictureOf('plane', list, GREYS, view)]);
}
