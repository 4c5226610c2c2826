import type { GridField } from '../../../numerics/fields/scalar-field.js';
import { growthAt, type Column } from '../grid.js';
import { TOP, type ColumnParams } from '../description.js';

/** The span has so many records for each layer, which keeps a wave about as sharp in time as in height. */
const RECORDS_PER_LAYER = 12;

/** A record is due this share of an interval early, to allow for rounding. */
const SLACK = 1e-6;

/** The present is drawn out over this share of the width, so that it can be seen from the start, and painted. */
export const PRESENT = 0.08;

/** Profiles of potential temperature at even times, in a ring buffer that holds a little more than the span. */
export class History {
  /** The time that a panel's width stands for. */
  readonly duration: number;
  readonly length: number;
  private readonly interval: number;
  private readonly slots: number;
  private readonly rows: number;

  constructor(
    layers: number,
    private readonly params: ColumnParams,
  ) {
    const { span } = params;
    this.duration = span / (1 - PRESENT);
    this.interval = span / (RECORDS_PER_LAYER * layers);
    this.slots = RECORDS_PER_LAYER * layers + 2;
    this.rows = layers + 1;
    this.length = this.slots * this.rows;
  }

  /** The number of the last record that is due by a time. */
  indexAt(time: number): number {
    return Math.floor(time / this.interval + SLACK);
  }

  timeToNext(time: number): number {
    return (this.indexAt(time) + 1) * this.interval - time;
  }

  /** The time at the left edge. The picture fills from left to right, and then scrolls. */
  startAt(time: number): number {
    return Math.max(time - this.params.span, 0);
  }

  record(ring: Float64Array, time: number, profile: Float64Array): void {
    ring.set(profile, (this.indexAt(time) % this.slots) * this.rows);
  }

  /** The field `warming` or `theta` up to a time, in a panel of the picture, counted from 0. */
  buildField(ring: Float64Array, time: number, field: string, column: Column, panel: number): GridField {
    const width = this.params.wavelength;
    const left = panel * width;
    const { interval, slots, rows, duration } = this;
    const { temperatures, depth } = column;
    const start = this.startAt(time);
    const first = this.indexAt(start);
    const count = this.indexAt(time) - first + 1;
    const data = new Float64Array(count * temperatures.length);
    temperatures.forEach((height, k) => {
      const gain = field === 'warming' ? 1 / growthAt(height) : 1;
      for (let n = 0; n < count; n++) data[k * count + n] = gain * ring[((first + n) % slots) * rows + k];
    });
    const toX = (moment: number): number => left + ((moment - start) / duration) * width;
    return {
      kind: 'grid',
      width: count,
      height: temperatures.length,
      data,
      extent: { xMin: left, xMax: toX(time) + PRESENT * width, yMin: 0, yMax: TOP },
      lattice: { x: toX(first * interval), y: temperatures[0], dx: (interval / duration) * width, dy: depth },
    };
  }
}
