/* What differs between a lake and a sphere. */
import { refuse } from '../../errors.js';
import { curvesThrough, type Extent } from '../../numerics/geometry.js';
import { DEGREE } from '../../numerics/orthographic.js';
import { boundsOf, findPolygonDefect, type Polygon, type Vertex } from '../../numerics/polygon.js';
import type { Mark } from '../../display/display-list.js';
import type { Layout } from '../../display/layout.js';
import type { LakeParams } from './description.js';
import { curveThrough, distancesAlong, shoreNodes } from './shore.js';
import {
  latticeInside,
  triangulateLake,
  triangulateSphere,
  type Triangulation,
  type Vector,
} from './triangulate.js';

/** A place in space, and the directions there. */
export interface Frame {
  readonly at: Vector;
  readonly east: Vector;
  readonly north: Vector;
}

export interface Basin {
  readonly layout: Layout;
  /** Of fields. */
  readonly extent: Extent;
  /** The longer side, or the way round the equator. */
  readonly size: number;
  /** The usual side of a triangle. */
  readonly spacing: number;
  /** The length of one unit of y. */
  readonly unit: number;
  /** What is drawn under the water, and over it. */
  readonly under: readonly Mark[];
  readonly over: readonly Mark[];
  triangulate(): Triangulation;
  frameAt(x: number, y: number): Frame;
  coordinatesOf(node: Vector): Vertex;
  /** The Coriolis frequency over beta. */
  northing(node: Vector): number;
}

const SMALLEST_LAKE = 0.01;

/** In longer sides of the lake. */
const LONGEST_SHORE = 40;

/** The picture spans at least this, or each lake that a visitor drew in it would make the next one smaller. */
const SMALLEST_PICTURE = 1;

/** A touch, as a share of the picture. */
const TOUCH = 0.04;

function resized({ xMin, xMax, yMin, yMax }: Extent, width: number, height: number): Extent {
  const [dx, dy] = [(width - (xMax - xMin)) / 2, (height - (yMax - yMin)) / 2];
  return { xMin: xMin - dx, xMax: xMax + dx, yMin: yMin - dy, yMax: yMax + dy };
}

function lake(points: Polygon, curved: boolean, resolution: number): Basin {
  const bad = (allowed: string) => refuse('invalid-config', 'params.outline', points, allowed);
  const flaw = findPolygonDefect(points);
  if (flaw) throw bad(`a simple polygon. This one ${flaw}`);
  const outline = curved ? curveThrough(points) : points;
  const bounds = boundsOf(outline);
  const [width, height] = [bounds.xMax - bounds.xMin, bounds.yMax - bounds.yMin];
  const size = Math.max(width, height);
  if (size < SMALLEST_LAKE) throw bad(`at least ${SMALLEST_LAKE} across`);
  if (distancesAlong(outline)[outline.length] > LONGEST_SHORE * size)
    throw bad(`no more than ${LONGEST_SHORE} times as far round as it is across`);

  const spacing = size / resolution;
  const shore = shoreNodes(outline, spacing);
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
      extent: resized(bounds, room * width, room * height),
      touch: { radius: TOUCH * picture, speed: 2 * TOUCH * picture },
    },
    // A field's height follows from its width, so it is kept within twice that.
    extent: resized(bounds, Math.max(width, height / 2), height),
    size,
    spacing,
    unit: 1,
    under: [{ ...line, colour: 'ground', width: 14 }],
    over: [{ ...line, colour: 'faint', width: 2 }],
    triangulate: () => triangulateLake(shore, inner),
    frameAt: (x, y) => ({ at: [x, y, 1], east: [1, 0, 0], north: [0, 1, 0] }),
    coordinatesOf: ([x, y]) => [x, y],
    northing: ([, y]) => y - (bounds.yMin + bounds.yMax) / 2,
  };
}

function sphere(resolution: number): Basin {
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
      const cos = Math.cos(longitude * DEGREE);
      const sin = Math.sin(longitude * DEGREE);
      const radius = Math.cos(latitude * DEGREE);
      const z = Math.sin(latitude * DEGREE);
      return {
        at: [radius * cos, radius * sin, z],
        east: [-sin, cos, 0],
        north: [-z * cos, -z * sin, radius],
      };
    },
    coordinatesOf: ([x, y, z]) => [Math.atan2(y, x) / DEGREE, Math.asin(z) / DEGREE],
    northing: ([, , z]) => z,
  };
}

/** Throws if the outline cannot be meshed. */
export function basinOf({ geometry, outline, curved }: LakeParams, resolution: number): Basin {
  return geometry === 'sphere' ? sphere(resolution) : lake(outline, curved, resolution);
}
