import { Projection } from '../../src/display/projection.js';
import { Blender } from '../../src/render/blend.js';
import { Composer } from '../../src/render/composer.js';
import { CpuPainter } from '../../src/render/cpu/painter.js';
import type { Frame, Screen } from '../render-protocol.js';
import { CpuScale } from './cpu-scale.js';
import type { Position } from './keyframe-queue.js';
import type { WebGlSupply } from './webgl-supply.js';

/** Makes the frames of one view, with whichever renderer is in use. */
export class ViewPainter {
  private readonly blender = new Blender();
  private readonly composer = new Composer();
  private readonly cpuScale = new CpuScale();
  private cpu?: Promise<CpuPainter>;
  private readonly spares: ArrayBuffer[] = [];

  constructor(
    private readonly id: number,
    private readonly webGl: WebGlSupply,
  ) {}

  async paint(position: Position, screen: Screen): Promise<Frame> {
    const painter = this.webGl.find(screen.renderer, performance.now());
    if (!painter) return this.paintOnCpu(position, screen);
    const scale = Math.min(painter.largestSide / Math.max(screen.width, screen.height), 1);
    const { picture, ...frame } = this.compose(position, screen, scale);
    try {
      const image = painter.paint(picture, this.id);
      if (!painter.isLost) return { ...frame, image, renderer: 'webgl' };
      image.close();
    } catch {
      // Whatever the cause, the picture can still be painted: by a new context, or at last by the CPU.
    }
    this.webGl.discard(performance.now());
    return this.paint(position, screen);
  }

  /** Takes back the pixels of a frame that has been shown. */
  recycle(pixels: ArrayBuffer): void {
    this.spares.push(pixels);
  }

  private async paintOnCpu(position: Position, screen: Screen): Promise<Frame> {
    const painter = await (this.cpu ??= CpuPainter.create());
    const began = performance.now();
    const { isPlaying } = position.keyframe;
    const { picture, ...frame } = this.compose(position, screen, this.cpuScale.choose(screen, isPlaying));
    const [spare, bytes] = [this.spares.pop(), 4 * frame.width * frame.height];
    const image = spare?.byteLength === bytes ? spare : new ArrayBuffer(bytes);
    painter.paint(picture, image);
    if (isPlaying) this.cpuScale.record(performance.now() - began);
    return { ...frame, image, renderer: 'cpu' };
  }

  private compose({ keyframe, index }: Position, screen: Screen, scale: number) {
    const { lists, frames, times, layout, look, field, number, isChange } = keyframe;
    const fraction = index / Math.max(frames - 1, 1);
    const time = times[0] + fraction * (times[1] - times[0]);
    const [width, height] = [screen.width, screen.height].map((side) => Math.round(side * scale) || 1);
    const projection = new Projection(layout, screen.view, { width, height }, screen.inset);
    const list = this.blender.blend(lists, fraction);
    const { picture, captions, range } = this.composer.compose(list, time, projection, look);
    const legend = range && { field, colormap: look.colormap, range };
    return {
      picture,
      captions,
      legend,
      time,
      width,
      height,
      isChange,
      keyframe: number,
      revision: screen.revision,
    };
  }
}
