/* Measures speed and memory on the built package. With no arguments it also rewrites docs/performance.md. */
import { cpus } from 'node:os';
import { report } from '../validation/report.js';
import { reference, turbulence } from './cases.js';

await report({
  cases: { reference, turbulence },
  page: 'performance.md',
  head: ['Measure', 'Baseline', 'Target', 'Ours'],
  caption: `Measured on ${cpus().length} virtual cores of an ${cpus()[0].model}, with Node ${process.versions.node}.`,
});
