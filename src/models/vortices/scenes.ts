import type { SceneDescription } from '../shared/description.js';

const CLUSTER = [
  [1.9, 0.3, 24],
  [0.3, 1.9, 20],
  [-1.8, 0.7, 24],
  [-1, -1.7, 20],
  [1.2, -1.7, 22],
  [0.3, 0.3, 18],
  [-0.6, -0.3, -9],
].map(([x, y, value]) => ({ x, y, value, radius: 0.22 }));

export const scenes: SceneDescription[] = [
  {
    name: 'point-vortices',
    title: 'A dance of vortices',
    description:
      'Each whirlpool moves only because the others carry it, yet their dance never repeats. Each keeps the dye at its heart, and loses the rest in long threads. Tap to add one of your own.',
    model: 'vortices',
    duration: 9,
    pace: 0.28,
    config: { method: 'points', initial: { kind: 'patches', patches: CLUSTER }, params: { tracers: 36_000 } },
  },
  {
    name: 'mixing-layer',
    title: 'Mixing layer',
    description:
      'A fast stream above meets a slow one below. The sheet between them rolls up into billows, which swallow each other as they go, so the layer widens downstream.',
    model: 'vortices',
    duration: 16,
    endless: true,
    aspect: 2,
    pace: 0.3,
    // Leonard (1980), section 2E, with lengths and times 2 pi times as great.
    config: {
      initial: { kind: 'patches', patches: [] },
      params: { inflow: true, current: 2, shear: 2, core: 0.01 * Math.PI, tracers: 7000 },
    },
  },
  {
    name: 'smoke-rings',
    title: 'Leapfrogging smoke rings',
    description:
      'The ring in front widens and slows, while the one behind narrows, speeds up and slips through it. Then they swap parts. Drag to look from another side, or tap to add a ring.',
    model: 'vortices',
    duration: 32,
    pace: 0.7,
    config: {
      method: 'filaments',
      initial: { kind: 'preset', name: 'leapfrog' },
      params: { current: -1.13, core: 0.26, tracers: 1500, nodeBudget: 320 },
    },
  },
];
