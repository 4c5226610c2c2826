import { ContourSmoother } from '../contour-smoother.js';
import type { PaintedMark, Picture } from '../picture.js';
import { paintEdges, paintField, paintFill, paintIsolines } from './areas.js';
import type { DrawContext } from './draw-context.js';
import { JsSurface } from './js/surface.js';
import { paintDots, paintLine, paintSegments } from './lines.js';
import type { PixelBuffer } from './pixel-buffer.js';
import { paintTriangles } from './stack-triangles.js';
import { paintTubes } from './tubes.js';
import { WasmSurface } from './wasm/surface.js';

/** Paints the successive pictures of one element on the CPU. */
export class CpuPainter {
  private readonly target: PixelBuffer;
  private readonly smoother = new ContourSmoother();

  /** `auto` is WebAssembly, or plain JavaScript where the browser or the page forbids that. */
  static async create(backend: 'auto' | 'js' = 'auto'): Promise<CpuPainter> {
    return new CpuPainter(backend === 'js' ? undefined : await WasmSurface.create().catch(() => undefined));
  }

  private constructor(private readonly wasm?: WasmSurface) {
    this.target = wasm ?? new JsSurface();
  }

  get backend(): 'js' | 'wasm' {
    return this.wasm ? 'wasm' : 'js';
  }

  /** Fills RGBA `pixels`, top row first. */
  paint(picture: Picture, pixels: ArrayBuffer): void {
    const { target, smoother, wasm } = this;
    const context: DrawContext = { ...picture, target, smoother, wasm };
    target.paint(new Int32Array(pixels), picture.projection.window, picture.pixel('background'), () => {
      for (const mark of picture.marks) this.paintMark(context, mark);
    });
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
        return paintTubes(context, mark);
      case 'triangles':
        return paintTriangles(context, mark);
    }
  }
}
