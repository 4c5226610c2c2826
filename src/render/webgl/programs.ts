/* Compiles shaders when they are first used, and sets their uniforms by name. */

/** GLSL ES 3.00 that follows `COMMON`. There are no attributes: a vertex shader reads tables by `gl_VertexID`. */
export interface Shader {
  /** By default, one triangle that covers the target. */
  readonly vertex?: string;
  readonly fragment: string;
}

export interface Texture {
  readonly texture: WebGLTexture;
}

export type Uniforms = Readonly<Record<string, number | readonly number[] | Texture | undefined>>;

/** Macros for `#if`. Each combination is a program of its own. */
export type Defines = Readonly<Record<string, number | boolean>>;

/** The entries in one row of a table. WebGL2 guarantees textures of this width. */
export const TABLE_WIDTH = 2048;

const COMMON = `precision highp float;
precision highp int;
precision highp sampler2D;
precision highp isampler2D;
precision highp usampler2D;
#define AT(image, p) texelFetch(image, p, 0)
#define ENTRY(table, k) AT(table, ivec2((k) & ${TABLE_WIDTH - 1}, (k) >> ${Math.log2(TABLE_WIDTH)}))
float saturate(float v) { return clamp(v, 0., 1.); }
`;

/** `place` puts the vertex at a position in pixels, and `hide` drops it. Six vertices in turn make a quad. */
const VERTEX = `uniform vec2 targetSize;
void place(vec2 p) { gl_Position = vec4(2. * p / targetSize - 1., 0, 1); }
void hide() { gl_Position = vec4(2, 2, 2, 1); }
vec2 quadCorner() { int k = gl_VertexID % 6; return vec2(50 >> k & 1, 44 >> k & 1); }
`;
const FRAGMENT = '#define PIXEL ivec2(gl_FragCoord.xy)\n';
const COVER_TARGET = 'void main() { place(2. * targetSize * vec2(gl_VertexID & 1, gl_VertexID >> 1)); }';

interface Program {
  readonly program: WebGLProgram;
  readonly slots: readonly { name: string; type: number; location: WebGLUniformLocation | null }[];
}

export class Programs {
  private readonly compiled = new Map<Shader, Map<string, Program>>();

  constructor(private readonly gl: WebGL2RenderingContext) {}

  use(shader: Shader, defines: Defines, uniforms: Uniforms): void {
    const { gl } = this;
    const macros = Object.entries(defines)
      .map(([name, value]) => `#define ${name} ${Number(value)}\n`)
      .join('');
    const variants = this.compiled.get(shader) ?? new Map<string, Program>();
    const found = variants.get(macros) ?? this.compile(shader, macros);
    this.compiled.set(shader, variants.set(macros, found));
    gl.useProgram(found.program);
    let unit = 0;
    for (const { name, type, location } of found.slots) {
      const value = uniforms[name];
      if (value === undefined) throw new Error(`The uniform ${name} has no value.`);
      if (typeof value === 'object' && 'texture' in value) {
        gl.activeTexture(gl.TEXTURE0 + unit);
        gl.bindTexture(gl.TEXTURE_2D, value.texture);
        gl.uniform1i(location, unit++);
      } else {
        this.setNumbers(location, type, typeof value === 'number' ? [value] : value);
      }
    }
  }

  private setNumbers(location: WebGLUniformLocation | null, type: number, values: readonly number[]): void {
    const { gl } = this;
    if (type === gl.FLOAT) gl.uniform1fv(location, values);
    else if (type === gl.FLOAT_VEC2) gl.uniform2fv(location, values);
    else if (type === gl.FLOAT_VEC3) gl.uniform3fv(location, values);
    else if (type === gl.FLOAT_VEC4) gl.uniform4fv(location, values);
    else if (type === gl.FLOAT_MAT4x3) gl.uniformMatrix4x3fv(location, false, values);
    else if (type === gl.INT_VEC2) gl.uniform2iv(location, values);
    else if (type === gl.INT_VEC3) gl.uniform3iv(location, values);
    else if (type === gl.INT_VEC4) gl.uniform4iv(location, values);
    else gl.uniform1iv(location, values);
  }

  private compile({ vertex = COVER_TARGET, fragment }: Shader, macros: string): Program {
    const { gl } = this;
    const program = gl.createProgram();
    const stages = [VERTEX + vertex, FRAGMENT + fragment].map((source, k) => {
      const stage = gl.createShader(k ? gl.FRAGMENT_SHADER : gl.VERTEX_SHADER);
      if (!stage) throw new Error('The WebGL2 context is lost.');
      gl.shaderSource(stage, `#version 300 es\n${macros}${COMMON}${source}`);
      gl.compileShader(stage);
      gl.attachShader(program, stage);
      return stage;
    });
    gl.linkProgram(program);
    if (!gl.getProgramParameter(program, gl.LINK_STATUS)) {
      const logs = [...stages.map((stage) => gl.getShaderInfoLog(stage)), gl.getProgramInfoLog(program)];
      throw new Error(`A shader did not compile. ${logs.join('')}`);
    }
    const length = Number(gl.getProgramParameter(program, gl.ACTIVE_UNIFORMS));
    const slots = Array.from({ length }, (_, k) => gl.getActiveUniform(program, k) ?? [])
      .flat()
      .map(({ name, type }) => ({
        name: name.replace('[0]', ''),
        type,
        location: gl.getUniformLocation(program, name),
      }));
    return { program, slots };
  }
}
