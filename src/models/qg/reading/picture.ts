import { END, START, type Moment } from '../../../kernels/track.js';
import type { Spline } from '../../../numerics/spline.js';
import type { Picture } from '../../shared/model.js';
import { detailOf, slopeOf, smoothPart, withFieldSpectrum } from './fields.js';
import type { QgState } from './state.js';

/** Uniform patches would all get the palest colour, so a field of so few levels gets this much more range. */
const FEW_LEVELS = 4;
const PATCH_HEADROOM = 1.5;

/** Room for the waves on a planetary gradient, at the northern and southern edges. */
const RAMP_HEADROOM = 1.1;

/** Pictures during a step. What several frames share is worked out once. */
export class QgPicture {
  private readonly state: QgState;
  private readonly layer: number;
  private readonly splines = new Map<string, Spline>();
  private readonly peaks = new Map<string, number>();
  private readonly blends = new Map<string, Float64Array>();

  constructor(state: QgState, layer: number) {
    this.layer = layer;
    this.state = state;
  }

  /** To be called whenever the start or the attempt changes. */
  forget(): void {
    this.splines.clear();
    this.peaks.clear();
  }

  async at(name: string, fraction: number): Promise<Picture> {
    const { tracers } = this.state;
    const detail = detailOf(this.state, name);
    const smooth = this.hasSmoothPart(name) ? await this.smooth(name, fraction) : undefined;
    const slope = slopeOf(this.state, name);
    const peak = Math.max(await this.peak(name), RAMP_HEADROOM * Math.PI * Math.abs(slope));
    const sharp = detail && { contours: await detail.contours.during(fraction), jump: detail.contours.jump };
    const fewLevels = sharp && !smooth && peak < FEW_LEVELS * sharp.jump;
    return {
      field: { sharp, smooth, slope },
      range: fewLevels ? PATCH_HEADROOM * Math.round(peak / sharp.jump - 0.25) * sharp.jump : peak,
      tracers: tracers.count > 0 ? await tracers.during(fraction) : undefined,
    };
  }

  /** Works out what needs the flow at a moment. Layers that do so together share one inversion. */
  async prepare(name: string, moment: Moment): Promise<void> {
    if (moment === START) await this.peak(name);
    if (this.hasSmoothPart(name)) await this.spline(name, moment);
  }

  /** Without sources the residual only mends the grid's view of the contours, and would show as a blur round them. */
  private hasSmoothPart(name: string): boolean {
    const detail = detailOf(this.state, name);
    return !detail || detail.diabatic || name === 'vorticity';
  }

  private async smooth(name: string, fraction: number): Promise<Spline> {
    const start = await this.spline(name, START);
    if (fraction === 0) return start;
    const [from, to] = [start.coefficients, (await this.spline(name, END)).coefficients];
    const blended = this.blends.get(name) ?? new Float64Array(from.length);
    this.blends.set(name, blended);
    for (let k = 0; k < from.length; k++) blended[k] = from[k] + fraction * (to[k] - from[k]);
    return { size: start.size, coefficients: blended };
  }

  private async spline(name: string, moment: Moment): Promise<Spline> {
    const key = `${name} ${moment}`;
    const spline =
      this.splines.get(key) ?? (await smoothPart(this.state, name, moment, `${key} ${this.layer}`));
    this.splines.set(key, spline);
    return spline;
  }

  private async peak(name: string): Promise<number> {
    const { kernels, scratchGrids } = this.state.space;
    const peak =
      this.peaks.get(name) ??
      (await withFieldSpectrum(this.state, name, START, async (spectrum) => {
        kernels.inverse(scratchGrids.x, spectrum);
        return (await kernels.peaks(scratchGrids.x))[0];
      }));
    this.peaks.set(name, peak);
    return peak;
  }
}
