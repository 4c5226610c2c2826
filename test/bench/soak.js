/* Runs the two soaks on the built package, and rewrites their sections of docs/performance.md. */
import { report } from '../validation/report.js';
import { kiosk } from './soak-kiosk.js';
import { mounts } from './soak-mounts.js';

await report({
  groups: { kiosk: { kiosk }, mounts: { mounts } },
  page: 'performance.md',
  head: ['Measure', 'Ideal', 'Target', 'Ours'],
});
