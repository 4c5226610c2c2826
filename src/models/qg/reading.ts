import type { ContourSet } from '../../contours/contour-set.js';
import type { PeriodicSpace } from '../../kernels/periodic-space.js';
import type { Moment } from '../../kernels/track.js';
import { PERIOD } from '../../numerics/periodic.js';
import { resamplePeriodic } from '../../numerics/resample.js';
import { forEachMode, type ModeFunction } from '../../numerics/spectrum.js';
import { gridViewport } from '../../numerics/spline.js';
import type { Reading } from '../model.js';
import type { Contours } from '../results.js';
import type { ContourCarrier } from './carriers/contour-carrier.js';
import type { Flow } from './flow.js';

const EXTENT = { xMin: -Math.PI, xMax: Math.PI, yMin: -Math.PI, yMax: Math.PI };

export interface ReadableState {
  readonly space: PeriodicSpace;
  readonly pv: ContourCarrier;
  readonly flow: Flow;
  readonly steps: number;
}

/** Fields and diagnostics at one moment. */
export class QgReading implements Reading {
  private readonly state: ReadableState;
  private readonly moment: Moment;

  constructor(state: ReadableState, moment: Moment) {
    this.state = state;
    this.moment = moment;
  }

  async field(name: string, width: number) {
    return { width, height: width, extent: { ...EXTENT }, data: await this.values(name, width) };
  }

  private async values(name: string, width: number): Promise<Float32Array> {
    const { space, pv } = this.state;
    if (name === 'speed') {
      const v = await this.values('v', width);
      return (await this.values('u', width)).map((u, k) => Math.hypot(u, v[k]));
    }
    if (width > space.size && (name === 'pv' || name === 'vorticity')) {
      const data = space.kernels.raster
        .load(await pv.layers(this.moment))(gridViewport(width))
        .slice();
      if (name === 'pv') return data;
      const [mean] = await space.read(pv.spectra.at(this.moment), 1);
      return data.map((value) => value - mean);
    }
    const data = await this.onGrid(name);
    const { size } = space;
    return Float32Array.from(
      width === size ? data : resamplePeriodic({ width: size, height: size, data }, width),
    );
  }

  private async onGrid(name: string): Promise<Float64Array> {
    const { space, pv, flow } = this.state;
    const q = pv.spectra.at(this.moment);
    if (name === 'pv') return space.values(q);
    const slope = (k: number): number => (2 * k === space.size ? 0 : k);
    const operators: Record<string, { re?: ModeFunction; im?: ModeFunction }> = {
      streamfunction: { re: () => 1 },
      vorticity: { re: (kx, ky) => -(kx * kx + ky * ky) },
      u: { im: (_, ky) => -slope(ky) },
      v: { im: (kx) => slope(kx) },
    };
    const symbol = space.symbol(operators[name]);
    const grid = space.synthesise(space.scratchGrids.x, symbol, flow.invert(q).psi);
    space.kernels.release(symbol);
    return space.read(grid);
  }

  async diagnostics(names: readonly string[]): Promise<Record<string, number>> {
    const { space, pv, steps } = this.state;
    const q = await space.read(pv.spectra.at(this.moment));
    let energy = 0;
    let enstrophy = 0;
    forEachMode(space.size, (kx, ky, re, im, copies) => {
      const power = (copies * (q[re] ** 2 + q[im] ** 2)) / 2;
      enstrophy += power;
      if (re > 0) energy += power / (kx * kx + ky * ky);
    });
    const all: Record<string, number> = {
      energy,
      enstrophy,
      circulation: q[0] * PERIOD ** 2,
      nodes: pv.contours.set.nodeCount,
      coarsening: pv.regulariser.coarsening,
      steps,
    };
    return Object.fromEntries(names.map((name) => [name, all[name]]));
  }

  async profile() {
    const { size, spacing } = this.state.space;
    const u = await this.onGrid('u');
    const x = Float64Array.from({ length: size }, (_, j) => j * spacing - Math.PI);
    return { x, y: x.map((_, j) => u.subarray(j * size, (j + 1) * size).reduce((a, b) => a + b) / size) };
  }

  async contours(): Promise<Omit<Contours, 'time'>> {
    const { contours } = this.state.pv;
    return exportContours(await contours.at(this.moment), contours.jump);
  }
}

function exportContours(set: ContourSet, jump: number): Omit<Contours, 'time'> {
  const points = new Float32Array(2 * (set.nodeCount + set.count));
  const offsets = new Uint32Array(set.count + 1);
  let at = 0;
  for (let c = 0; c < set.count; c++) {
    for (let k = set.start[c]; k <= set.end(c); k++) {
      points[at++] = set.x[k];
      points[at++] = set.y[k];
    }
    offsets[c + 1] = at / 2;
  }
  const values = Float32Array.from(set.level.subarray(0, set.count), (level) => (level + 0.5) * jump);
  return { points, offsets, values, jump };
}
