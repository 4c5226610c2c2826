/* Cases without forcing or rotation. Each takes `createEngine` and returns rows. */
import { relativeError } from '../support/measures.js';
import { heldMemory } from '../support/memory.js';
import { referenceArray, referenceConfig } from '../support/reference.js';
import { orientation, regionAreas } from '../support/vortices.js';
import { atMost, between, percent, within } from './rows.js';

const ONE_TURN = 4 * Math.PI;

export async function referenceError(engine, time) {
  await engine.advanceTo(time);
  return relativeError(
    (await engine.field('streamfunction', { width: 128 })).data,
    referenceArray(`psi-t${time}`),
  );
}

export async function reference(createEngine) {
  const engine = await createEngine(referenceConfig());
  const { energy } = await engine.diagnostics();
  return [
    atMost(
      'Reference, `hypercasl` 128: error at t = 2',
      'Hydra: 0.00092',
      await referenceError(engine, 2),
      0.003,
    ),
    atMost('The same: error at t = 5', 'Hydra: 0.0064', await referenceError(engine, 5), 0.02),
    atMost(
      'The same: energy change',
      'Hydra: -0.25%',
      (await engine.diagnostics()).energy / energy - 1,
      0.005,
      percent,
    ),
  ];
}

export async function kirchhoff(createEngine) {
  const [radius, aspect, time] = [0.5, 2, 3];
  const patches = [{ x: 0, y: 0, radius, aspect, value: ONE_TURN }];
  const engine = await createEngine({ resolution: 128, initial: { kind: 'patches', patches } });
  let angle = 0;
  for (let k = 1; k <= 30; k++) {
    await engine.advanceTo((time * k) / 30);
    const seen = orientation(await engine.field('pv', { width: 256 }));
    angle = seen + Math.PI * Math.round((angle - seen) / Math.PI);
  }
  // The box has no net circulation, so the patch sits in minus its own mean vorticity, which turns at half of that.
  const mean = (ONE_TURN * Math.PI * radius ** 2) / (2 * Math.PI) ** 2;
  const exact = (ONE_TURN * aspect) / (1 + aspect) ** 2 - mean / 2;
  return [within('Kirchhoff ellipse of aspect 2: rate of turning', exact, angle / time, 0.01)];
}

export async function merger(createEngine) {
  const radius = 0.5;
  const cores = async (apart) => {
    const patches = [-1, 1].map((side) => ({
      x: (side * apart * radius) / 2,
      y: 0,
      radius,
      value: ONE_TURN,
    }));
    const engine = await createEngine({ resolution: 128, initial: { kind: 'patches', patches } });
    await engine.advanceTo(12);
    const areas = regionAreas(await engine.field('pv'), (value) => value > ONE_TURN / 2);
    return areas.filter((area) => area > (Math.PI * radius ** 2) / 2).length;
  };
  return [
    between('Equal patches 3.0 radii apart: vortices at t = 12', 'merge', await cores(3), 1, 1),
    between('Equal patches 3.8 radii apart: vortices at t = 12', 'orbit', await cores(3.8), 2, 2),
  ];
}

export async function lateTurbulence(createEngine) {
  const engine = await createEngine(referenceConfig({ resolution: 64 }));
  const history = [];
  for (let time = 0; time <= 500; time += 5) {
    await engine.advanceTo(time);
    history.push({ ...(await engine.diagnostics()), memory: heldMemory() });
  }
  const pv = await engine.field('pv');
  const vortices = [1, -1].flatMap((sign) => regionAreas(pv, (value) => sign * value > ONE_TURN / 4)).length;
  const most = (name, entries) => Math.max(...entries.map((entry) => entry[name]));
  const [early, late] = [history.slice(0, 21), history.slice(21)];
  return [
    atMost(
      'Reference at 64 to t = 500: energy change',
      '0',
      history.at(-1).energy / history[0].energy - 1,
      0.05,
      percent,
    ),
    between('The same: vortices left', '2 (Fontane and Dritschel 2009)', vortices, 2, 6),
    atMost(
      'The same: most nodes after t = 100, over most before',
      'falls',
      most('nodes', late) / most('nodes', early),
      1,
    ),
    atMost(
      'The same: growth of memory after t = 100',
      '0',
      most('memory', late) / most('memory', early) - 1,
      0.1,
      percent,
    ),
  ];
}
