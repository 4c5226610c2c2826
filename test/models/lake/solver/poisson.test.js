import { expect, it } from 'vitest';
import { Mesh } from '../../../../src/models/lake/mesh/mesh.js';
import { Poisson } from '../../../../src/models/lake/solver/poisson.js';
import * as triangulate from '../../../../src/models/lake/mesh/triangulate.js';
import { contains } from '../../../../src/numerics/polygon.js';
import { uniform } from '../../../../src/numerics/random.js';
import { largestDifference } from '../../../support/measures.js';
import { randomMesh } from '../../../validation/lake.js';

const source = { Mesh, Poisson, ...triangulate, contains, uniform };

it.each([0, 1])('inverts the Laplacian on random mesh %i', (seed) => {
  const mesh = randomMesh(source, seed);
  const psi = mesh.areas.map((_, i) => (i < mesh.shoreCount ? 0 : uniform(i)));
  mesh.removeFreeMean(psi);
  const found = psi.slice();
  new Poisson(mesh).solve(found, mesh.sumLinks(psi.slice(), psi, mesh.links.weight));
  expect(largestDifference(found, psi)).toBeLessThan(1e-10);
});
