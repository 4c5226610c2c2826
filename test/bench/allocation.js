/* Bytes allocated per step of the reference case, surgery included, once its buffers have grown. It prints JSON. */
import { Session } from 'node:inspector/promises';
import { createEngine } from 'eddyscope/engine';
import { referenceConfig } from '../support/reference.js';

const engine = await createEngine(referenceConfig({ resolution: Number(process.argv[2]) }));
await engine.advanceTo(4.4);
const before = (await engine.diagnostics()).steps;

// The heap profiler does not see the storage of typed arrays.
let bytes = 0;
for (const name of ['Float64Array', 'Float32Array', 'Int32Array', 'Uint8Array']) {
  globalThis[name] = new Proxy(globalThis[name], {
    construct(Type, parameters) {
      const array = new Type(...parameters);
      if (array.buffer !== parameters[0]) bytes += array.byteLength;
      return array;
    },
  });
}
const session = new Session();
session.connect();
await session.post('HeapProfiler.startSampling', {
  samplingInterval: 1024,
  includeObjectsCollectedByMajorGC: true,
  includeObjectsCollectedByMinorGC: true,
});
await engine.advanceTo(5.4);
const { head } = (await session.post('HeapProfiler.stopSampling')).profile;
const total = (node) => node.children.reduce((sum, child) => sum + total(child), node.selfSize);
const allocated = bytes + total(head);
console.log(allocated / ((await engine.diagnostics()).steps - before));
