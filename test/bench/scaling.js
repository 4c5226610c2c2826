/* The cost of a step, surgery included, against a fit to two runs at resolution 128. It prints JSON. */
import { createEngine } from 'eddyscope/engine';

/** Twice the steps between surgeries. */
const STEPS = 10;
const STEP = 0.04;

async function measure(resolution, levels, peakWavenumber) {
  const initial = { kind: 'random', peakWavenumber };
  const engine = await createEngine({
    resolution,
    initial,
    params: { levels, timeStep: STEP, nodeBudget: 8e6 },
  });
  await engine.advanceTo(2);
  const snapshot = await engine.snapshot();
  const result = {
    grid: resolution ** 2 * Math.log2(resolution),
    nodes: (await engine.diagnostics()).nodes,
    cost: Infinity,
  };
  for (let repeat = 0; repeat < 4; repeat++) {
    // The first steps after a restore pay for fresh memory.
    await engine.restore(snapshot);
    await engine.advanceTo(2 + (STEPS * STEP) / 2);
    const began = performance.now();
    await engine.advanceTo(2 + 1.5 * STEPS * STEP);
    result.cost = Math.min(result.cost, performance.now() - began);
  }
  engine.dispose();
  return result;
}

const [few, usual] = [await measure(128, 2, 4), await measure(128, 40, 4)];
const perNode = (usual.cost - few.cost) / (usual.nodes - few.nodes);
const perPoint = (few.cost - perNode * few.nodes) / few.grid;
const results = [];
for (const [resolution, levels, peakWavenumber] of [
  [64, 40, 4],
  [256, 40, 4],
  [512, 40, 4],
  [128, 200, 12],
]) {
  const { cost, nodes, grid } = await measure(resolution, levels, peakWavenumber);
  const name = `N = ${resolution}, ${Number((nodes / usual.nodes).toPrecision(2))} times the nodes`;
  results.push({ name, ratio: cost / (perNode * nodes + perPoint * grid) });
}
console.log(JSON.stringify(results));
