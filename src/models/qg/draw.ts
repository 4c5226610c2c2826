import type { DisplayList, Mark, Points } from '../../display/display-list.js';
import { END, START, type StageIndex } from '../../kernels/stage-buffers.js';
import type { PeriodicField } from '../../numerics/fields/periodic-field.js';
import { interpolateLinear } from '../../numerics/interpolation.js';
import type { Spline } from '../../numerics/spline.js';
import type { DrawRequest } from '../shared/model.js';
import { findContours, findSlope, fitSmoothPart, withFieldSpectrum } from './diagnostics/fields.js';
import type { LayerState } from './state.js';

/** Uniform patches would all get the palest colour, so a field of so few levels gets this much more range. */
const FEW_LEVELS = 4;
const PATCH_HEADROOM = 1.5;

/** The factor on the colour range that leaves room for waves on β y at the northern and southern edges. */
const RAMP_HEADROOM = 1.1;

/** The radius of a tracer's dot, in pixels of a picture 720 across. */
const TRACER_RADIUS = 1.3;

/** The field and tracers of one layer, alone or in a stack. */
export interface LayerContent {
  readonly field: PeriodicField;
  /** The best magnitude for the ends of the colour map. */
  readonly range: number;
  readonly tracers?: Points;
}

/** Draws one layer during a step, and caches the splines and peaks that its frames share. */
export class LayerDrawer {
  private readonly splines = new Map<string, Spline>();
  private readonly peaks = new Map<string, number>();

  constructor(
    private readonly state: LayerState,
    private readonly layer: number,
  ) {}

  /** Clears the caches. To be called whenever the start or the attempt changes. */
  invalidate(): void {
    this.splines.clear();
    this.peaks.clear();
  }

  async draw({ field: name, overlays, fraction }: DrawRequest): Promise<DisplayList> {
    const { field, range, tracers } = await this.collect(name, fraction);
    const build = async (name: string) =>
      ({ kind: 'periodic', smooth: await this.blendSplines(name, fraction) }) as const;
    const dots: Mark[] = tracers ? [{ kind: 'dots', ...tracers, radius: TRACER_RADIUS, colour: 'ink' }] : [];
    const hasTrails = overlays.includes('trails');
    return {
      marks: [{ kind: 'field', field: { kind: 'periodic', ...field } }, ...dots],
      range,
      streamfunction: overlays.includes('streamlines') ? await build('streamfunction') : undefined,
      tracers: hasTrails ? tracers : undefined,
      velocity: hasTrails && !tracers ? [{ u: await build('u'), v: await build('v') }] : undefined,
    };
  }

  async collect(name: string, fraction: number): Promise<LayerContent> {
    const { tracers } = this.state;
    const detail = findContours(this.state, name);
    const smooth = this.hasSmoothPart(name) ? await this.blendSplines(name, fraction) : undefined;
    const slope = findSlope(this.state, name);
    const peak = Math.max(await this.findPeak(name), RAMP_HEADROOM * Math.PI * Math.abs(slope));
    const sharp = detail && {
      contours: await detail.contours.during(fraction),
      jump: detail.contours.jump,
    };
    const fewLevels = sharp && !smooth && peak < FEW_LEVELS * sharp.jump;
    return {
      field: { sharp, smooth, slope },
      range: fewLevels ? PATCH_HEADROOM * Math.round(peak / sharp.jump - 0.25) * sharp.jump : peak,
      tracers: tracers.count > 0 ? await tracers.during(fraction) : undefined,
    };
  }

  /** Caches what needs the flow at a moment. Layers that do so together share one inversion. */
  async prepare(name: string, moment: StageIndex): Promise<void> {
    if (moment === START) await this.findPeak(name);
    if (this.hasSmoothPart(name)) await this.findSpline(name, moment);
  }

  /** Without sources the residual only corrects the gridded contours, and would show as a blur round them. */
  private hasSmoothPart(name: string): boolean {
    const detail = findContours(this.state, name);
    return !detail || detail.diabatic || name === 'vorticity';
  }

  async blendSplines(name: string, fraction: number): Promise<Spline> {
    const start = await this.findSpline(name, START);
    if (fraction === 0) return { ...start, coefficients: start.coefficients.slice() };
    const end = await this.findSpline(name, END);
    return { ...start, coefficients: interpolateLinear(start.coefficients, end.coefficients, fraction) };
  }

  private async findSpline(name: string, moment: StageIndex): Promise<Spline> {
    const key = `${name} ${moment}`;
    const spline =
      this.splines.get(key) ?? (await fitSmoothPart(this.state, name, moment, `${key} ${this.layer}`));
    this.splines.set(key, spline);
    return spline;
  }

  private async findPeak(name: string): Promise<number> {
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
