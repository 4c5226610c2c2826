import { describe, expect, it } from 'vitest';
import { createEngine } from '../../../../src/engine/index.js';
import { createKernels } from '../../../../src/kernels/index.js';
import { buildJacobian } from '../../../../src/models/qg/methods/jacobians.js';
import { sampleSquare } from '../../../../src/numerics/periodic.js';
import { bench, noise } from '../../../kernels/exercises.js';
import { largestDifference, sum } from '../../../support/measures.js';

const kernels = await createKernels('js');

async function apply(params, size, q, psi) {
  const b = bench(kernels, size);
  const out = b.grid();
  kernels.stencil(out, b.grid(q), b.grid(psi), buildJacobian(params).stencil);
  return (await b.read(out)).map((value) => value * (size / (2 * Math.PI)) ** 2);
}

// What each conserves, and its order: Arakawa and Lamb (1977, III.B), Sorgentone and Favini (2017), Koshioka (1988).
describe.each([
  ['j1', 0, false, false, 2],
  ['j2', 0, false, true, 2],
  ['j3', 0, true, false, 2],
  ['j4', 0, true, false, 2],
  ['j5', 0, false, false, 2],
  ['j6', 0, false, true, 2],
  ['j7', 0, true, true, 2],
  ['family', 0.5, true, true, 2],
  ['family', -2, true, true, 2],
  ['fourth-order', 0, true, true, 4],
  ['isotropic', 0, true, true, 4],
])('the Jacobian %s (%f)', (jacobian, jacobianParameter, energy, enstrophy, order) => {
  const params = { jacobian, jacobianParameter };

  it('conserves what theory says, to round-off, and nothing else', async () => {
    const [q, psi] = [noise(256, 1), noise(256, 2)];
    const tendency = await apply(params, 16, q, psi);
    const verdict = (weights) => {
      const terms = tendency.map((value, k) => value * weights[k]);
      const share = Math.abs(sum(terms)) / sum(terms.map(Math.abs));
      return share < 1e-14 ? true : share > 1e-3 ? false : share;
    };
    expect([verdict(q.map(() => 1)), verdict(psi), verdict(q)]).toEqual([true, energy, enstrophy]);
    expect(buildJacobian(params).conserves).toEqual({ energy, enstrophy });
  });

  it(`has order ${order}`, async () => {
    const exact = (x, y) =>
      2 * Math.cos(2 * x + y) * 3 * Math.sin(x - 3 * y) + Math.cos(2 * x + y) * Math.sin(x - 3 * y);
    const error = async (size) => {
      const q = sampleSquare(size, (x, y) => Math.sin(2 * x + y));
      const psi = sampleSquare(size, (x, y) => Math.cos(x - 3 * y));
      return largestDifference(await apply(params, size, q, psi), sampleSquare(size, exact));
    };
    expect(Math.log2((await error(128)) / (await error(256)))).toBeCloseTo(order, 1);
  });

  it('keeps the same invariants in a run', async () => {
    const engine = await createEngine({
      method: 'arakawa',
      backend: 'js',
      resolution: 16,
      params: { ...params, timeStep: 2e-4 },
    });
    const before = await engine.diagnostics();
    await engine.advanceTo(0.02);
    const after = await engine.diagnostics();
    expect(['energy', 'enstrophy'].map((name) => Math.abs(after[name] / before[name] - 1) < 1e-12)).toEqual([
      energy,
      enstrophy,
    ]);
  });
});

/** The frequency of a wave with phase advances a and b per interval, in the uniform flow (u, v), on a unit grid. */
const frequency = (params, [u, v], [a, b]) =>
  -sum(
    buildJacobian(params).stencil.map(
      ([weight, qi, qj, i, j]) => weight * (v * i - u * j) * Math.sin(a * qi + b * qj),
    ),
  );

it('the family has the modified wavenumber of Sorgentone and Favini (2017, eq. 22)', () => {
  const [s, u, v, a, b] = [0.7, 1.3, -0.4, 0.9, 0.5];
  const { sin, cos } = Math;
  const arakawa = v * sin(b) * (2 + cos(a)) + u * sin(a) * (2 + cos(b));
  const expected = (arakawa + s * (v * sin(a) * (1 - cos(b)) + u * sin(b) * (1 - cos(a)))) / 3;
  expect(frequency({ jacobian: 'family', jacobianParameter: s }, [u, v], [a, b])).toBeCloseTo(expected, 12);
});

it.each([0, 0.3, Math.PI / 4])(
  'the isotropic form has the phase error (k dx)^4 / 12 in direction %f',
  (angle) => {
    const [k, direction] = [0.02, [Math.cos(angle), Math.sin(angle)]];
    const error =
      1 -
      frequency(
        { jacobian: 'isotropic' },
        direction,
        direction.map((part) => k * part),
      ) /
        k;
    expect(error / k ** 4).toBeCloseTo(1 / 12, 3);
  },
);

it('j1 blows up, and is reported as meant to; j7 on the same flow does not', async () => {
  const start = (jacobian) => createEngine({ method: 'arakawa', resolution: 32, params: { jacobian } });
  const [unstable, stable] = [await start('j1'), await start('j7')];
  const { energy } = await unstable.diagnostics();
  await expect(unstable.advanceTo(200)).rejects.toMatchObject({
    code: 'blow-up',
    message: expect.stringMatching(/"j1".*expected/),
  });
  expect((await unstable.diagnostics()).energy).toBeGreaterThan(10 * energy);
  await stable.advanceTo(200);
  expect((await stable.diagnostics()).energy / energy).toBeCloseTo(1, 1);
});
