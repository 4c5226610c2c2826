/* Where the reference case spends its time, from a profile of the built module. It prints JSON. */
import { Session } from 'node:inspector/promises';
import { createEngine } from 'eddyscope/engine';
import { referenceConfig } from '../support/reference.js';

/** A sample belongs to the outermost of these functions that it is inside. */
const STAGES = {
  contour: 'contouring and recontouring',
  applySurgery: 'surgery and redistribution',
  contoursToGradient: 'contours to grid',
  pointsToGrid: 'vortices to and from the grid',
  gridToPoints: 'vortices to and from the grid',
  advect: 'moving nodes and vortices',
  forward: 'transforms',
  inverse: 'transforms',
};

const session = new Session();
session.connect();
await session.post('Profiler.enable');
await session.post('Profiler.start');
await (await createEngine(referenceConfig())).advanceTo(5);
const { nodes, samples, timeDeltas } = (await session.post('Profiler.stop')).profile;

const byId = new Map(nodes.map((node) => [node.id, node]));
const label = (node, stage) => {
  node.stage =
    stage ??
    (Object.hasOwn(STAGES, node.callFrame.functionName) ? STAGES[node.callFrame.functionName] : undefined);
  for (const child of node.children ?? []) label(byId.get(child), node.stage);
};
label(nodes[0]);
const totals = Object.fromEntries([...Object.values(STAGES), 'the rest'].map((stage) => [stage, 0]));
samples.forEach((id, k) => (totals[byId.get(id).stage ?? 'the rest'] += timeDeltas[k] / 1000));
console.log(JSON.stringify(totals));
