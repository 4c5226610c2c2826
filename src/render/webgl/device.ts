import { Programs, type Defines, type Shader, type Texture, type Uniforms } from './programs.js';

/** Whole pixels from the bottom left corner. The east and north ends are excluded. */
export type Box = readonly [west: number, south: number, east: number, north: number];

/** All but the two float formats can be drawn into without an extension. */
export type TargetFormat = 'RGBA8' | 'R32UI' | 'RGBA32UI' | 'RGBA32I' | 'R32F' | 'RGBA16F';

/** A texture to draw into. It may be larger than was asked for. */
export interface Target extends Texture {
  readonly framebuffer: WebGLFramebuffer;
  readonly format: TargetFormat;
  readonly width: number;
  readonly height: number;
  /** Drawing keeps the fragment of least depth, if the target has this texture. */
  readonly depth?: Texture;
  /** Frees whatever is kept with the target. */
  onDelete?: () => void;
}

export interface Pass {
  /** By default, the picture. */
  readonly target?: Target;
  /** The pixels that may change. */
  readonly box: Box;
  readonly uniforms: Uniforms;
  readonly defines?: Defines;
  /** `over` takes colours that are multiplied by their alpha. By default a fragment replaces its pixel. */
  readonly blend?: 'over' | 'add' | 'max';
  readonly vertices?: number;
  readonly instances?: number;
}

/** Targets grow in steps of this many pixels, so that a resize seldom reallocates them. */
const GROWTH = 64;

export function createTexture(
  gl: WebGL2RenderingContext,
  format: number,
  width: number,
  height: number,
): WebGLTexture {
  const texture = gl.createTexture();
  gl.bindTexture(gl.TEXTURE_2D, texture);
  gl.texStorage2D(gl.TEXTURE_2D, 1, format, width, height);
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.NEAREST);
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, gl.NEAREST);
  return texture;
}

/** Draws passes into targets that all the elements of a page share. */
export class Device {
  readonly largestSide: number;
  /** The best format in which fragments can be added up. */
  readonly sumFormat: 'R32F' | 'RGBA16F' | 'RGBA8';
  private readonly programs: Programs;
  private readonly targets = new Map<string, Target>();

  constructor(readonly gl: WebGL2RenderingContext) {
    const limits = [gl.MAX_TEXTURE_SIZE, gl.MAX_RENDERBUFFER_SIZE].map((name) =>
      Number(gl.getParameter(name)),
    );
    this.largestSide = Math.min(...limits, ...(gl.getParameter(gl.MAX_VIEWPORT_DIMS) as Int32Array));
    const hasFloats = gl.getExtension('EXT_color_buffer_float');
    const hasHalves = hasFloats ?? gl.getExtension('EXT_color_buffer_half_float');
    this.sumFormat =
      hasFloats && gl.getExtension('EXT_float_blend') ? 'R32F' : hasHalves ? 'RGBA16F' : 'RGBA8';
    this.programs = new Programs(gl);
    gl.disable(gl.DITHER);
    gl.enable(gl.SCISSOR_TEST);
  }

  /** The target of this name, at least this large. It holds whatever was last drawn there, unless it had to grow. */
  target(name: string, format: TargetFormat, width: number, height: number, hasDepth = false): Target {
    const { gl } = this;
    const old = this.targets.get(name);
    if (old && old.width >= width && old.height >= height) return old;
    if (old) this.deleteTarget(old);
    const grow = (side: number, least = 1): number =>
      Math.min(GROWTH * Math.ceil(Math.max(side, least) / GROWTH), this.largestSide);
    [width, height] = [grow(width, old?.width), grow(height, old?.height)];
    const framebuffer = gl.createFramebuffer();
    gl.bindFramebuffer(gl.FRAMEBUFFER, framebuffer);
    const attach = (attachment: number, storage: number): Texture => {
      const texture = createTexture(gl, storage, width, height);
      gl.framebufferTexture2D(gl.FRAMEBUFFER, attachment, gl.TEXTURE_2D, texture, 0);
      return { texture };
    };
    const depth = hasDepth ? attach(gl.DEPTH_ATTACHMENT, gl.DEPTH_COMPONENT24) : undefined;
    const target = { ...attach(gl.COLOR_ATTACHMENT0, gl[format]), framebuffer, format, width, height, depth };
    this.targets.set(name, target);
    return target;
  }

  /** Frees every target. Each is made again when it is next asked for. */
  deleteTargets(): void {
    for (const target of this.targets.values()) this.deleteTarget(target);
    this.targets.clear();
  }

  /** Clears part of a target, or else of the picture. */
  clear(target: Target | undefined, box: Box, colour: readonly number[] = [0, 0, 0, 0]): void {
    const { gl } = this;
    if (!this.select(target, box)) return;
    if (target?.format.endsWith('UI')) gl.clearBufferuiv(gl.COLOR, 0, colour);
    else if (target?.format.endsWith('I')) gl.clearBufferiv(gl.COLOR, 0, colour);
    else gl.clearBufferfv(gl.COLOR, 0, colour);
    if (target?.depth) gl.clearBufferfv(gl.DEPTH, 0, [1]);
  }

  /** Makes one draw call of triangles. */
  draw(
    shader: Shader,
    { target, box, uniforms, defines = {}, blend, vertices = 3, instances = 1 }: Pass,
  ): void {
    const { gl } = this;
    if (vertices === 0 || !this.select(target, box)) return;
    const { width, height } = target ?? gl.canvas;
    gl.viewport(0, 0, width, height);
    this.programs.use(shader, defines, { ...uniforms, targetSize: [width, height] });
    gl[target?.depth ? 'enable' : 'disable'](gl.DEPTH_TEST);
    gl[blend ? 'enable' : 'disable'](gl.BLEND);
    gl.blendEquation(blend === 'max' ? gl.MAX : gl.FUNC_ADD);
    gl.blendFunc(gl.ONE, blend === 'over' ? gl.ONE_MINUS_SRC_ALPHA : gl.ONE);
    gl.drawArraysInstanced(gl.TRIANGLES, 0, vertices, instances);
  }

  /** Returns false if the box is empty. */
  private select(target: Target | undefined, [west, south, east, north]: Box): boolean {
    const { gl } = this;
    if (!(west < east && south < north)) return false;
    gl.bindFramebuffer(gl.FRAMEBUFFER, target?.framebuffer ?? null);
    gl.scissor(west, south, east - west, north - south);
    return true;
  }

  private deleteTarget({ framebuffer, texture, depth, onDelete }: Target): void {
    onDelete?.();
    this.gl.deleteFramebuffer(framebuffer);
    this.gl.deleteTexture(texture);
    if (depth) this.gl.deleteTexture(depth.texture);
  }
}
