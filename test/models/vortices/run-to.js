import { createEngine } from '../../../src/engine/index.js';

export async function runTo(config, time) {
  const engine = await createEngine(config);
  const before = await engine.diagnostics();
  await engine.advanceTo(time);
  return { engine, before, after: await engine.diagnostics() };
}
