/* Flow on triangles. Each case takes `createEngine` and returns rows. */
import { largestDifference, relativeError, sum } from '../support/measures.js';
import { atLeast, atMost, percent, within } from './rows.js';

const REST = { kind: 'patches', patches: [] };

/** A function at the middles of the cells of a field. */
function onCells({ width, height, extent: { xMin, xMax, yMin, yMax } }, f) {
  return Float64Array.from({ length: width * height }, (_, k) =>
    f(
      xMin + ((xMax - xMin) * ((k % width) + 0.5)) / width,
      yMin + ((yMax - yMin) * (Math.floor(k / width) + 0.5)) / height,
    ),
  );
}

/** A star with points at random distances, anticlockwise. */
export function randomOutline(count, random) {
  return Array.from({ length: count }, (_, k) => {
    const [radius, angle] = [0.5 + random(k), (2 * Math.PI * k) / count];
    return [radius * Math.cos(angle), radius * Math.sin(angle)];
  });
}

/** Nodes scattered in a random outline or, for an odd seed, a sphere whose nodes have been shaken. */
export function randomMesh({ Mesh, triangulateLake, triangulateSphere, contains, uniform }, seed) {
  if (seed % 2) {
    const sphere = triangulateSphere(6);
    const nodes = sphere.nodes.map((node, i) => node.map((x, axis) => x + 0.08 * uniform(seed, i, axis)));
    return new Mesh(nodes, sphere.triangles, 0);
  }
  const shore = randomOutline(30, (k) => uniform(seed, k));
  const scattered = Array.from({ length: 900 }, (_, i) =>
    [0, 1].map((axis) => 3 * uniform(seed, i, axis) - 1.5),
  );
  return triangulateLake(
    shore,
    scattered.filter((point) => contains(shore, ...point)),
  );
}

/** For white noise: the rates of change of energy, enstrophy and circulation, over the sums of their terms' sizes. */
export function imbalances(source, seed) {
  const mesh = randomMesh(source, seed);
  const vorticity = mesh.areas.map((_, i) => source.uniform(seed, i, 7) - 0.5);
  const [psi, tendency] = [vorticity.slice(), vorticity.slice()];
  mesh.removeFreeMean(vorticity);
  new source.Poisson(mesh).solve(psi, vorticity);
  mesh.jacobian(tendency, vorticity, psi);
  return [psi, vorticity, psi.map(() => 1)].map((factor) => {
    const terms = tendency.map((rate, i) => mesh.areas[i] * factor[i] * rate);
    return Math.abs(sum(terms)) / sum(terms.map(Math.abs));
  });
}

/** Our tendency and vorticity at the middle of a hexagon, over those of Salmon and Talley (1989), eqs 3.18 and 3.19. */
export function hexagonRatios({ triangulateLake, uniform }) {
  const side = 0.37;
  const ring = [0, 1, 2, 3, 4, 5];
  const corners = ring.map((i) => [Math.cos, Math.sin].map((part) => side * part((i * Math.PI) / 3)));
  const mesh = triangulateLake(corners, [[0, 0]]);
  const [zeta, psi, tendency, laplacian] = [0, 1, 2, 3].map((key) =>
    mesh.areas.map((_, i) => uniform(key, i)),
  );
  mesh.jacobian(tendency, zeta, psi);
  mesh.sumLinks(laplacian, psi, mesh.links.weight);
  const flux = sum(ring.map((i) => zeta[i] * (psi[(i + 1) % 6] - psi[(i + 5) % 6])));
  return [
    tendency[6] / (flux / (3 * Math.sqrt(3) * side ** 2)),
    laplacian[6] / ((2 / (3 * side ** 2)) * sum(ring.map((i) => psi[i] - psi[6]))),
  ];
}

/** A weak wind on the unit square, against the steady solution of drag lap(psi) + beta psi_x = -wind pi sin(pi y). */
export async function stommelErrors(createEngine, resolution, beta) {
  const [wind, drag] = [1e-4, 1];
  const [east, west] = [1, -1].map(
    (sign) => (sign * Math.hypot(beta, 2 * Math.PI * drag) - beta) / (2 * drag),
  );
  const share = (1 - Math.exp(west)) / (Math.exp(east) - Math.exp(west));
  const [scale, parts] = [
    wind / (drag * Math.PI),
    (x) => [share * Math.exp(east * x), (1 - share) * Math.exp(west * x)],
  ];
  const engine = await createEngine({
    model: 'lake',
    resolution,
    initial: REST,
    params: { wind, drag, beta },
  });
  await engine.advanceTo(10 / drag);
  const field = await engine.field('streamfunction');
  const exact = onCells(field, (x, y) => scale * Math.sin(Math.PI * y) * (1 - sum(parts(x))));
  const section = await engine.profile('section');
  const current = section.x.map((x) => -scale * (east * parts(x)[0] + west * parts(x)[1]));
  return {
    streamfunction: largestDifference(field.data, exact) / exact.reduce((a, b) => Math.max(a, b)),
    current: relativeError(section.y, current),
  };
}

/** Uniform vorticity inside a curve through 24 points of the unit circle, against psi = (r^2 - 1) / 4. */
export async function roundLakeError(createEngine, resolution) {
  const outline = Array.from({ length: 24 }, (_, k) =>
    [Math.cos, Math.sin].map((part) => part((k * Math.PI) / 12)),
  );
  const initial = { kind: 'grid', width: 1, height: 1, data: [1] };
  const engine = await createEngine({
    model: 'lake',
    resolution,
    initial,
    params: { outline, curved: true },
  });
  const field = await engine.field('streamfunction');
  const exact = onCells(field, (x, y) => (x * x + y * y - 1) / 4);
  const inWater = (_, k) => !Number.isNaN(field.data[k]);
  return relativeError(field.data.filter(inWater), exact.filter(inWater));
}

/** A spherical harmonic of degree 3 is an exact solution, and moves west at beta / 12. This is after 0.3 of a period. */
export async function haurwitzError(createEngine, resolution) {
  const [beta, degree] = [12, Math.PI / 180];
  const wave = (time) => (x, y) =>
    Math.cos(y * degree) ** 2 * Math.sin(y * degree) * Math.cos(2 * (x * degree + time));
  const grid = { width: 180, height: 90, extent: { xMin: -180, xMax: 180, yMin: -90, yMax: 90 } };
  const initial = { kind: 'grid', width: grid.width, height: grid.height, data: onCells(grid, wave(0)) };
  const engine = await createEngine({
    model: 'lake',
    resolution,
    initial,
    params: { geometry: 'sphere', beta },
  });
  await engine.advanceTo(0.3 * Math.PI);
  const field = await engine.field('vorticity');
  return relativeError(field.data, onCells(field, wave(0.3 * Math.PI)));
}

async function internals() {
  const { importSource } = await import('../support/source.js');
  const source = {};
  const files = [
    'models/lake/mesh/mesh',
    'models/lake/solver/poisson',
    'models/lake/mesh/triangulate',
    'numerics/polygon',
    'numerics/random',
  ];
  for (const file of files) Object.assign(source, await importSource(`src/${file}.ts`));
  return source;
}

export const cases = {
  async operators() {
    const source = await internals();
    const all = Array.from({ length: 40 }, (_, seed) => imbalances(source, seed));
    const [tendency, vorticity] = hexagonRatios(source);
    return [
      ...['energy', 'enstrophy', 'circulation'].map((name, k) =>
        atMost(
          `Tendency of ${name} over its terms, worst of 20 random lakes and 20 spheres`,
          '0',
          Math.max(...all.map((each) => each[k])),
          1e-13,
        ),
      ),
      atMost(
        'Equilateral mesh: error against Salmon and Talley, eq. 3.18',
        '0',
        Math.abs(tendency - 1),
        1e-13,
      ),
      atMost(
        'Equilateral mesh: error against Salmon and Talley, eq. 3.19',
        '0',
        Math.abs(vorticity - 1),
        1e-13,
      ),
    ];
  },
  async stommel(createEngine) {
    const { streamfunction, current } = await stommelErrors(createEngine, 128, 20);
    const name = 'Stommel gyre at 128, boundary layer 1/20 of the basin';
    return [
      atMost(`${name}: largest error in the streamfunction`, '0', streamfunction, 0.03, percent),
      atMost(`${name}: error in the current across the middle`, '0', current, 0.03, percent),
    ];
  },
  async curved(createEngine) {
    const [coarse, fine] = [await roundLakeError(createEngine, 32), await roundLakeError(createEngine, 64)];
    return [
      atMost('Round lake with a curved shore, at 64: error in the streamfunction', '0', fine, 0.002, percent),
      atLeast('Round lake: order of convergence from 32 to 64', '2', Math.log2(coarse / fine), 1.8),
    ];
  },
  async sphere(createEngine) {
    const error = await haurwitzError(createEngine, 128);
    return [
      atMost(
        'Rossby-Haurwitz wave on the geodesic sphere at 128: error in 0.3 periods',
        '0',
        error,
        0.01,
        percent,
      ),
    ];
  },
  async stepping(createEngine) {
    const params = { hyperviscosity: 0, courant: 0.5 };
    const engine = await createEngine({ scene: 'lake', resolution: 64, params });
    const before = await engine.diagnostics();
    await engine.advanceTo(10);
    const after = await engine.diagnostics();
    return ['energy', 'enstrophy'].map((name) =>
      within(
        `Scene \`lake\` at 64, undamped, \`courant\` 0.5: ${name} at time 10`,
        before[name],
        after[name],
        1e-3,
      ),
    );
  },
};
