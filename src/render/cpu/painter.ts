import { JsRaster } from '../../kernels/js/js-raster.js';
import type { Raster } from '../../kernels/raster.js';
import type { PaintedMark, Picture } from '../picture.js';
import { paintEdges, paintField, paintFill, paintIsolines } from './areas.js';
import type { DrawContext } from './draw-context.js';
import { paintDots, paintLine, paintSegments } from './lines.js';
import { PixelBuffer } from './pixel-buffer.js';
import { PixelSampler } from './pixel-sampler.js';
import { StackPainter } from './stack.js';
import { TubePainter } from './tubes.js';
import { WasmSurface } from './wasm/surface.js';

/** Paints the successive pictures of one element on the CPU. */
export class CpuPainter {
  private readonly target = new PixelBuffer();
  private readonly sampler = new PixelSampler();
  private readonly stack = new StackPainter();
  private readonly tubes = new TubePainter();

  /** `auto` is WebAssembly, or plain JavaScript where the browser or the page forbids that. */
  static async create(backend: 'auto' | 'js' = 'auto'): Promise<CpuPainter> {
    return new CpuPainter(backend === 'js' ? undefined : await WasmSurface.create().catch(() => undefined));
  }

  private readonly raster: Raster;

  private constructor(private readonly wasm?: WasmSurface) {
    this.raster = wasm?.raster ?? new JsRaster();
  }

  /** Fills RGBA `pixels`, top row first. */
  paint(picture: Picture, pixels: ArrayBuffer): void {
    const { target, sampler, raster, wasm } = this;
    const { width, height } = picture.projection.window;
    const context: DrawContext = { ...picture, target, sampler, raster, wasm };
    const out = new Int32Array(pixels);
    wasm?.begin(width, height);
    target.begin(() => wasm?.pixels ?? out, width, height);
    const first = picture.marks.at(0);
    const isCovered = first?.kind === 'field' && first.field.kind === 'periodic';
    if (!isCovered) target.pixels.fill(picture.pixel('background'));
    for (const mark of picture.marks) this.paintMark(context, mark);
    if (wasm) out.set(wasm.pixels);
  }

  private paintMark(context: DrawContext, mark: PaintedMark): void {
    switch (mark.kind) {
      case 'field':
        return paintField(context, mark);
      case 'isolines':
        return paintIsolines(context, mark);
      case 'edges':
        return paintEdges(context, mark);
      case 'fill':
        return paintFill(context, mark);
      case 'line':
        return paintLine(context, mark);
      case 'dots':
        return paintDots(context, mark);
      case 'segments':
        return paintSegments(context, mark);
      case 'tubes':
        return this.tubes.paint(context, mark);
      case 'stack':
        return this.stack.paint(context, mark);
    }
  }
}
