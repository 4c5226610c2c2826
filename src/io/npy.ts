/* NumPy's array format. The readers on npm take neither Fortran order nor big-endian data, and do not write. */
import { quote } from '../errors.js';
import { badFile, checkSides, type Table } from './limits.js';

const MAGIC = '\x93NUMPY';
const HEADER_ALIGNMENT = 64;

function half(bits: number): number {
  const [exponent, fraction] = [(bits >> 10) & 31, (bits & 1023) / 1024];
  const size =
    exponent === 31
      ? fraction
        ? NaN
        : Infinity
      : exponent === 0
        ? fraction * 2 ** -14
        : (1 + fraction) * 2 ** (exponent - 15);
  return bits >> 15 ? -size : size;
}

const READERS: Record<string, (view: DataView, at: number, little: boolean) => number> = {
  f8: (view, at, little) => view.getFloat64(at, little),
  f4: (view, at, little) => view.getFloat32(at, little),
  f2: (view, at, little) => half(view.getUint16(at, little)),
  i8: (view, at, little) => Number(view.getBigInt64(at, little)),
  i4: (view, at, little) => view.getInt32(at, little),
  i2: (view, at, little) => view.getInt16(at, little),
  i1: (view, at) => view.getInt8(at),
  u8: (view, at, little) => Number(view.getBigUint64(at, little)),
  u4: (view, at, little) => view.getUint32(at, little),
  u2: (view, at, little) => view.getUint16(at, little),
  u1: (view, at) => view.getUint8(at),
  b1: (view, at) => view.getUint8(at),
};

export function isNpy(bytes: Uint8Array): boolean {
  return String.fromCharCode(...bytes.subarray(0, MAGIC.length)) === MAGIC;
}

/** A 2-D array indexed [y, x], with row 0 at the lowest y. Further axes of length 1 are dropped, and NaN is kept. */
export function readNpy(bytes: Uint8Array): Table {
  if (bytes.length < 12) throw badFile('is a .npy file that has been cut short');
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const [headerStart, headerLength] =
    bytes[6] === 1 ? [10, view.getUint16(8, true)] : [12, view.getUint32(8, true)];
  const header = new TextDecoder().decode(
    bytes.subarray(headerStart, headerStart + Math.min(headerLength, 2 ** 16)),
  );
  const descr = /['"]descr['"]\s*:\s*['"]([<>|=]?)(\w+)['"]/.exec(header);
  const sides = /['"]shape['"]\s*:\s*\(([^)]*)\)/.exec(header)?.[1].match(/\d+/g)?.map(Number) ?? [];
  if (!descr || !Object.hasOwn(READERS, descr[2]))
    throw badFile(`holds values of type ${quote(descr?.[2] ?? 'unknown')}, but must hold real numbers`);
  const shape = sides.length > 2 ? sides.filter((side) => side !== 1) : sides;
  if (shape.length !== 2)
    throw badFile(`holds an array of shape (${sides.join(', ')}), but must hold one of two dimensions`);

  const [height, width] = shape;
  const [read, itemBytes, start] = [READERS[descr[2]], Number(descr[2][1]), headerStart + headerLength];
  checkSides(width, height);
  if (bytes.length < start + width * height * itemBytes)
    throw badFile('is a .npy file that has been cut short');
  const byColumns = /['"]fortran_order['"]\s*:\s*True/.test(header);
  const data = new Float64Array(width * height).map((_, k) => {
    const [row, column] = [Math.floor(k / width), k % width];
    const value = read(view, start + itemBytes * (byColumns ? column * height + row : k), descr[1] !== '>');
    if (Math.abs(value) === Infinity)
      throw badFile(`has ${value} at [${row}, ${column}], where there should be a finite number or NaN`);
    return value;
  });
  return { width, height, data };
}

export function writeNpy({
  width,
  height,
  data,
}: {
  width: number;
  height: number;
  data: Float32Array;
}): Uint8Array<ArrayBuffer> {
  const dictionary = `{'descr': '<f4', 'fortran_order': False, 'shape': (${height}, ${width}), }`;
  const start = HEADER_ALIGNMENT * Math.ceil((dictionary.length + 11) / HEADER_ALIGNMENT);
  const bytes = new Uint8Array(start + data.byteLength);
  const view = new DataView(bytes.buffer);
  bytes.set(
    Array.from(`${MAGIC}\x01\x00..${dictionary}`.padEnd(start - 1) + '\n', (letter) => letter.charCodeAt(0)),
  );
  view.setUint16(8, start - 10, true);
  data.forEach((value, k) => view.setFloat32(start + 4 * k, value, true));
  return bytes;
}
