/* Measures speed and memory on the built package, and rewrites their sections of docs/performance.md. */
import { createEngine } from 'eddyscope/engine';
import { groupsIn, report } from '../validation/report.js';

await report({
  groups: await groupsIn(new URL('.', import.meta.url), ['pace', 'reference', 'scenes', 'webgl']),
  argument: createEngine,
  page: 'performance.md',
  head: ['Measure', 'Baseline', 'Target', 'Ours'],
});
