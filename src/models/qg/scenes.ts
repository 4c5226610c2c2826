import type { SceneDescription } from '../description.js';

/** The PV that turns a circular patch once in unit time. */
const ONE_TURN = 4 * Math.PI;

/** Dritschel and Ambaum (1997), section 3a: each vortex covers 5% of the domain. */
const FOUR_VORTICES = [
  [0.24091, -0.05168, ONE_TURN],
  [1.71815, -3.05818, ONE_TURN],
  [-0.7769, -2.25197, -ONE_TURN],
  [-2.35313, 0.07133, -ONE_TURN],
].map(([x, y, value]) => ({ x, y, value, radius: 0.792665 }));

export const scenes: SceneDescription[] = [
  {
    name: 'turbulence',
    title: 'Turbulence',
    description:
      'Random swirls pull each other into ever finer threads. Out of the tangle, vortices of the same colour find each other and merge, until only a few are left.',
    model: 'qg',
    duration: 60,
    pace: 0.7,
    config: { resolution: 64, params: { levels: 32 }, initial: { kind: 'random', peakWavenumber: 4 } },
  },
  {
    name: 'merger',
    title: 'Vortex merger',
    description:
      'Two vortices that spin the same way are just close enough to merge. They wind round each other and fling out spiral arms, which carry off the spin that the new core cannot hold.',
    model: 'qg',
    duration: 16,
    pace: 0.6,
    config: {
      resolution: 128,
      initial: {
        kind: 'patches',
        patches: [-1.05, 1.05].map((x) => ({ x, y: 0, radius: 0.7, value: ONE_TURN })),
      },
    },
  },
  {
    name: 'four-vortices',
    title: 'Four vortices',
    description:
      'Two vortices spin each way. Partners merge across the edges, which join up, and tear threads from each other that stay sharp however thin they get.',
    model: 'qg',
    duration: 16,
    pace: 0.5,
    config: { resolution: 128, initial: { kind: 'patches', patches: FOUR_VORTICES } },
  },
];
