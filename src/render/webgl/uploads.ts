import type { Curves } from '../../numerics/geometry.js';
import { createTexture } from './device.js';
import { TABLE_WIDTH, type Texture } from './programs.js';

/** Numbers for a texture. An `Int32Array` is read through an `isampler2D`, and a `Float32Array` through a `sampler2D`. */
export interface Contents<Info = undefined> {
  readonly data: Float32Array | Int32Array;
  readonly channels?: 1 | 2 | 4;
  /** The entries in a row of an image. Without it the texture is a table, which `ENTRY` reads by index. */
  readonly width?: number;
  /** Anything else that was found while making the data. */
  readonly info?: Info;
}

export interface Upload<Info = undefined> extends Texture {
  readonly entries: number;
  readonly info: Info;
}

interface Storage extends Texture {
  readonly format: number;
  readonly width: number;
  readonly height: number;
}

interface Cached extends Storage, Upload<unknown> {
  readonly key: readonly unknown[];
}

/** A table gets this much spare room, so that its texture can be used again while contours grow. */
const SPARE_ROOM = 1.25;

/** The parts of a key that stand for curves. A single curve often comes with a new `start` for its old nodes. */
export const curvesKey = ({ x, y, z, start, count }: Curves): unknown[] => [
  x,
  y,
  z,
  count,
  start[0],
  count === 1 ? start[1] : start,
];

const toFloats = (values: ArrayLike<number>): Float32Array =>
  values instanceof Float32Array ? values : new Float32Array(values);

export const sameKey = (a: readonly unknown[], b: readonly unknown[]): boolean =>
  a.length === b.length && a.every((part, k) => part === b[k]);

/** The textures of one element. Each is kept while every picture uses it, and its storage is then used again. */
export class Uploads {
  private current: Cached[] = [];
  private previous: Cached[] = [];
  private spare: Storage[] = [];

  constructor(private readonly gl: WebGL2RenderingContext) {}

  beginPicture(): void {
    for (const { texture } of this.spare) this.gl.deleteTexture(texture);
    this.spare = this.previous
      .filter((upload) => !this.current.includes(upload))
      .map(({ texture, format, width, height }) => ({ texture, format, width, height }));
    this.previous = this.current;
    this.current = [];
  }

  /** The texture for a key, whose parts are compared by identity. `make` is called only if it is not cached. */
  get<Info = undefined>(key: readonly unknown[], make: () => Contents<Info>): Upload<Info> {
    const matches = (upload: Cached): boolean => sameKey(upload.key, key);
    let found = this.current.find(matches);
    if (!found) this.current.push((found = this.previous.find(matches) ?? this.upload(key, make())));
    return found as Upload<Info>;
  }

  /** An array of floats, as a table or as an image of this width. */
  floats(values: ArrayLike<number>, width?: number): Upload {
    return this.get([values, width], () => ({ data: toFloats(values), width }));
  }

  dispose(): void {
    for (const { texture } of new Set([...this.current, ...this.previous, ...this.spare]))
      this.gl.deleteTexture(texture);
  }

  private upload(key: readonly unknown[], contents: Contents<unknown>): Cached {
    const { gl } = this;
    const { data, channels = 1, width = TABLE_WIDTH, info } = contents;
    const isWhole = data instanceof Int32Array;
    const name = ({ 1: 'R', 2: 'RG', 4: 'RGBA' } as const)[channels];
    const format = gl[`${name}32${isWhole ? 'I' : 'F'}`];
    const layout = gl[`${name === 'R' ? 'RED' : name}${isWhole ? '_INTEGER' : ''}`];
    const type = isWhole ? gl.INT : gl.FLOAT;
    const entries = data.length / channels;
    const [rows, rest] = [Math.floor(entries / width), entries % width];
    const needed = Math.ceil(entries / width) || 1;
    const slot = this.spare.findIndex(
      (each) =>
        each.format === format && each.width === width && each.height >= needed && each.height <= 2 * needed,
    );
    const height = contents.width ? needed : Math.floor(SPARE_ROOM * needed);
    const storage =
      slot < 0
        ? { texture: createTexture(gl, format, width, height), format, width, height }
        : this.spare.splice(slot, 1)[0];
    gl.bindTexture(gl.TEXTURE_2D, storage.texture);
    if (rows) gl.texSubImage2D(gl.TEXTURE_2D, 0, 0, 0, width, rows, layout, type, data, 0);
    if (rest)
      gl.texSubImage2D(gl.TEXTURE_2D, 0, 0, rows, rest, 1, layout, type, data, rows * width * channels);
    return { ...storage, key, entries, info };
  }
}
