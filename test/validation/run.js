/* Runs the long cases on the built package. With no arguments it also rewrites docs/validation.md. */
import { createEngine } from 'eddyscope/engine';
import * as comparison from './comparison.js';
import * as euler from './euler.js';
import * as planet from './planet.js';
import { report } from './report.js';

await report({
  cases: {
    reference: euler.reference,
    methods: comparison.otherMethods,
    kirchhoff: euler.kirchhoff,
    merger: euler.merger,
    late: euler.lateTurbulence,
    rossby: planet.rossby,
    budget: planet.budget,
    shear: planet.shear,
    areas: comparison.areas,
    jets: planet.jets,
    cost: comparison.cost,
  },
  argument: createEngine,
  page: 'validation.md',
  head: ['Case', 'Published or exact', 'Target', 'Ours'],
});
