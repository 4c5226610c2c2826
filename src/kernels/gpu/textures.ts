/** One float32 value for each texel. */
export interface Plane {
  readonly texture: WebGLTexture;
  readonly width: number;
  readonly height: number;
}

/** A pool of float textures. None is deleted before `dispose`, so a run soon stops making them. */
export class Textures {
  private readonly made: WebGLTexture[] = [];
  private readonly spares = new Map<string, Plane[]>();
  private readonly framebuffer: WebGLFramebuffer;
  private staging = new Float32Array(0);
  /** Values in each texel that is read. Every driver can give four; most can give one. */
  private channels?: 1 | 4;

  constructor(private readonly gl: WebGL2RenderingContext) {
    this.framebuffer = gl.createFramebuffer();
  }

  /** Takes a plane from the pool. Its contents are undefined. */
  take(width: number, height: number): Plane {
    const spare = this.spares.get(`${width} ${height}`)?.pop();
    if (spare) return spare;
    const { gl } = this;
    const texture = gl.createTexture();
    gl.bindTexture(gl.TEXTURE_2D, texture);
    gl.texStorage2D(gl.TEXTURE_2D, 1, gl.R32F, width, height);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.NEAREST);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, gl.NEAREST);
    this.made.push(texture);
    return { texture, width, height };
  }

  release(planes: readonly Plane[]): void {
    for (const plane of planes) {
      const shape = `${plane.width} ${plane.height}`;
      this.spares.set(shape, [...(this.spares.get(shape) ?? []), plane]);
    }
  }

  /** Attaches the planes to the bound framebuffer, as the targets of drawing. */
  attach(planes: readonly Plane[]): void {
    const { gl } = this;
    planes.forEach(({ texture }, k) =>
      gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0 + k, gl.TEXTURE_2D, texture, 0),
    );
  }

  clear(plane: Plane): void {
    const { gl } = this;
    gl.bindFramebuffer(gl.FRAMEBUFFER, this.framebuffer);
    this.attach([plane]);
    gl.scissor(0, 0, plane.width, plane.height);
    gl.clearBufferfv(gl.COLOR, 0, [0, 0, 0, 0]);
  }

  /** Overwrites the first `count` values with those from `offset` on. */
  write({ texture, width }: Plane, values: ArrayLike<number>, offset: number, count: number): void {
    const { gl } = this;
    const staging = this.stage(count);
    for (let k = 0; k < count; k++) staging[k] = values[offset + k];
    const rows = Math.floor(count / width);
    gl.bindTexture(gl.TEXTURE_2D, texture);
    if (rows > 0) gl.texSubImage2D(gl.TEXTURE_2D, 0, 0, 0, width, rows, gl.RED, gl.FLOAT, staging, 0);
    if (count % width > 0)
      gl.texSubImage2D(gl.TEXTURE_2D, 0, 0, rows, count % width, 1, gl.RED, gl.FLOAT, staging, rows * width);
  }

  /** Fills `out` from the start of the plane. The read waits for the GPU, but blocks only the worker. */
  read(plane: Plane, out: Float64Array | Float32Array): void {
    const { gl } = this;
    if (out.length === 0) return;
    gl.bindFramebuffer(gl.FRAMEBUFFER, this.framebuffer);
    this.attach([plane]);
    const channels = (this.channels ??=
      gl.getParameter(gl.IMPLEMENTATION_COLOR_READ_FORMAT) === gl.RED ? 1 : 4);
    const width = Math.min(plane.width, out.length);
    const rows = Math.ceil(out.length / width);
    const staging = this.stage(channels * width * rows);
    gl.readPixels(0, 0, width, rows, channels === 1 ? gl.RED : gl.RGBA, gl.FLOAT, staging);
    if (gl.isContextLost()) throw new Error('The WebGL context was lost.');
    for (let k = 0; k < out.length; k++) out[k] = staging[channels * k];
  }

  private stage(length: number): Float32Array {
    if (this.staging.length < length) this.staging = new Float32Array(2 * length);
    return this.staging.subarray(0, length);
  }

  dispose(): void {
    for (const texture of this.made.splice(0)) this.gl.deleteTexture(texture);
    this.gl.deleteFramebuffer(this.framebuffer);
  }
}
