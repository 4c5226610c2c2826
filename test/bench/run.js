/* Measures speed and memory on the built package. With no arguments it also rewrites docs/performance.md. */
import { cpus } from 'node:os';
import { report } from '../validation/report.js';
import * as all from './cases.js';

const ORDER = [
  'reference',
  'stages',
  'scaling',
  'allocation',
  'fft',
  'turbulence',
  'liveReference',
  'element',
  'gpu',
];

await report({
  cases: Object.fromEntries(ORDER.map((name) => [name, all[name]])),
  page: 'performance.md',
  head: ['Measure', 'Baseline', 'Target', 'Ours'],
  caption: `Measured on ${cpus().length} virtual cores of an ${cpus()[0].model}, with Node ${process.versions.node}.`,
});
