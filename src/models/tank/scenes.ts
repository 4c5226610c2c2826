import type { SceneDescription } from '../shared/description.js';

export const scenes: SceneDescription[] = [
  {
    name: 'tank-dipole',
    title: 'A vortex pair in a tank',
    description:
      'Two vortices that spin opposite ways push each other across a round tank. At the wall they part, and each runs round its own side as if paired with its mirror image. On the far side they meet and set off again.',
    model: 'tank',
    duration: 42,
    pace: 1,
    overlays: ['trails'],
    config: {
      resolution: 64,
      params: { levels: 24, nodeBudget: 40_000 },
      initial: { kind: 'preset', name: 'dipole' },
    },
  },
  {
    name: 'tank-turbulence',
    title: 'Turbulence in a tank',
    description:
      'A stirred tank is left to itself. Vortices of the same colour merge, and those that come near the wall race along it and peel off its fluid in threads. In the end a few large ones share the tank.',
    model: 'tank',
    duration: 30,
    pace: 0.5,
    config: { resolution: 64, params: { levels: 16, nodeBudget: 60_000 }, initial: { kind: 'random' } },
  },
];
