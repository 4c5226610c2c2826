/* How much faster than it plays each scene is computed, on one core and without drawing. */
import { createEngine, scenes } from 'eddyscope/engine';
import { atLeast } from '../validation/rows.js';

const TARGET = 3;

/** A scene is timed from its start over this share of its duration. */
const TIMED_SHARE = 1 / 3;

async function timeScene({ name, duration, pace }) {
  const engine = await createEngine({ scene: name });
  const span = TIMED_SHARE * duration;
  const before = process.cpuUsage();
  await engine.advanceTo(span);
  const { user, system } = process.cpuUsage(before);
  engine.dispose();
  return [
    atLeast(
      `\`${name}\`: playing time over processor time`,
      '',
      span / pace / ((user + system) / 1e6),
      TARGET,
    ),
  ];
}

export const cases = Object.fromEntries(scenes.map((scene) => [scene.name, () => timeScene(scene)]));
