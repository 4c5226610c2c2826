import { describe, expect, it } from 'vitest';
import { Mesh } from '../../../../src/models/lake/mesh/mesh.js';
import { Poisson } from '../../../../src/models/lake/solver/poisson.js';
import * as triangulate from '../../../../src/models/lake/mesh/triangulate.js';
import { contains } from '../../../../src/numerics/polygon.js';
import { uniform } from '../../../../src/numerics/random.js';
import { hexagonRatios, imbalances } from '../../../validation/lake.js';

const source = { Mesh, Poisson, ...triangulate, contains, uniform };

describe('the operators', () => {
  it.each([0, 1, 2])('conserve the invariants on random mesh %i', (seed) => {
    expect(Math.max(...imbalances(source, seed))).toBeLessThan(1e-13);
  });

  it("are the paper's on equilateral triangles", () => {
    for (const ratio of hexagonRatios(source)) expect(ratio).toBeCloseTo(1, 13);
  });
});
