import { closeContext, openContext, type GpuContext } from '../../kernels/gpu/context.js';
import type { Picture } from '../picture.js';
import { Device } from './device.js';
import { paintMarks } from './marks.js';
import { largestScan } from './scan.js';
import { Uploads } from './uploads.js';

/** Targets are freed when the largest picture has shrunk to this share of the area that they were made for. */
const SHRINK_AT = 0.25;

/** Paints the pictures of all the elements of a page with WebGL2. */
export class WebGlPainter {
  private readonly device: Device;
  private readonly owners = new Map<number, { uploads: Uploads; area: number }>();
  private targetArea = 0;

  /** Undefined without WebGL2 or, with `hardwareOnly`, on a software renderer. No extension is needed. */
  static open({ hardwareOnly }: { hardwareOnly: boolean }): WebGlPainter | undefined {
    try {
      return new WebGlPainter(openContext(hardwareOnly, []));
    } catch {
      return undefined;
    }
  }

  private constructor(private readonly context: GpuContext) {
    this.device = new Device(context.gl);
  }

  /** A lost painter stays lost: open a new one. */
  get isLost(): boolean {
    return this.context.gl.isContextLost();
  }

  /** The longest side of a picture. */
  get largestSide(): number {
    return largestScan(this.device);
  }

  /** An opaque bitmap. `owner` identifies the element, whose uploads are cached. Throws if the context is lost. */
  paint(picture: Picture, owner: number): ImageBitmap {
    const { canvas, gl } = this.context;
    const { width, height } = picture.projection.window;
    const uploads = this.owners.get(owner)?.uploads ?? new Uploads(gl);
    this.owners.set(owner, { uploads, area: width * height });
    this.shrinkTargets();
    if (canvas.width !== width) canvas.width = width;
    if (canvas.height !== height) canvas.height = height;
    // A browser that is short of memory shrinks the buffer without an error, and a lost context has none.
    if (gl.drawingBufferWidth !== width || gl.drawingBufferHeight !== height)
      throw new Error(
        this.isLost ? 'The WebGL2 context is lost.' : `WebGL2 cannot draw ${width} x ${height} here.`,
      );
    uploads.beginPicture();
    paintMarks({ ...picture, device: this.device, uploads }, picture.marks);
    return canvas.transferToImageBitmap();
  }

  /** Frees the textures of an element. */
  release(owner: number): void {
    this.owners.get(owner)?.uploads.dispose();
    this.owners.delete(owner);
    this.shrinkTargets();
  }

  dispose(): void {
    this.owners.clear();
    closeContext(this.context.gl);
  }

  private shrinkTargets(): void {
    const area = Math.max(0, ...Array.from(this.owners.values(), (owner) => owner.area));
    const hasShrunk = area < SHRINK_AT * this.targetArea;
    if (hasShrunk) this.device.deleteTargets();
    if (hasShrunk || area > this.targetArea) this.targetArea = area;
  }
}
