import { Box } from '../../../contours/walls/box.js';
import { curvesThrough, type Curves, type Extent } from '../../../numerics/geometry.js';
import { boundsOf, signedArea } from '../../../numerics/polygon.js';
import { withId, type Geometry, type ScalarField } from '../../../numerics/fields/scalar-field.js';
import type { Progress } from '../../shared/model.js';
import { sameData } from '../../../plain-data.js';
import { resampleField, type Domain } from '../../shared/sample-field.js';
import type { StratifiedParams } from '../description.js';
import { refuseCrowded, solveConformalMap, type ConformalMap } from '../map/conformal-map.js';
import { Grid } from '../grid.js';
import { Poisson } from './poisson.js';
import { solveThroughflow, type Throughflow } from './throughflow.js';

/**
 * At a sharp edge the flow has no finite speed. For transport, no cell has less than this share of the median area,
 * which blunts the edge and keeps the time step up.
 */
const SMALLEST_CELL = 0.01;

/** On a wall right beside such an edge, the velocity takes |f'|² to be at least this share of the mean conformal factor. */
const LEAST_WALL_FACTOR = 0.25;

/** The ground reaches this share of the basin's shorter side beyond it. */
const GROUND = 0.04;

/** The conformal factor must integrate to the area to within this share. */
const AREA_TOLERANCE = 0.1;

/** Pixels along the longer side of the table of the inverse map, from the basin to the grid. */
const INVERSE_SIDE = 512;

/** The grid, the Poisson solver and the outline of a basin, which depend only on its shape and the resolution. */
export class Basin {
  readonly grid: Grid;
  readonly box: Box;
  readonly poisson: Poisson;
  readonly domain: Required<Domain>;
  /** The picture, and the part of it that is not water. */
  readonly frame: Extent;
  readonly ground: Curves;
  /** 1 in the basin, and 0 outside. */
  readonly mask: ScalarField;
  readonly area: number;
  /** The area of each cell for transport: the conformal factor, held above the floor of `SMALLEST_CELL`. */
  readonly capacity: Float64Array;
  /** The side of the smallest cell: the square root of the least capacity. */
  readonly smallestCell: number;
  private readonly geometry: Geometry;
  private readonly sides: readonly number[];
  private inverse?: ReturnType<typeof resampleField>[];

  constructor(map: ConformalMap, columns: number, rows?: number) {
    const grid = (this.grid = new Grid(map, columns, rows));
    this.geometry = withId({ x: grid.x, y: grid.y });
    this.box = new Box(columns, grid.rows);
    this.poisson = new Poisson(grid);
    this.sides = map.sides;
    this.area = signedArea(map.polygon);
    const missed = Math.abs(1 - grid.integrate(() => 1) / this.area);
    const why = `at resolution ${columns} the grid misses ${Math.round(100 * missed)}% of its area`;
    if (!(missed < AREA_TOLERANCE)) throw refuseCrowded(why);
    const extent = boundsOf(map.polygon);
    const shape = (extent.xMax - extent.xMin) / (extent.yMax - extent.yMin);
    const [width, height] = [shape, 1 / shape].map((ratio) => Math.ceil(columns * Math.min(ratio, 1) - 1e-6));
    this.domain = { extent, width, height, clip: curvesThrough(map.polygon) };
    this.mask = { kind: 'contours', curves: this.domain.clip, jump: 1, base: 0 };
    const margin = GROUND * Math.min(extent.xMax - extent.xMin, extent.yMax - extent.yMin);
    const [xMin, xMax] = [extent.xMin - margin, extent.xMax + margin];
    const [yMin, yMax] = [extent.yMin - margin, extent.yMax + margin];
    this.frame = { xMin, xMax, yMin, yMax };
    const border = [xMin, xMin, xMax, xMax].map((x, k) => [x, [yMin, yMax, yMax, yMin][k]]);
    this.ground = curvesThrough(border, map.polygon);
    const sorted = grid.factor.toSorted();
    const floor = SMALLEST_CELL * sorted[sorted.length >> 1];
    this.capacity = grid.factor.map((factor) => Math.max(factor, floor));
    this.smallestCell = Math.sqrt(Math.max(sorted[0], floor));
  }

  /** Copies values at the nodes into a field. */
  toField(values: Float64Array): Extract<ScalarField, { kind: 'mapped' }> {
    const { grid, geometry } = this;
    return { kind: 'mapped', geometry, width: grid.pitch, height: grid.rows + 1, data: values.slice() };
  }

  /** Where the grid's edge cuts across a vertex, the water beyond it has the value of the nearest node on the walls. */
  findNearestWallNode(x: number, y: number): number {
    const { grid } = this;
    let [nearest, least] = [0, Infinity];
    for (const { node } of grid.walls) {
      const squared = (grid.x[node] - x) ** 2 + (grid.y[node] - y) ** 2;
      if (squared < least) [nearest, least] = [node, squared];
    }
    return nearest;
  }

  /** The irrotational flow that has these fluxes through the sides, numbered as in `params.polygon`. */
  computeThroughflow(fluxes: readonly number[]): Throughflow {
    const anticlockwise = this.sides.map((side) => fluxes[side]);
    return solveThroughflow(this.grid, this.poisson, anticlockwise);
  }

  /** The column and row of a point, to within a pixel, or NaN outside the basin. */
  locate(x: number, y: number): [column: number, row: number] {
    const { grid, domain } = this;
    const { xMin, xMax, yMin, yMax } = domain.extent;
    const pixels = Math.ceil((INVERSE_SIDE * domain.width) / grid.columns);
    this.inverse ??= [(k: number) => k % grid.pitch, (k: number) => Math.floor(k / grid.pitch)].map((place) =>
      resampleField(this.toField(grid.x.map((_, k) => place(k))), domain, pixels),
    );
    const [columns, rows] = this.inverse;
    if (!(x >= xMin && x < xMax && y >= yMin && y < yMax)) return [NaN, NaN];
    const at =
      Math.floor((rows.height * (y - yMin)) / (yMax - yMin)) * pixels +
      Math.floor((pixels * (x - xMin)) / (xMax - xMin));
    return [columns.data[at], rows.data[at]];
  }

  /** The velocity in the basin at every node (Dritschel et al. 2023, eq. 11 and 12). */
  computeVelocity(psi: Float64Array, through: Throughflow): { u: Float64Array; v: Float64Array } {
    const { columns, rows, pitch, aspect, factor, x, y, slopeX, slopeY } = this.grid;
    const [u, v] = [through.u.slice(), through.v.slice()];
    const derivative = (k: number, stride: number, index: number, count: number): number =>
      differentiate(psi, k, stride, index, count) -
      through.v[k] * differentiate(x, k, stride, index, count) +
      through.u[k] * differentiate(y, k, stride, index, count);
    for (let j = 0, k = 0; j <= rows; j++) {
      for (let i = 0; i <= columns; i++, k++) {
        const east = derivative(k, 1, i, columns);
        const north = derivative(k, pitch, j, rows) / aspect;
        const least = (LEAST_WALL_FACTOR * factor[k]) / aspect;
        const squared = Math.max(slopeX[k] ** 2 + slopeY[k] ** 2, least);
        u[k] -= (north * slopeX[k] + east * slopeY[k]) / squared;
        v[k] += (east * slopeX[k] - north * slopeY[k]) / squared;
      }
    }
    return { u, v };
  }
}

/** The derivative, to second order, at the node `index` of a line of `count` cells. */
function differentiate(
  values: Float64Array,
  k: number,
  stride: number,
  index: number,
  count: number,
): number {
  if (index > 0 && index < count) return (values[k + stride] - values[k - stride]) / 2;
  const inwards = index === 0 ? stride : -stride;
  return (Math.sign(inwards) * (4 * values[k + inwards] - values[k + 2 * inwards] - 3 * values[k])) / 2;
}

/** The last map and basin are cached, since a run that restarts asks for them again. */
let last: { shape: unknown; map: ConformalMap; basin?: Basin } | undefined;

export function buildBasin(
  { polygon, corners }: StratifiedParams,
  resolution: number,
  progress?: Progress,
): Basin {
  const shape = [polygon, corners];
  if (!last || !sameData(last.shape, shape)) {
    // The grid takes about as long as the prevertices do.
    last = { shape, map: solveConformalMap(polygon, corners, (share) => progress?.(share / 2)) };
  }
  if (last.basin?.grid.columns !== resolution) last.basin = new Basin(last.map, resolution);
  progress?.(1);
  return last.basin;
}
