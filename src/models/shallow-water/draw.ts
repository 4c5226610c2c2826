import type { Floats } from '../../kernels/waves/wave-kernels.js';
import { curveOf, curvesThrough, type Extent } from '../../numerics/geometry.js';
import type { GridField } from '../../numerics/fields/scalar-field.js';
import type { DisplayList, Mark, Velocity } from '../../display/display-list.js';
import type { Layout } from '../../display/layout.js';
import type { DrawRequest } from '../shared/model.js';
import { DerivedFields } from './fields/derived.js';
import { CORNER, MIDDLE, type Mesh } from './grid.js';
import { findWaveSpeed } from './solver/planet.js';
import type { GridState } from './state.js';
import { findTouchRadius } from './stroke.js';
import type { DiscreteSystem } from './solver/discrete-system.js';

const KILOMETRE = 1000;

/** A plane at least this long is a map, and gets axes. */
const MAP_LENGTH = 100 * KILOMETRE;

/** A push gives this share of the wave speed in moving its own radius. */
const PUSH = 0.08;

/** The colours end at the peak of a field or at this many times its root mean square, whichever is less. */
const MOST_DEVIATIONS = 10;

/** A surface that crosses the colours in this share of the length is lit as a slope of one. */
const STEEP = 0.05;

/** The colours of land, from wet sand to hilltop, and the heights between which they run, as shares of the depth. */
const LAND = {
  stops: ['#b9a274', '#e6d5a3', '#8fae62', '#4d8248', '#3b6240', '#8b8672'],
  from: -0.05,
  to: 0.6,
} as const;

/** The number of isolines of the bottom in one mean depth. */
const BOTTOM_ISOLINES = 8;

/** Meridians and parallels, every 30 degrees. */
const GRATICULE = curvesThrough(
  ...Array.from({ length: 12 }, (_, m) => Array.from({ length: 41 }, (_, k) => [30 * m, 4 * k - 80])),
  ...[-60, -30, 0, 30, 60].map((y) => Array.from({ length: 91 }, (_, k) => [4 * k, y])),
);

export function createLayout({ mesh, params }: DiscreteSystem): Layout {
  const touch = { radius: findTouchRadius(mesh), speed: PUSH * findWaveSpeed(params) };
  if (mesh.isSphere) return { kind: 'globe', centre: { x: 0, y: 35 }, touch };
  return { kind: 'plane', extent: mesh.extent, axes: params.length >= MAP_LENGTH, touch };
}

/** The largest |value - centre|, capped at MOST_DEVIATIONS times its root mean square. */
function measureReach({ data }: GridField, centre: number): number {
  let peak = 0;
  let squares = 0;
  for (let k = 0; k < data.length; k++) {
    const distance = Math.abs(data[k] - centre);
    if (distance > peak) peak = distance;
    squares += distance * distance;
  }
  return Math.min(peak, MOST_DEVIATIONS * Math.sqrt(squares / data.length));
}

/** The box round the cells that pass a test, with a margin, if any do. Painting is kept to it. */
function findBox(mesh: Mesh, passes: (k: number) => boolean): Extent | undefined {
  const { columns, rows } = mesh;
  let [west, east, south, north] = [columns, -1, rows, -1];
  for (let j = 0; j < rows; j++) {
    const first = mesh.index(0, j);
    let [from, to] = [0, columns - 1];
    while (from < columns && !passes(first + from)) from++;
    if (from === columns) continue;
    while (!passes(first + to)) to--;
    west = Math.min(west, from);
    east = Math.max(east, to);
    south = Math.min(south, j);
    north = j;
  }
  if (east < 0) return undefined;
  return {
    xMin: mesh.x(Math.max(west - 2, 0)),
    xMax: mesh.x(Math.min(east + 3, columns)),
    yMin: mesh.y(Math.max(south - 2, 0)),
    yMax: mesh.y(Math.min(north + 3, rows)),
  };
}

/** Smooths away the two-cell ripples of a shore that moves from cell to cell. */
function smoothRipples(mesh: Mesh, values: Floats): Float64Array {
  const corners = mesh.fillHalo(mesh.average(values, MIDDLE, CORNER), CORNER);
  return mesh.fillHalo(mesh.average(corners, CORNER, MIDDLE), MIDDLE);
}

/** Dry land where ground can dry, and otherwise the isolines of the bottom. */
function drawGround(fields: DerivedFields): Mark[] {
  const { bottom } = fields;
  const { mesh, params, canDry } = fields.system;
  const { depth, length } = params;
  const within = (values: Floats, extent: Extent): GridField => ({ ...mesh.toField(values, MIDDLE), extent });
  if (canDry) {
    const dryness = smoothRipples(mesh, fields.findWetness());
    for (let k = 0; k < dryness.length; k++) dryness[k] *= -1;
    const box = findBox(mesh, (k) => dryness[k] > 0);
    if (!box) return [];
    const palette = { stops: LAND.stops, range: [LAND.from * depth, LAND.to * depth] as const };
    const relief = mesh.isSphere ? 0 : (STEEP * length) / depth;
    return [{ kind: 'field', field: within(bottom, box), where: within(dryness, box), palette, relief }];
  }
  const interval = depth / BOTTOM_ISOLINES;
  const box = findBox(mesh, (k) => Math.abs(bottom[k] + depth) > interval / 4);
  if (!box) return [];
  const field = within(bottom, box);
  return [{ kind: 'isolines', field, interval, offset: interval / 2, colour: '#e6d5a3', opacity: 0.55 }];
}

/** The graticule of a globe; or the equator and the axes of a plane, if it has them. */
function drawGuides({ mesh, params }: DiscreteSystem): Mark[] {
  if (mesh.isSphere) return [{ kind: 'line', curves: GRATICULE, colour: 'ink', opacity: 0.14 }];
  const { xMin, xMax, yMin, yMax } = mesh.extent;
  const marks: Mark[] = [];
  const y = -params.coriolis / params.beta;
  if (Math.abs(y) < yMax) {
    const curves = curvesThrough([xMin, xMax].map((x) => [x, y]));
    marks.push(
      { kind: 'line', curves, colour: 'ink', opacity: 0.4, dash: 6 },
      { kind: 'text', caption: 'equator', x: 0.98 * xMin, y, align: 'left', row: -0.7 },
    );
  }
  if (params.length < MAP_LENGTH) return marks;
  const axis = (along: 'x' | 'y', at: number, half: number): Mark => {
    const values = [-half / KILOMETRE, half / KILOMETRE] as const;
    return { kind: 'axis', along, at, ends: [-half, half], values, caption: 'km' };
  };
  const curves = curveOf([xMin, xMax, xMax], [yMax, yMax, yMin]);
  return [...marks, { kind: 'line', curves, colour: 'faint' }, axis('x', yMin, xMax), axis('y', xMin, yMax)];
}

/** The velocity, masked to the water where ground can dry. */
export function buildVelocity(fields: DerivedFields): Velocity & { u: GridField; v: GridField } {
  const { mesh, canDry } = fields.system;
  const where = canDry ? mesh.toField(fields.findWetness(), MIDDLE) : undefined;
  return { u: fields.buildField('u'), v: fields.buildField('v'), where, scale: mesh.step / mesh.spacing };
}

/** The mark of one field, hill-shaded if it is the surface, and the range of its colours. */
export function drawField(fields: DerivedFields, name: string) {
  const { mesh, params, canDry } = fields.system;
  const field =
    canDry && name === 'height'
      ? mesh.toField(smoothRipples(mesh, fields.findSurface()), MIDDLE)
      : fields.buildField(name);
  const centre = name === 'pv' && !mesh.isSphere ? (params.spin * params.coriolis) / params.depth : 0;
  const reach = measureReach(field, centre);
  const spread = Math.max(reach, 1e-6 * Math.abs(centre));
  const relief = name === 'height' && !mesh.isSphere && reach > 0 ? (STEEP * params.length) / reach : 0;
  const range: DisplayList['range'] = centre === 0 ? reach : [centre - spread, centre + spread];
  return { mark: { kind: 'field', field, relief } as const, range };
}

export function draw(grid: GridState, { field: name, overlays, fraction }: DrawRequest): DisplayList {
  const fields = new DerivedFields(grid.system, grid.interpolate(fraction));
  return grid.system.mesh.withScratch(() => {
    const { mark, range } = drawField(fields, name);
    return {
      marks: [mark, ...drawGround(fields), ...drawGuides(grid.system)],
      range,
      velocity: overlays.includes('trails') ? [buildVelocity(fields)] : undefined,
    };
  });
}
