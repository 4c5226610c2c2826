import { FINE_FACTOR } from '../../../contours/regulariser.js';
import { PeriodicSpace } from '../../../kernels/periodic-space.js';
import { START, type StageIndex } from '../../../kernels/stage-buffers.js';
import { maxAbs, sumOfSquares } from '../../../numerics/arrays.js';
import { PERIOD } from '../../../numerics/periodic.js';
import { gridViewport } from '../../../numerics/spline.js';
import type { AdvectionScheme } from '../methods/advection-scheme.js';
import { asContourScheme } from '../methods/contour-scheme.js';

/** The number of classes of PV from zero to the initial peak (Fontane and Dritschel 2009, section 3.2). */
const CLASSES_TO_PEAK = 20;
/** The number of classes that are counted. Any beyond wrap round, as they must on the beta plane. */
const CLASSES = 4096;
const STRIP_POINTS = 2 ** 21;

interface Classes {
  readonly width: number;
  readonly count: number;
}

/**
 * The area error of Fontane and Dritschel (2009, eq. 11): how far the areas between PV levels, which the exact flow
 * keeps, have changed. They are counted on the grid that is 16 times finer, for every method.
 */
export class AreaError {
  private initial?: { classes: Classes; areas: Float64Array };

  /** `start` makes the initial PV again. */
  constructor(
    private readonly beta: number,
    private readonly start: (space: PeriodicSpace) => Promise<AdvectionScheme>,
  ) {}

  async measure(pv: AdvectionScheme, moment: StageIndex): Promise<number> {
    const { classes, areas: first } = (this.initial ??= await this.measureInitial(pv.space));
    const now = await this.countAreas(pv, moment, classes);
    return Math.sqrt(sumOfSquares(now.map((area, j) => area - first[j])) / sumOfSquares(first));
  }

  /** The initial state is made again when first needed, so that a run which never asks pays nothing. */
  private async measureInitial({ kernels, size }: PeriodicSpace) {
    const space = new PeriodicSpace(await kernels.createHost(), size);
    const pv = await this.start(space);
    const width = (maxAbs(await space.values(pv.spectra.start)) || 1) / CLASSES_TO_PEAK;
    const span = PERIOD * Math.abs(this.beta);
    const count = span < width ? CLASSES : Math.min(Math.round(span / width), CLASSES);
    const classes = span < width ? { width, count } : { width: span / count, count };
    return { classes, areas: await this.countAreas(pv, START, classes) };
  }

  private async countAreas(
    pv: AdvectionScheme,
    moment: StageIndex,
    { width, count }: Classes,
  ): Promise<Float64Array> {
    const { space } = pv;
    const { beta } = this;
    const { raster } = space.kernels;
    const detail = asContourScheme(pv);
    const { sharp, smooth } = (await detail?.readField(moment)) ?? {
      smooth: await space.spline(pv.spectra.at(moment)),
    };
    const size = FINE_FACTOR * space.size;
    const rows = Math.min(size, STRIP_POINTS / size);
    const areas = new Float64Array(count);
    const plateaus = new Float32Array(rows * size);
    for (let first = 0; first < size; first += rows) {
      const view = gridViewport(size, first, rows);
      const gradient = detail?.gradient ?? 0;
      if (sharp) {
        // The paper samples points. A pixel's mean would put false values on every contour, so it is rounded.
        const means = raster.load({ sharp, slope: gradient })(view);
        for (let at = 0; at < means.length; at++)
          plateaus[at] = sharp.jump * Math.floor(means[at] / sharp.jump + 0.5);
      }
      const rest = raster.load({ smooth, slope: beta - gradient })(view);
      for (let at = 0; at < rest.length; at++) {
        const level = Math.floor((plateaus[at] + rest[at]) / width + 0.5);
        areas[level - count * Math.floor(level / count)]++;
      }
    }
    return areas;
  }
}
