/* What differs between a lake and a sphere. */
import { refuse } from '../../errors.js';
import { curvesThrough, type Extent } from '../../numerics/geometry.js';
import { DEGREE } from '../../numerics/orthographic.js';
import { boundsOf, findPolygonDefect, type Polygon, type Vertex } from '../../numerics/polygon.js';
import type { Mark } from '../../display/display-list.js';
import type { Layout } from '../../display/layout.js';
import type { LakeParams } from './description.js';
import { dot, minus, type Mesh, type Vector } from './mesh/mesh.js';
import { smoothOutline, measureAlong, placeShoreNodes } from './mesh/shore.js';
import { latticeInside, triangulateLake, triangulateSphere } from './mesh/triangulate.js';

/** A place in space, and the unit vectors east and north there. */
type Frame = Readonly<Record<'at' | 'east' | 'north', Vector>>;

export interface Basin {
  readonly layout: Layout;
  /** The extent of output fields. */
  readonly extent: Extent;
  /** The longer side, or the length of the equator. */
  readonly size: number;
  /** The usual side of a triangle. */
  readonly spacing: number;
  /** The length of one unit of y. */
  readonly unit: number;
  /** What is drawn under the water, and over it. */
  readonly under: readonly Mark[];
  readonly over: readonly Mark[];
  triangulate(): Mesh;
  frameAt(x: number, y: number): Frame;
  toCoordinates(node: Vector): Vertex;
  /** The Coriolis frequency over beta. */
  northing(node: Vector): number;
  /** The highest frequency of a Rossby wave, over beta. */
  rossbyFrequency(area: number): number;
}

const BESSEL_ZERO = 2.405;
const SMALLEST_LAKE = 0.01;

/** The greatest length of the shore, over the lake's longer side. */
const LONGEST_SHORE = 40;

/** The picture spans at least this, or each lake that a visitor drew in it would make the next one smaller. */
const SMALLEST_PICTURE = 1;

/** The default radius of a stroke, as a share of the picture. */
const STROKE_RADIUS = 0.04;

function resize({ xMin, xMax, yMin, yMax }: Extent, width: number, height: number): Extent {
  const [dx, dy] = [(width - (xMax - xMin)) / 2, (height - (yMax - yMin)) / 2];
  return { xMin: xMin - dx, xMax: xMax + dx, yMin: yMin - dy, yMax: yMax + dy };
}

function createLake(points: Polygon, curved: boolean, resolution: number): Basin {
  const bad = (allowed: string) => refuse('invalid-config', 'params.outline', points, allowed);
  const flaw = findPolygonDefect(points);
  if (flaw) throw bad(`a simple polygon. This one ${flaw}`);
  const outline = curved ? smoothOutline(points) : points;
  const bounds = boundsOf(outline);
  const [width, height] = [bounds.xMax - bounds.xMin, bounds.yMax - bounds.yMin];
  const size = Math.max(width, height);
  if (size < SMALLEST_LAKE) throw bad(`at least ${SMALLEST_LAKE} across`);
  if (measureAlong(outline)[outline.length] > LONGEST_SHORE * size)
    throw bad(`no more than ${LONGEST_SHORE} times as far round as it is across`);

  const spacing = size / resolution;
  const shore = placeShoreNodes(outline, spacing);
  try {
    triangulateLake(shore, []);
  } catch {
    throw bad(`an outline whose ${curved ? 'curved ' : ''}shores keep apart at resolution ${resolution}`);
  }
  const inner = latticeInside(shore, spacing);
  if (inner.length === 0) throw bad(`wide enough for a node of open water at resolution ${resolution}`);

  const picture = Math.max(size, SMALLEST_PICTURE);
  const room = (1.03 * picture) / size;
  const line = { kind: 'line', curves: curvesThrough(shore), closed: true } as const;
  return {
    layout: {
      kind: 'plane',
      extent: resize(bounds, room * width, room * height),
      touch: { radius: STROKE_RADIUS * picture, speed: 2 * STROKE_RADIUS * picture },
    },
    // A field's height follows from its width, so it is kept within twice that.
    extent: resize(bounds, Math.max(width, height / 2), height),
    size,
    spacing,
    unit: 1,
    under: [{ ...line, colour: 'ground', width: 14 }],
    over: [{ ...line, colour: 'faint', width: 2 }],
    triangulate: () => triangulateLake(shore, inner),
    frameAt: (x, y) => ({ at: [x, y, 1], east: [1, 0, 0], north: [0, 1, 0] }),
    toCoordinates: ([x, y]) => [x, y],
    northing: ([, y]) => y - (bounds.yMin + bounds.yMax) / 2,
    // 1 / 2K, where K² is the lowest eigenvalue of -∇². It is least in a circle, where K × radius is J0's first zero.
    rossbyFrequency: (area) => Math.sqrt(area / Math.PI) / (2 * BESSEL_ZERO),
  };
}

function createSphere(resolution: number): Basin {
  const parts = resolution / 4;
  return {
    layout: { kind: 'globe', centre: { x: 0, y: 55 }, touch: { radius: 6, speed: 0.2 } },
    extent: { xMin: -180, xMax: 180, yMin: -90, yMax: 90 },
    size: 2 * Math.PI,
    spacing: Math.sqrt((4 * Math.PI) / (5 * Math.sqrt(3))) / parts,
    unit: DEGREE,
    under: [],
    over: [],
    triangulate: () => triangulateSphere(parts),
    frameAt(longitude, latitude) {
      const [cos, sin] = [Math.cos(longitude * DEGREE), Math.sin(longitude * DEGREE)];
      const [r, z] = [Math.cos(latitude * DEGREE), Math.sin(latitude * DEGREE)];
      return { at: [r * cos, r * sin, z], east: [-sin, cos, 0], north: [-z * cos, -z * sin, r] };
    },
    toCoordinates: ([x, y, z]) => [Math.atan2(y, x) / DEGREE, Math.asin(z) / DEGREE],
    northing: ([, , z]) => z,
    rossbyFrequency: () => 1 / 2, // m / n(n + 1) at n = m = 1
  };
}

/** Throws if the outline cannot be meshed. */
export function createBasin({ geometry, outline, curved }: LakeParams, resolution: number): Basin {
  return geometry === 'sphere' ? createSphere(resolution) : createLake(outline, curved, resolution);
}

/** Adds a function of the offset from a place. On the sphere, offsets are those of the azimuthal equal-area map. */
export function addAround(
  out: Float64Array,
  nodes: readonly Vector[],
  { at, east, north }: Frame,
  reach: number,
  shape: (east: number, north: number) => number,
): void {
  for (let i = 0; i < nodes.length; i++) {
    const offset = minus(nodes[i], at);
    const distance = Math.sqrt(dot(offset, offset));
    if (distance > reach) continue;
    const bearing = Math.atan2(dot(offset, north), dot(offset, east));
    out[i] += shape(distance * Math.cos(bearing), distance * Math.sin(bearing));
  }
}
