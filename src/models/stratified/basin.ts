import { Box } from '../../contours/walls/box.js';
import { curvesThrough, type Curves, type Extent } from '../../numerics/geometry.js';
import { boundsOf, signedArea } from '../../numerics/polygon.js';
import { withId, type Geometry, type ScalarField } from '../../numerics/fields/scalar-field.js';
import type { Progress } from '../shared/model.js';
import { sameData } from '../../plain-data.js';
import { resampleField, type Domain } from '../shared/sample-field.js';
import type { StratifiedParams } from './description.js';
import { conformalMap, crowded, type ConformalMap } from './map/conformal-map.js';
import { Grid } from './map/grid.js';
import { Poisson } from './poisson.js';
import { throughflowOf, type Throughflow } from './throughflow.js';

/**
 * At a sharp edge the flow has no finite speed. For transport, no cell has less than this share of the median area,
 * which blunts the edge and keeps the time step up.
 */
const SMALLEST_CELL = 0.01;

/** On a wall right beside such an edge, the velocity is that for this share of the mean conformal factor there. */
const BLUNTEST = 0.25;

/** The ground reaches this share of the basin's shorter side beyond it. */
const GROUND = 0.04;

/** The conformal factor must integrate to the area to within this share. */
const MOST_MISSED = 0.1;

/** Pixels along the longer side of the table that finds a point of the basin on the grid. */
const FINDER_SIDE = 512;

/** All that follows from the shape of a basin and the resolution. */
export class Basin {
  readonly grid: Grid;
  readonly box: Box;
  readonly poisson: Poisson;
  readonly domain: Required<Domain>;
  /** The picture, and the part of it that is not water. */
  readonly frame: Extent;
  readonly ground: Curves;
  /** 1 in the basin, and 0 outside. */
  readonly water: ScalarField;
  readonly area: number;
  /** The conformal factor, held above its floor. */
  readonly capacity: Float64Array;
  /** The square root of the least capacity. */
  readonly finest: number;
  private readonly geometry: Geometry;
  private readonly sides: readonly number[];
  private finder?: ReturnType<typeof resampleField>[];

  constructor(map: ConformalMap, columns: number, rows?: number) {
    const grid = (this.grid = new Grid(map, columns, rows));
    this.geometry = withId({ x: grid.x, y: grid.y });
    this.box = new Box(columns, grid.rows);
    this.poisson = new Poisson(grid);
    this.sides = map.sides;
    this.area = signedArea(map.polygon);
    const missed = Math.abs(1 - grid.integral(() => 1) / this.area);
    if (!(missed < MOST_MISSED)) {
      throw crowded(`at resolution ${columns} the grid misses ${Math.round(100 * missed)}% of its area`);
    }
    const extent = boundsOf(map.polygon);
    const shape = (extent.xMax - extent.xMin) / (extent.yMax - extent.yMin);
    const [width, height] = [Math.min(shape, 1), Math.min(1 / shape, 1)].map((share) =>
      Math.ceil(columns * share - 1e-6),
    );
    this.domain = { extent, width, height, clip: curvesThrough(map.polygon) };
    this.water = { kind: 'contours', curves: this.domain.clip, jump: 1, base: 0 };
    this.frame = frameOf(extent);
    const { xMin, xMax, yMin, yMax } = this.frame;
    this.ground = curvesThrough(
      [
        [xMin, yMin],
        [xMin, yMax],
        [xMax, yMax],
        [xMax, yMin],
      ],
      map.polygon,
    );
    const sorted = grid.factor.toSorted();
    const floor = SMALLEST_CELL * sorted[sorted.length >> 1];
    this.capacity = grid.factor.map((factor) => Math.max(factor, floor));
    this.finest = Math.sqrt(Math.max(sorted[0], floor));
  }

  /** Copies values at the nodes into a field. */
  toField(values: Float64Array): ScalarField {
    const { grid, geometry } = this;
    return { kind: 'mapped', geometry, width: grid.pitch, height: grid.rows + 1, data: values.slice() };
  }

  /** Where the grid's edge cuts across a vertex, the water beyond it has the value of the nearest node on the walls. */
  nearestOnWall(values: Float64Array, x: number, y: number): number {
    const { grid } = this;
    let [nearest, least] = [0, Infinity];
    for (const { node } of grid.walls) {
      const squared = (grid.x[node] - x) ** 2 + (grid.y[node] - y) ** 2;
      if (squared < least) [nearest, least] = [node, squared];
    }
    return values[nearest];
  }

  /** For fluxes through the sides of the polygon as it was given. */
  throughflow(fluxes: readonly number[]): Throughflow {
    return throughflowOf(
      this.grid,
      this.poisson,
      this.sides.map((side) => fluxes[side]),
    );
  }

  /** The column and row of a point, to within a pixel. They are NaN outside the basin. */
  find(x: number, y: number): [column: number, row: number] {
    const { grid, domain } = this;
    const { xMin, xMax, yMin, yMax } = domain.extent;
    const pixels = Math.ceil((FINDER_SIDE * domain.width) / grid.columns);
    this.finder ??= [(k: number) => k % grid.pitch, (k: number) => Math.floor(k / grid.pitch)].map((place) =>
      resampleField(this.toField(grid.x.map((_, k) => place(k))), domain, pixels),
    );
    const [columns, rows] = this.finder;
    if (!(x >= xMin && x < xMax && y >= yMin && y < yMax)) return [NaN, NaN];
    const at =
      Math.floor((rows.height * (y - yMin)) / (yMax - yMin)) * pixels +
      Math.floor((pixels * (x - xMin)) / (xMax - xMin));
    return [columns.data[at], rows.data[at]];
  }

  /** The velocity in the basin at every node (Dritschel et al. 2023, eq. 11 and 12). */
  velocity(psi: Float64Array, through: Throughflow): { u: Float64Array; v: Float64Array } {
    const { columns, rows, pitch, aspect, x, y, slopeX, slopeY } = this.grid;
    const [u, v] = [through.u.slice(), through.v.slice()];
    const derivative = (k: number, stride: number, index: number, count: number): number =>
      difference(psi, k, stride, index, count) -
      through.v[k] * difference(x, k, stride, index, count) +
      through.u[k] * difference(y, k, stride, index, count);
    for (let j = 0, k = 0; j <= rows; j++) {
      for (let i = 0; i <= columns; i++, k++) {
        const east = derivative(k, 1, i, columns);
        const north = derivative(k, pitch, j, rows) / aspect;
        const squared = Math.max(slopeX[k] ** 2 + slopeY[k] ** 2, (BLUNTEST * this.grid.factor[k]) / aspect);
        u[k] -= (north * slopeX[k] + east * slopeY[k]) / squared;
        v[k] += (east * slopeX[k] - north * slopeY[k]) / squared;
      }
    }
    return { u, v };
  }
}

function frameOf({ xMin, xMax, yMin, yMax }: Extent): Extent {
  const margin = GROUND * Math.min(xMax - xMin, yMax - yMin);
  return { xMin: xMin - margin, xMax: xMax + margin, yMin: yMin - margin, yMax: yMax + margin };
}

/** The derivative, to second order, at the node `index` of a line of `count` cells. */
function difference(values: Float64Array, k: number, stride: number, index: number, count: number): number {
  if (index > 0 && index < count) return (values[k + stride] - values[k - stride]) / 2;
  const inwards = index === 0 ? stride : -stride;
  return (Math.sign(inwards) * (4 * values[k + inwards] - values[k + 2 * inwards] - 3 * values[k])) / 2;
}

/** A run that starts again asks for the same basin. */
let last: { shape: unknown; map: ConformalMap; basin?: Basin } | undefined;

export function basinFor(
  { polygon, corners }: StratifiedParams,
  resolution: number,
  progress?: Progress,
): Basin {
  const shape = [polygon, corners];
  if (!last || !sameData(last.shape, shape)) {
    // The grid takes about as long as the prevertices do.
    last = { shape, map: conformalMap(polygon, corners, (share) => progress?.(share / 2)) };
  }
  if (last.basin?.grid.columns !== resolution) last.basin = new Basin(last.map, resolution);
  progress?.(1);
  return last.basin;
}
