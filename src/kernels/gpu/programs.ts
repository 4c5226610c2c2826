import { GPU, type KernelShortcut, type Texture } from 'gpu.js/src/index.js';
import type { Plane, Textures } from './textures.js';

/**
 * A GPU.js kernel, as text: a bundler would strip braces that GPU.js needs. The body sees its inputs by name, and the
 * texel that it computes as `column` and `row`. It declares a variable for each of its `results`.
 */
export interface Program {
  readonly body: string;
  readonly results: readonly string[];
}

export type Inputs = Readonly<Record<string, Plane | number>>;

const SETTINGS = {
  pipeline: true,
  precision: 'single',
  tactic: 'precision',
  returnType: 'Number',
  fixIntegerDivisionAccuracy: false,
};

/** Compiles programs once each, and runs them from planes of the pool into others. */
export class Programs {
  private readonly gpu: GPU;
  private readonly kernels = new Map<string, KernelShortcut>();
  private readonly wrappers = new WeakMap<Plane, Texture>();
  /** GPU.js does not export the class of its float textures, so one is taken from a kernel. */
  private readonly dummy: KernelShortcut['kernel'];

  constructor(
    canvas: OffscreenCanvas,
    private readonly gl: WebGL2RenderingContext,
    private readonly textures: Textures,
  ) {
    this.gpu = new GPU({ canvas, context: gl, mode: 'webgl2' });
    this.dummy = this.gpu.createKernel('function () { return 0; }', { ...SETTINGS, output: [2, 2] }).kernel;
    this.dummy.build();
  }

  /** Returns a plane from the pool for each result. */
  run(program: Program, width: number, height: number, inputs: Inputs): Plane[] {
    const values = Object.values(inputs).map((input) =>
      typeof input === 'number' ? input : this.wrap(input),
    );
    const shapes = Object.values(inputs).map((input) =>
      typeof input === 'number' ? '' : `${input.width}x${input.height}`,
    );
    const key = `${width} ${height} ${shapes.join()} ${program.body}`;
    const kernel = this.kernels.get(key) ?? this.compile(program, [width, height], inputs, values);
    this.kernels.set(key, kernel);

    // Left to itself, a kernel either overwrites its last result or makes a new texture for every run.
    const results = program.results.map(() => this.textures.take(width, height));
    this.gl.bindFramebuffer(this.gl.FRAMEBUFFER, kernel.kernel.framebuffer);
    this.textures.attach(results);
    kernel(...values);
    return results;
  }

  private compile(
    { body, results }: Program,
    output: number[],
    inputs: Inputs,
    values: (Texture | number)[],
  ): KernelShortcut {
    const [first, ...others] = results;
    const source = `function (${Object.keys(inputs).join(', ')}) {
      const column = Math.floor(this.thread.x);
      const row = Math.floor(this.thread.y);
      ${body}
      ${others.map((name, k) => `keep${k}(${name});`).join('\n')}
      return ${first};
    }`;
    const subKernels = others.map((_, k) => ({
      name: `keep${k}`,
      property: k,
      source: `function keep${k}(value) { return value; }`,
    }));
    const argumentTypes = values.map((value) => (typeof value === 'number' ? 'Float' : 'ArrayTexture(1)'));
    const kernel = this.gpu.createKernel(source, {
      ...SETTINGS,
      output,
      argumentTypes,
      ...(others.length > 0 && { subKernels }),
    });
    kernel.kernel.build(...values);
    return kernel;
  }

  private wrap(plane: Plane): Texture {
    const { texture, width, height } = plane;
    const { gl, dummy } = this;
    const shape = { size: [width, height], dimensions: [width, height, 1], output: [width, height] };
    const format = { internalFormat: gl.R32F, textureFormat: gl.RED };
    const wrapper =
      this.wrappers.get(plane) ??
      new dummy.texture.constructor({ texture, context: gl, kernel: dummy, ...shape, ...format });
    this.wrappers.set(plane, wrapper);
    return wrapper;
  }

  dispose(): Promise<void> {
    return this.gpu.destroy();
  }
}
