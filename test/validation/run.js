/* Runs the long cases on the built package. With no arguments it also rewrites docs/validation.md. */
import { createEngine } from 'eddyscope/engine';
import * as euler from './euler.js';
import { report } from './report.js';

await report({
  cases: {
    reference: euler.reference,
    kirchhoff: euler.kirchhoff,
    merger: euler.merger,
    late: euler.lateTurbulence,
  },
  argument: createEngine,
  page: 'validation.md',
  head: ['Case', 'Published or exact', 'Target', 'Ours'],
});
