import { expect, it } from 'vitest';
import { ListUnpacker } from '../../workers/render/list-unpacker.js';
import { ListPacker } from '../../workers/simulation/list-packer.js';

const ramp = (Type, length, first = 0) => Type.from({ length }, (_, k) => first + k);
const geometry = {
  id: 'mesh',
  x: ramp(Float64Array, 1000),
  y: ramp(Array, 1000),
  triangles: ramp(Int32Array, 999),
};
const shore = { x: ramp(Array, 500), y: ramp(Array, 500), start: [0, 500], count: 1 };

function listAt(time) {
  const field = { kind: 'mesh', geometry, values: ramp(Float64Array, 1000, time) };
  return {
    marks: [
      { kind: 'field', field },
      { kind: 'isolines', field },
      { kind: 'line', curves: shore },
    ],
    range: [0.1, time],
  };
}

/** Sends lists as two workers would, and counts the bytes of the arrays that cross. */
function connect() {
  const [packer, unpacker] = [new ListPacker(), new ListUnpacker()];
  const bytesIn = (data, seen = new Set()) => {
    if (typeof data !== 'object' || seen.has(data)) return 0;
    seen.add(data);
    return data.byteLength ?? Object.values(data).reduce((sum, part) => sum + bytesIn(part, seen), 0);
  };
  const send = (...lists) => {
    const packed = packer.pack(lists);
    const { buffer, lists: sent } = structuredClone(packed, { transfer: [packed.buffer] });
    return { buffer, bytes: bytesIn(sent), lists: unpacker.unpack(sent) };
  };
  return { packer, send };
}

const asNumbers = (data) =>
  JSON.parse(JSON.stringify(data, (_, value) => (ArrayBuffer.isView(value) ? Array.from(value) : value)));

it('delivers the same numbers, and leaves the arrays of the model alone', () => {
  const { send } = connect();
  for (const time of [1, 2, 3]) {
    const lists = [listAt(time), listAt(time + 0.5)];
    expect(asNumbers(send(...lists).lists)).toEqual(asNumbers(lists));
  }
  expect([geometry.x.length, geometry.triangles.length]).toEqual([1000, 999]);
});

it('sends a mesh once, and in the end only the values that change', () => {
  const { send } = connect();
  const sent = [1, 2, 3, 4].map((time) => send(listAt(time)));
  expect(sent.map(({ bytes }) => bytes / 4)).toEqual([2999 + 2000, 2000, 1000, 1000]);
  const [first, last] = [sent[0], sent[3]].map(({ lists }) => lists[0].marks[0].field.geometry);
  expect(last.triangles).toBe(first.triangles);
  expect(last.triangles).toBeInstanceOf(Int32Array);
});

it('sends an array again after a keyframe that lacked it', () => {
  const { send } = connect();
  for (const list of [listAt(1), listAt(2), { marks: [] }]) send(list);
  expect(asNumbers(send(listAt(3)).lists)).toEqual(asNumbers([listAt(3)]));
});

it('uses a buffer again once it has come back', () => {
  const { packer, send } = connect();
  const { buffer } = send(listAt(1));
  packer.recycle(buffer);
  expect(packer.pack([listAt(2)]).buffer).toBe(buffer);
  expect(packer.pack([listAt(3)]).buffer).not.toBe(buffer);
});
