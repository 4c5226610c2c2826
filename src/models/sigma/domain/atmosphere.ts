import { GRAVITY, REFERENCE_PRESSURE } from '../../shared/air.js';
import type { Scheme, SigmaParams } from '../description.js';
import { Levels } from '../grid.js';
import { allocateState, type State } from '../state.js';
import { Sounding } from './sounding.js';
import { listCoordinates } from './terrain.js';

/**
 * The ground, and the air at rest on it, in the coordinate of Mesinger and Janjić, eq. 9.1. A column of the sigma
 * coordinate has all its layers, squeezed. A column on a step lacks the lowest, and is otherwise that over the sea.
 */
export class Atmosphere {
  readonly columns: number;
  readonly rows: number;
  readonly spacing: number;
  readonly panelWidth: number;
  readonly levels: Levels;
  readonly sounding: Sounding;
  /** The ranges of columns between walls, each with its coordinate. */
  readonly panels: readonly { first: number; end: number; coordinate: 'sigma' | 'step' }[];
  /** The lowest layer of each column, and the lowest that is open at each face. */
  readonly floor: Int32Array;
  readonly sideFloor: Int32Array;
  /** The geopotential of the ground. */
  readonly ground: Float64Array;
  readonly rest: State;
  /** The heights at rest. Inside a step they are those over the sea. */
  readonly levelHeights: Float64Array;
  readonly interfaceHeights: Float64Array;
  readonly temperatureHeights: Float64Array;

  constructor(scheme: Scheme, params: SigmaParams, heights: ArrayLike<number>) {
    const { layers, analysis } = params;
    const coordinates = listCoordinates(params);
    const columns = (this.columns = heights.length);
    const rows = (this.rows = layers + 1);
    const levels = (this.levels = new Levels(scheme, params.grid, layers));
    const sounding = (this.sounding = new Sounding(params));
    const span = columns / coordinates.length;
    this.spacing = params.width / columns;
    this.panelWidth = params.width / coordinates.length;
    this.panels = coordinates.map((coordinate, k) => ({ first: k * span, end: (k + 1) * span, coordinate }));
    this.floor = new Int32Array(columns);
    this.ground = new Float64Array(columns);
    this.rest = allocateState(columns, layers);

    const [atLevels, atInterfaces] = [0, 1].map(() => new Float64Array(columns * rows));
    for (let i = 0; i < columns; i++) {
      const isStep = coordinates[Math.floor(i / span)] === 'step';
      const first = i * rows;
      const wanted = GRAVITY * heights[i];
      const base = isStep ? 0 : wanted;
      const level = sounding.findLevel(base);
      this.rest.pressure[i] = REFERENCE_PRESSURE * Math.exp(level);
      this.rest.temperature.set(levels.temperatures(sounding, level, analysis), first);
      levels.integrate(atLevels, atInterfaces, this.rest.temperature, first, 0, base);
      // A step ends at the nearest interface (eq. 9.2), at the height that the scheme gives it.
      const midway = (k: number): number => (atInterfaces[first + k] + atInterfaces[first + k + 1]) / 2;
      while (midway(this.floor[i]) < wanted) this.floor[i]++;
      this.ground[i] = atInterfaces[first + this.floor[i]];
    }
    this.sideFloor = Int32Array.from({ length: columns + 1 }, (_, i) =>
      i % span === 0 ? layers : Math.max(this.floor[i - 1], this.floor[i]),
    );
    this.levelHeights = atLevels.map((geopotential) => geopotential / GRAVITY);
    this.interfaceHeights = atInterfaces.map((geopotential) => geopotential / GRAVITY);
    this.temperatureHeights = levels.shift === 1 ? this.interfaceHeights : this.levelHeights;
  }

  /** The most that a layer climbs between columns, over its depth. Past 1, eq. 4.23 of Mesinger and Janjić fails. */
  get steepness(): number {
    const { columns, rows, sideFloor, levelHeights, interfaceHeights: heights } = this;
    let most = 0;
    for (let i = 1; i < columns; i++) {
      for (let east = i * rows + sideFloor[i]; east < (i + 1) * rows - 1; east++) {
        const west = east - rows;
        const depth = (heights[west + 1] - heights[west] + heights[east + 1] - heights[east]) / 2;
        most = Math.max(most, Math.abs(levelHeights[east] - levelHeights[west]) / depth);
      }
    }
    return most;
  }
}
