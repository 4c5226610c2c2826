import { memoize } from '../../numerics/memoize.js';
import { PERIOD } from '../../numerics/periodic.js';
import type { Shape } from '../kernels.js';
import { TAPS } from './point-programs.js';
import type { Plane, Textures } from './textures.js';

/** What is deposited on the grid: a value from each point, or a piece of the gradient from each contour node. */
export type Deposit = Shape | 'gradient';

/** Every point is drawn once for each grid point that it touches, as a dot of one texel. */
function vertexShader(deposit: Deposit): string {
  const taps = TAPS[deposit === 'm4' ? 'm4' : 'linear'];
  const weights = (t: string): string => `float[](${taps.map(([, weight]) => weight(t)).join(', ')})`;
  const strength =
    deposit === 'gradient' ? `vec2(-slope(y, k), slope(x, k)) * size * size / ${PERIOD ** 2}` : 'vec2(1.0)';
  return `#version 300 es
    precision highp float;
    precision highp int;
    uniform highp sampler2D x, y, values;
    uniform float size;
    flat out vec2 share;

    float item(highp sampler2D list, int k) {
      int width = textureSize(list, 0).x;
      return texelFetch(list, ivec2(k % width, k / width), 0).r;
    }

    float slope(highp sampler2D list, int k) {
      return (8.0 * (item(list, k + 1) - item(list, k - 1)) - (item(list, k + 2) - item(list, k - 2))) / 12.0;
    }

    void main() {
      int k = gl_VertexID / ${taps.length ** 2};
      ivec2 tap = ivec2(gl_VertexID, gl_VertexID / ${taps.length}) % ${taps.length};
      vec2 cells = vec2(item(x, k), item(y, k)) * (size / ${PERIOD}) + 0.5 * size;
      vec2 part = fract(cells);
      float across[] = ${weights('part.x')};
      float up[] = ${weights('part.y')};
      share = across[tap.x] * up[tap.y] * item(values, k) * ${strength};
      vec2 texel = floor(cells) + vec2(tap + ${taps[0][0]});
      gl_Position = vec4(2.0 * fract((texel + 0.5) / size) - 1.0, 0.0, 1.0);
      gl_PointSize = 1.0;
    }`;
}

const FRAGMENT_SHADER = `#version 300 es
  precision highp float;
  flat in vec2 share;
  layout(location = 0) out float first;
  layout(location = 1) out float second;

  void main() {
    first = share.x;
    second = share.y;
  }`;

/** Points to grids by additive blending, in plain WebGL on the context that GPU.js uses: a kernel cannot scatter. */
export class Scatter {
  private readonly vertexArray: WebGLVertexArrayObject;
  private readonly pipeline = memoize((deposit: Deposit) => this.link(deposit));

  constructor(
    private readonly gl: WebGL2RenderingContext,
    private readonly textures: Textures,
  ) {
    this.vertexArray = gl.createVertexArray();
  }

  private link(deposit: Deposit) {
    const { gl } = this;
    const program = gl.createProgram();
    for (const [type, source] of [
      [gl.VERTEX_SHADER, vertexShader(deposit)],
      [gl.FRAGMENT_SHADER, FRAGMENT_SHADER],
    ] as const) {
      const shader = gl.createShader(type);
      if (!shader) throw new Error('A shader could not be made.');
      gl.shaderSource(shader, source);
      gl.compileShader(shader);
      gl.attachShader(program, shader);
    }
    gl.linkProgram(program);
    if (!gl.getProgramParameter(program, gl.LINK_STATUS))
      throw new Error(`A shader did not link: ${gl.getProgramInfoLog(program)}`);
    gl.useProgram(program);
    ['x', 'y', 'values'].forEach((name, unit) => gl.uniform1i(gl.getUniformLocation(program, name), unit));
    return { program, size: gl.getUniformLocation(program, 'size'), framebuffer: gl.createFramebuffer() };
  }

  /** Returns one grid from the pool, or two for a gradient. `lists` are x, y and the values. */
  run(deposit: Deposit, size: number, lists: readonly Plane[], count: number): Plane[] {
    const { gl, textures } = this;
    const pipeline = this.pipeline(deposit);
    const grids = Array.from({ length: deposit === 'gradient' ? 2 : 1 }, () => textures.take(size, size));
    const dots = deposit === 'm4' ? 16 : 4;
    const margin = deposit === 'gradient' ? 2 : 0;
    for (const grid of grids) textures.clear(grid);
    if (count <= 2 * margin) return grids;

    gl.useProgram(pipeline.program);
    gl.uniform1f(pipeline.size, size);
    lists.forEach(({ texture }, unit) => {
      gl.activeTexture(gl.TEXTURE0 + unit);
      gl.bindTexture(gl.TEXTURE_2D, texture);
    });
    gl.bindFramebuffer(gl.FRAMEBUFFER, pipeline.framebuffer);
    textures.attach(grids);
    gl.drawBuffers(grids.map((_, k) => gl.COLOR_ATTACHMENT0 + k));
    gl.bindVertexArray(this.vertexArray);
    gl.viewport(0, 0, size, size);
    gl.enable(gl.BLEND);
    gl.blendFunc(gl.ONE, gl.ONE);
    gl.drawArrays(gl.POINTS, dots * margin, dots * (count - 2 * margin));

    // GPU.js sets these when it builds a kernel, and counts on finding them so.
    gl.disable(gl.BLEND);
    gl.viewport(0, 0, gl.canvas.width, gl.canvas.height);
    gl.bindVertexArray(null);
    return grids;
  }
}
