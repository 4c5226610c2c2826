/* The laboratory of schemes, against closed forms. Each case takes `createEngine` and returns rows. */
import { largestDifference, sum } from '../support/measures.js';
import { atLeast, atMost, between, percent, within } from './rows.js';

const SIZE = 32;

const times = ([a, b], [c, d]) => [a * c - b * d, a * d + b * c];
const over = (z, [c, d]) => times(z, [c, -d]).map((part) => part / (c * c + d * d));
const less = ([a, b], [c, d]) => [a - c, b - d];

function root([a, b]) {
  const [size, angle] = [Math.hypot(a, b) ** 0.5, Math.atan2(b, a) / 2];
  return [size * Math.cos(angle), size * Math.sin(angle)];
}

/** The root of x^2 = b x + c that is nearer to 1: the physical mode. */
function physical(b, c) {
  const gap = root(less(times(b, b), times([-4, 0], c)));
  const roots = [1, -1].map((sign) => b.map((part, k) => (part + sign * gap[k]) / 2));
  return roots[0][0] > roots[1][0] ? roots[0] : roots[1];
}

const leapfrog = (p) => [Math.sqrt(1 - p * p), p];

/** The amplification factor of modulus 1, on the line from Euler's factor through that of RK4. */
function squareConserving(p) {
  const [re, im] = [-(p ** 2) / 2 + p ** 4 / 24, -(p ** 3) / 6];
  const [a, b] = [re * re + im * im, re + p * im];
  const share = (-b - Math.sqrt(b * b - a * p * p)) / a;
  return [1 + share * re, p + share * im];
}

/**
 * The factor by which a step multiplies a wave of t radians to an interval, at Courant number mu (Mesinger and Arakawa 1976,
 * chapters II and III). Centred differences make it an oscillation of p radians to a step.
 */
export function factorsAt(mu, t) {
  const p = -mu * Math.sin(t);
  return {
    upstream: [1 - mu * (1 - Math.cos(t)), p],
    'lax-wendroff': [1 - mu * mu * (1 - Math.cos(t)), p],
    'fourth-order': leapfrog(-mu * ((4 / 3) * Math.sin(t) - Math.sin(2 * t) / 6)),
    compact: squareConserving((3 * p) / (2 + Math.cos(t))),
    euler: [1, p],
    backward: over([1, 0], [1, -p]),
    trapezoidal: over([1, p / 2], [1, -p / 2]),
    matsuno: [1 - p * p, p],
    heun: [1 - (p * p) / 2, p],
    leapfrog: leapfrog(p),
    'adams-bashforth': physical([1, 1.5 * p], [0, -p / 2]),
    'square-conserving': squareConserving(p),
  };
}

const valuesOf = async (engine) => (await engine.profile('solution')).y;

/** The errors in the size and in the phase speed of the factor that a run shows. */
export async function factorErrors(createEngine, scheme, courant, waves) {
  const t = (2 * Math.PI * waves) / SIZE;
  const initial = {
    kind: 'grid',
    width: SIZE,
    height: 1,
    data: Array.from({ length: SIZE }, (_, j) => Math.cos(t * j)),
  };
  const engine = await createEngine({
    model: 'schemes',
    resolution: SIZE,
    initial,
    params: { scheme, courant },
  });
  const z = [];
  for (let step = 0; step < 4; step++) {
    await engine.advanceTo((step * courant) / SIZE);
    const u = await valuesOf(engine);
    z.push([Math.cos, Math.sin].map((part) => sum(u.map((value, j) => value * part(-t * j)))));
  }
  // Three levels make two modes, whose factors are the roots of the recurrence that four amplitudes fit.
  const minor = (a, b, c, d) => less(times(z[a], z[b]), times(z[c], z[d]));
  const factor = ['leapfrog', 'fourth-order', 'adams-bashforth'].includes(scheme)
    ? physical(over(minor(1, 2, 0, 3), minor(1, 1, 0, 2)), over(minor(1, 3, 2, 2), minor(1, 1, 0, 2)))
    : over(z[3], z[2]);
  const ratio = over(factor, factorsAt(courant, t)[scheme]);
  return [Math.hypot(...ratio) - 1, Math.atan2(ratio[1], ratio[0]) / (courant * t)].map(Math.abs);
}

/** Bessel's integral, by the midpoint rule. */
const bessel = (order, x) =>
  sum(
    Array.from({ length: 200 }, (_, k) => ((k + 0.5) * Math.PI) / 200).map((a) =>
      Math.cos(order * a - x * Math.sin(a)),
    ),
  ) / 200;

const poisson = (count, mean) =>
  count < 0 ? 0 : count === 0 ? Math.exp(-mean) : (mean / count) * poisson(count - 1, mean);

/** A spike after it should have moved so many intervals. The solutions are those of vanishing steps. */
export async function spikeError(createEngine, scheme, courant, intervals) {
  const initial = { kind: 'preset', name: 'spike' };
  const engine = await createEngine({
    model: 'schemes',
    resolution: 64,
    initial,
    params: { scheme, courant },
  });
  await engine.advanceTo(intervals / 64);
  const u = await valuesOf(engine);
  return largestDifference(
    u,
    u.map((_, j) => (scheme === 'upstream' ? poisson : bessel)(j - 32, intervals)),
  );
}

/** The largest change in the energy, over so many steps. */
export async function energyDrift(createEngine, config, steps) {
  const engine = await createEngine({ model: 'schemes', ...config });
  const { energy } = await engine.diagnostics();
  let drift = 0;
  for (let look = 1; look <= 7; look++) {
    await engine.advanceTo((look * steps * config.params.courant) / config.resolution / 7);
    drift = Math.max(drift, Math.abs((await engine.diagnostics()).energy / energy - 1));
  }
  return drift;
}

/** The energy after a time over that at the start, which is infinite after a blow-up. */
export async function growth(createEngine, config, time) {
  const engine = await createEngine({ model: 'schemes', ...config });
  const { energy } = await engine.diagnostics();
  try {
    await engine.advanceTo(time);
  } catch (error) {
    if (error.code === 'blow-up') return Infinity;
    throw error;
  }
  return (await engine.diagnostics()).energy / energy;
}

/** The experiment of Ji, Wang and Zeng, section 2.3: a sine on ten points, with or without a mean flow. */
export function tenPoints(form, stepper, mean) {
  const data = Array.from({ length: 10 }, (_, j) => mean + Math.sin((Math.PI * (j + 0.5)) / 5));
  const initial = { kind: 'grid', width: 10, height: 1, data };
  return { method: 'burgers', resolution: 10, initial, params: { form, stepper, courant: 0.04 } };
}

const SOURCE = { kind: 'patches', patches: [{ x: 0.4, y: 0.55, radius: 0.2, value: 1 }] };

/** The residual after each of some numbers of sweeps. */
export async function residuals(createEngine, resolution, params, ...sweeps) {
  const engine = await createEngine({
    model: 'schemes',
    method: 'poisson',
    resolution,
    params,
    initial: SOURCE,
  });
  const found = [];
  for (const count of sweeps) {
    await engine.advanceTo(count / resolution);
    found.push((await engine.diagnostics()).residual);
  }
  return found;
}

/** The factor of over-relaxation, among `factors`, that leaves the least residual. */
export async function fastestFactor(createEngine, resolution, factors) {
  const left = [];
  for (const relaxation of factors)
    left.push(
      ...(await residuals(
        createEngine,
        resolution,
        { solver: 'over-relaxation', relaxation },
        5 * resolution,
      )),
    );
  return factors[left.indexOf(Math.min(...left))];
}

export const frankel = (size) => (2 * (1 - Math.sin(Math.PI / size))) / Math.cos(Math.PI / size) ** 2;

/** The growth in a step of the unstable mode of a copied outflow, from the root of Burridge's eq. 4.20. */
function copiedGrowth(size, courant) {
  let kappa = 0.9;
  for (let count = 0; count < 500; count++)
    kappa = (kappa + ((1 - kappa) / (1 + kappa)) ** (1 / (2 * size - 1))) / 2;
  const half = (courant * (1 / kappa - kappa)) / 2;
  return half + Math.hypot(1, half);
}

export const cases = {
  async factors(createEngine) {
    const rows = [];
    for (const scheme of Object.keys(factorsAt(0, 0))) {
      const errors = [];
      for (const courant of [0.3, 0.5, 0.7])
        for (const waves of [3, 5, 8, 12])
          errors.push(...(await factorErrors(createEngine, scheme, courant, waves)));
      rows.push(
        atMost(
          `\`${scheme}\`: worst error in amplification or phase speed, 12 waves and steps`,
          '0',
          Math.max(...errors),
          1e-6,
        ),
      );
    }
    return rows;
  },
  async spike(createEngine) {
    const rows = [];
    for (const [scheme, law, intervals, limit] of [
      ['leapfrog', 'Bessel', 10, 1e-6],
      ['upstream', 'Poisson', 4, 2e-4],
    ]) {
      const name = `Spike, \`${scheme}\` at Courant number 0.001, after ${intervals} intervals: error against ${law}`;
      rows.push(atMost(name, '0', await spikeError(createEngine, scheme, 0.001, intervals), limit));
    }
    return rows;
  },
  async norm(createEngine) {
    const drift = (config) => energyDrift(createEngine, config, 10_000);
    const row = (name, value) =>
      atMost(`${name}: change in the squared norm in 10,000 steps`, '0', value, 1e-11);
    return [
      row(
        'Square-conserving advection',
        await drift({ resolution: 64, params: { scheme: 'square-conserving', courant: 0.9 } }),
      ),
      row(
        'Square-conserving compact advection',
        await drift({ resolution: 64, params: { scheme: 'compact', courant: 0.9 } }),
      ),
      row('Square-conserving Burgers', await drift(tenPoints('conserving', 'square-conserving', 0))),
      row(
        'Implicit Burgers (Ji, Wang and Zeng, eq. 11)',
        await drift(tenPoints('conserving', 'trapezoidal', 0)),
      ),
    ];
  },
  async burgers(createEngine) {
    const rows = [];
    for (const [form, equation] of [
      ['flux', 9],
      ['conserving', 10],
    ]) {
      const name = `Burgers by leapfrog (Ji, Wang and Zeng, eq. ${equation}), 10,000 steps`;
      const after = (mean) => growth(createEngine, tenPoints(form, 'leapfrog', mean), 40);
      rows.push(
        atLeast(`${name}: growth of energy without a mean flow`, 'blows up', await after(0), 100),
        between(`${name}: growth of energy with a mean flow`, 'bounded', await after(1.5), 0.9, 1.1),
      );
    }
    return rows;
  },
  async outflow(createEngine) {
    const after = (outflow, time) =>
      growth(createEngine, { method: 'outflow', resolution: 32, params: { outflow } }, time);
    const { importSource } = await import('../support/source.js');
    const { outflow } = (await importSource('src/models/schemes/methods/problems.ts')).PROBLEMS;
    // The fastest mode takes longer to stand out than a run lasts before it blows up.
    let levels = { now: new Float64Array(80).fill(1) };
    for (let step = 0; step < 20_000; step++)
      levels = { now: outflow.step('copied', levels, 1, { courant: 0.5 }), before: levels.now };
    const perStep = -levels.now[40] / levels.before[40];
    return [
      within(
        'Copied outflow, 80 points: growth in a step, less 1',
        copiedGrowth(80, 0.5) - 1,
        perStep - 1,
        1e-6,
      ),
      atMost(
        'Upstream outflow: energy left at time 50',
        'decays',
        await after('upstream', 50),
        0.01,
        percent,
      ),
      atMost(
        'Averaged outflow: energy left at time 50',
        'decays',
        await after('averaged', 50),
        0.01,
        percent,
      ),
    ];
  },
  async poisson(createEngine) {
    const factors = Array.from({ length: 60 }, (_, k) => 1.7 + 0.005 * k);
    const rate = async (solver) => {
      const [early, late] = await residuals(createEngine, 32, { solver }, 800, 1000);
      return Math.log(early / late) / 200;
    };
    const jacobi = -Math.log(Math.cos(Math.PI / 32));
    return [
      within(
        'Fastest factor of over-relaxation at 32, of 60 tried',
        frankel(32),
        await fastestFactor(createEngine, 32, factors),
        0.005,
      ),
      within('Jacobi at 32: decay of the residual in a sweep', jacobi, await rate('jacobi'), 0.001),
      within(
        'Gauss-Seidel at 32: decay of the residual in a sweep',
        2 * jacobi,
        await rate('gauss-seidel'),
        0.001,
      ),
      atMost(
        'Direct method at 128: residual',
        '0',
        ...(await residuals(createEngine, 128, { solver: 'fourier' }, 1)),
        1e-11,
      ),
    ];
  },
};
