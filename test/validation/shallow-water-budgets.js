/* The rates of change of the discrete invariants, written out from the papers' definitions. */

const PARAMS = {
  geometry: 'plane',
  length: 6,
  aspect: 1,
  xEdges: 'periodic',
  yEdges: 'periodic',
  depth: 1,
  gravity: 4,
  coriolis: 1.5,
  beta: 0,
  spin: 1,
  tilt: 30,
  current: 0,
  drag: 0,
  roughness: 0,
  viscosity: 0,
  dissipationTime: 0,
  polarFilter: false,
};

/** Numbers from -1 to 1, by the minimal standard generator. */
export function noise(seed = 1) {
  return () => (2 * (seed = (seed * 48271) % 2147483647)) / 2147483647 - 1;
}

/**
 * White noise in the bottom and the flow. A `solenoidal` flow has no divergence in its mass flux. Noise
 * looks like bores, so their viscosity is off, like all other friction, unless `bores` is set.
 */
export function randomWater({ DiscreteSystem, kernels }, method, { solenoidal, bores, ...params } = {}) {
  const system = new DiscreteSystem(kernels, method, 16, { ...PARAMS, ...params });
  if (!bores) system.scheme = { ...system.scheme, boreViscosity: 0 };
  const { mesh, places } = system;
  const [flow, rates] = [system.allocate(), system.allocate()];
  const next = noise();
  const random = (place, size, mean = 0) =>
    mesh.fillHalo(
      mesh.tabulate(() => mean + size * next()),
      place,
    );
  const [bottom, height, psi] = [
    random(places.height, 0.2, -1),
    random(places.height, 0.2),
    random([0, 0], 0.1),
  ];
  const depth = (k, other) => (height[k] - bottom[k] + height[other] - bottom[other]) / 2;
  const { pitch } = mesh;
  system.grid.bottom.values.set(bottom);
  flow.height.values.set(height);
  flow.u.values.set(
    mesh.tabulate((k) => (solenoidal ? (psi[k] - psi[k + pitch]) / depth(k, k - 1) : next() / 2)),
  );
  flow.v.values.set(
    mesh.tabulate((k) => (solenoidal ? (psi[k + 1] - psi[k]) / depth(k, k - pitch) : next() / 2)),
  );
  system.applyBoundaries(flow);
  system.tendency(rates, flow);
  return { system, flow, rates };
}

/** A sum as a share of the sum of its terms' magnitudes. */
const imbalance = (terms) =>
  terms.reduce((sum, term) => sum + term) / terms.reduce((sum, term) => sum + Math.abs(term), 0);

/** For mass, energy and potential enstrophy. The last is for joined edges and the sphere. */
export function budgets({ system, flow, rates }) {
  const { mesh, grid, params } = system;
  const { pitch, rows, columns, spacing } = mesh;
  const [height, u, v] = [flow.height.values, flow.u.values, flow.v.values];
  const [dh, du, dv] = [rates.height.values, rates.u.values, rates.v.values];
  const h = height.map((level, k) => level - grid.bottom.values[k]);
  const cellsOf = (j) => Array.from({ length: columns }, (_, i) => mesh.index(i, j));
  const [mass, energy, enstrophy] = [[], [], []];

  for (let j = 0; j < rows; j++) {
    const [south, width, north] = [j, j + 0.5, j + 1].map((row) => mesh.width(row));
    for (const k of cellsOf(j)) {
      const kinetic =
        (width * (u[k] ** 2 + u[k + 1] ** 2) + south * v[k] ** 2 + north * v[k + pitch] ** 2) / 4;
      mass.push(width * dh[k]);
      energy.push(
        (kinetic + width * params.gravity * height[k]) * dh[k],
        (width * (h[k] + h[k - 1]) * u[k] * du[k]) / 2,
        (south * (h[k] + h[k - pitch]) * v[k] * dv[k]) / 2,
      );
    }
  }

  for (let j = 0; j < rows + Number(mesh.isSphere); j++) {
    const isPole = mesh.width(j) === 0;
    const below = isPole && j === 0 ? 0 : mesh.width(j - 0.5);
    const above = isPole && j > 0 ? 0 : mesh.width(j + 0.5);
    for (const corners of isPole ? [cellsOf(j)] : cellsOf(j).map((k) => [k])) {
      const total = (term) => corners.reduce((sum, k) => sum + term(k), 0);
      const massOf = (h) =>
        total((k) => above * (h[k] + h[k - 1]) + below * (h[k - pitch] + h[k - pitch - 1])) / 4;
      const curlOf = (u, v) => total((k) => v[k] - v[k - 1] - above * u[k] + below * u[k - pitch]) / spacing;
      const q = (total((k) => (grid.coriolis.values[k] * (above + below)) / 2) + curlOf(u, v)) / massOf(h);
      enstrophy.push(q * curlOf(du, dv), (-q * q * massOf(dh)) / 2);
    }
  }
  return { mass: imbalance(mass), energy: imbalance(energy), enstrophy: imbalance(enstrophy) };
}

const KEEPS = 'keeps';
const LOSES = 'loses';
const sphere = { geometry: 'sphere' };

/** Each scheme and setting, and what its paper says becomes of energy and of potential enstrophy. */
export const CLAIMS = [
  ['arakawa-lamb', 'plane', {}, KEEPS, KEEPS],
  ['arakawa-lamb', 'sphere', sphere, KEEPS, KEEPS],
  ['arakawa-lamb', 'walls', { xEdges: 'wall', yEdges: 'wall', beta: 0.3 }, KEEPS],
  ['arakawa-hsu', 'plane', { dissipationTime: 1 }, KEEPS, LOSES],
  ['arakawa-hsu', 'sphere', { ...sphere, dissipationTime: 1 }, KEEPS, LOSES],
  ['thin-layer', 'plane', { dissipationTime: 1 }, KEEPS],
  ['thin-layer', 'nondivergent flux', { solenoidal: true }, KEEPS, KEEPS],
  ['thin-layer', 'nondivergent flux, dissipating', { solenoidal: true, dissipationTime: 1 }, KEEPS, LOSES],
  ['sadourny', 'plane', {}, undefined, KEEPS],
  ['sadourny', 'sphere', sphere, undefined, KEEPS],
];
