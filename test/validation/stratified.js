/* Stratified flow in a basin, against Dritschel et al. (2023), an exact map and the theory of gravity currents. */
import { frontSpeed, STEP, stepError, TIDE, WEIR } from '../models/stratified/shapes.js';
import { slope } from '../support/measures.js';
import { importSource } from '../support/source.js';
import { atLeast, atMost, figure, measured, percent, within } from './rows.js';

let loading;
const internals = () => (loading ??= importSource('test/models/stratified/internals.js'));

async function map() {
  const { Basin, solveConformalMap, signedArea } = await internals();
  const { scenes } = await importSource('src/models/stratified/scenes.ts');
  const rowsOf = (name, { polygon, corners = null }) => {
    const before = process.cpuUsage();
    const { grid } = new Basin(solveConformalMap(polygon, corners), 512);
    const { user, system } = process.cpuUsage(before);
    const area = grid.integrate(() => 1);
    return [
      atMost(`Map of ${name}, 512: seconds of processor time`, '', (user + system) / 1e6, 2),
      within(`Map of ${name}, 512: integral of the conformal factor`, signedArea(polygon), area, 0.005),
    ];
  };
  const weirs = [
    ...rowsOf('the weir', WEIR),
    ...rowsOf('the scene `weir`', scenes.find(({ name }) => name === 'weir').config.params),
  ];
  const step = solveConformalMap(STEP.polygon, STEP.corners);
  const error = stepError(new Basin(step, 256).grid, step.integrand.modulus);
  return [
    ...weirs,
    atMost('Map of a stepped channel, 256: largest distance from the exact map', '0', error, 1e-6),
  ];
}

/** Orders of convergence in sections 3.1.1 and 3.1.2: of the root mean square, and of the largest error. */
const PAPER_ORDERS = {
  closed: { psi: [3.07, 1.9], u: [1.75, 1.41], v: [1.75, 1.41] },
  open: { psi: [2, 1.17], u: [1.25, 0.264], v: [1.6, 0.72] },
};

/** The paper's polygon is not given in full, and the orders depend on its vertices. */
const SHARE_OF_ORDER = 0.8;

/**
 * The two parts of the flow in the weir: `closed`, of a Gaussian vortex between closed walls, and `open`, of the speeds
 * through the walls in section 3.1.2. In their sum the vortex's error would hide the other's.
 */
function inverted({ Basin, solveConformalMap, computeFluxes }, columns) {
  const basin = new Basin(solveConformalMap(WEIR.polygon, WEIR.corners), columns, columns / 2);
  const { grid } = basin;
  const vortex = grid.allocate();
  const vorticity = (k) => Math.exp(-((grid.x[k] - 1.5) ** 2 + (grid.y[k] - 1) ** 2) / 0.25);
  basin.poisson.solve(
    vortex,
    grid.factor.map((factor, k) => factor * vorticity(k)),
  );
  const [still, through] = [0, 1].map((throughflow) =>
    basin.computeThroughflow(computeFluxes({ ...WEIR, ...TIDE, throughflow })),
  );
  return {
    grid,
    closed: { psi: vortex, ...basin.computeVelocity(vortex, still) },
    open: { psi: through.psi, ...basin.computeVelocity(through.psi, through) },
  };
}

/** Over the points that two grids have in common: all of the coarser, but for a node that either has moved to a vertex. */
function errorsOf(grid, values, fineGrid, fineValues) {
  const ratio = fineGrid.columns / grid.columns;
  let [sum, most] = [0, 0];
  values.forEach((value, k) => {
    const at = ratio * (Math.floor(k / grid.pitch) * fineGrid.pitch + (k % grid.pitch));
    if (Math.abs(grid.x[k] - fineGrid.x[at]) + Math.abs(grid.y[k] - fineGrid.y[at]) > 1e-6) return;
    sum += (value - fineValues[at]) ** 2;
    most = Math.max(most, Math.abs(value - fineValues[at]));
  });
  return [Math.sqrt(sum / values.length), most];
}

/** The largest error in the outward velocity at a node on the walls. The sea edge's speed is that of eq. 30. */
function boundaryError({ grid, open: { u, v } }) {
  const speeds = TIDE.outflow.with(TIDE.outlet, 0.09 * 2 - 0.12 * 1 + 0.06 * 0.95);
  const errors = grid.walls.map(({ node, side }) => {
    const [[x, y], [nextX, nextY]] = [side, side + 1].map((k) => grid.polygon[k % grid.polygon.length]);
    const outwards = (u[node] * (nextY - y) - v[node] * (nextX - x)) / Math.hypot(nextX - x, nextY - y);
    return Math.abs(outwards - speeds[(side + WEIR.corners[0]) % speeds.length]);
  });
  return Math.max(...errors);
}

/** Beyond 256 the throughflow's error in psi stops falling, at about 3e-10, and so has no order. */
const SIZES = { closed: [256, 512, 1024], open: [64, 128, 256] };
const TITLES = { closed: 'Vortex in the closed weir', open: 'Throughflow alone in the open weir' };

const orderOf = (sizes, errors) => -slope(sizes.map(Math.log), errors.map(Math.log));

async function inversion() {
  const source = await internals();
  const flows = new Map([64, 128, 256, 512, 1024, 2048].map((size) => [size, inverted(source, size)]));
  const fine = flows.get(2048);
  const errorsAt = (size, walls, name) =>
    errorsOf(flows.get(size).grid, flows.get(size)[walls][name], fine.grid, fine[walls][name]);
  const rows = [];
  for (const [walls, orders] of Object.entries(PAPER_ORDERS)) {
    const sizes = SIZES[walls];
    for (const [name, expected] of Object.entries(orders)) {
      const errors = sizes.map((size) => errorsAt(size, walls, name));
      ['rms', 'largest'].forEach((norm, m) => {
        const order = orderOf(
          sizes,
          errors.map((error) => error[m]),
        );
        const title = `${TITLES[walls]}, ${sizes[0]} to ${sizes.at(-1)}: order of the ${norm} error in ${name}`;
        rows.push(atLeast(title, figure(expected[m], 3), order, SHARE_OF_ORDER * expected[m]));
      });
    }
  }
  return [
    ...rows,
    ...Object.entries(TITLES).map(([walls, title]) =>
      measured(`${title}, 256: rms errors in psi, u and v`, '0', ['psi', 'u', 'v'], (names) =>
        names.map((name) => figure(errorsAt(256, walls, name)[0])).join(', '),
      ),
    ),
    atMost(
      `${TITLES.open}, 512: largest error in the velocity through a wall`,
      '1e-7',
      boundaryError(flows.get(512)),
      1e-6,
    ),
  ];
}

/** psi = xy, or (u, v) = (-x, y), crosses each level or upright side at one speed, so it is an exact throughflow of `STEP`. */
async function exactThroughflow() {
  const { Basin, solveConformalMap } = await internals();
  const { polygon, corners } = STEP;
  const fluxes = polygon.map(([x, y], side) => {
    const [nextX, nextY] = polygon[(side + 1) % polygon.length];
    return x * y - nextX * nextY;
  });
  const sizes = [128, 256, 512];
  const errors = sizes.map((size) => {
    const basin = new Basin(solveConformalMap(polygon, corners), size);
    const { grid } = basin;
    const through = basin.computeThroughflow(fluxes);
    const { u, v } = basin.computeVelocity(through.psi, through);
    const squared = grid.integrate((k) => (u[k] + grid.x[k]) ** 2 + (v[k] - grid.y[k]) ** 2);
    return Math.sqrt(squared / grid.integrate((k) => grid.x[k] ** 2 + grid.y[k] ** 2));
  });
  const title = 'Stagnation flow through a stepped channel';
  return [
    atMost(`${title}, 256: error against the exact velocity`, '0', errors[1], 0.001),
    atLeast(`${title}, 128 to 512: order of that error`, '2', orderOf(sizes, errors), SHARE_OF_ORDER * 2),
  ];
}

async function lockExchange(createEngine) {
  const polygon = [
    [0, 0],
    [6, 0],
    [6, 1],
    [0, 1],
  ];
  const engine = await createEngine({ model: 'stratified', resolution: 512, params: { polygon, levels: 8 } });
  const speed = await frontSpeed(engine, [2, 2.5, 3, 3.5, 4]);
  return [within("Lock exchange, 512: speed of the front over the root of g'H", 0.5, speed, 0.1)];
}

/** The most whole turns that the contours of the middle level make one way and then undo, as they do round a billow. */
function windingOf({ points, offsets, values, jump }) {
  let most = 0;
  values.forEach((value, c) => {
    if (Math.abs(value - 0.5 - jump / 2) > jump / 4) return;
    let [heading, least, greatest] = [0, 0, 0];
    for (let k = 2 * offsets[c] + 2; k < 2 * offsets[c + 1] - 2; k += 2) {
      const [inX, inY, outX, outY] = [0, 1, 2, 3].map((n) => points[k + n] - points[k + n - 2]);
      heading += Math.atan2(inX * outY - inY * outX, inX * outX + inY * outY);
      [least, greatest] = [Math.min(least, heading), Math.max(greatest, heading)];
      most = Math.max(most, Math.min(heading - least, greatest - heading));
    }
  });
  return most / (2 * Math.PI);
}

/** Section 3.2, with its 100 contour intervals. */
async function damBreak(createEngine) {
  const initial = { kind: 'preset', name: 'dam-break' };
  const engine = await createEngine({
    model: 'stratified',
    resolution: 512,
    params: { ...WEIR, levels: 100 },
    initial,
  });
  const history = [];
  for (let k = 0; k <= 20; k++) {
    await engine.advanceTo(k / 10);
    history.push(await engine.diagnostics());
  }
  const drift = (name) => Math.max(...history.map((each) => Math.abs(each[name] - history[0][name])));
  const title = 'Dam break, 512, until t = 2';
  return [
    atMost(
      `${title}: change in total buoyancy`,
      '0',
      drift('buoyancy') / history[0].buoyancy,
      0.001,
      percent,
    ),
    atMost(
      `${title}: change in energy over the peak kinetic energy`,
      '0',
      drift('energy') / drift('kinetic'),
      0.03,
      percent,
    ),
    atLeast(`${title}: turns of the interface in a billow`, 'billows', windingOf(await engine.contours()), 1),
  ];
}

export const cases = { map, inversion, exactThroughflow, lockExchange, damBreak };
