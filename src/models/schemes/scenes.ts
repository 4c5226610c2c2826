import type { SceneDescription } from '../shared/description.js';

const SOURCES = [
  [0.3, 0.68, 0.11, -100],
  [0.62, 0.45, 0.07, -100],
  [0.78, 0.78, 0.08, 150],
  [0.27, 0.25, 0.08, 130],
  [0.76, 0.2, 0.05, -160],
].map(([x, y, radius, value]) => ({ x, y, radius, value }));

export const scenes: SceneDescription[] = [
  {
    name: 'advection-race',
    title: 'The advection race',
    description:
      'A steady wind should carry these shapes along unchanged, but each way of computing it smears them or trails ripples. Draw a shape of your own. Then raise the Courant number, which lengthens the time step, and see which schemes explode.',
    model: 'schemes',
    duration: 3,
    pace: 0.075,
    config: { params: { race: true, restart: true } },
  },
  {
    name: 'blow-up',
    title: 'How a forecast blows up',
    description:
      'A wave steepens into a front that is too sharp for the grid. Two schemes then make energy out of nothing, and explode, as early forecasts did. One that keeps its energy turns jagged but survives, and one that loses energy stays smooth.',
    model: 'schemes',
    duration: 0.8,
    endless: true,
    pace: 0.025,
    config: {
      method: 'burgers',
      resolution: 32,
      params: { race: true, restart: true, form: 'flux', courant: 0.05 },
      initial: { kind: 'preset', name: 'sine' },
    },
  },
  {
    name: 'poisson-race',
    title: 'The race to a balance',
    description:
      'A forecast must often find the one smooth field that fits its sources. Jacobi and Gauss–Seidel creep towards it, over-relaxation overshoots on purpose and gets there far sooner, and the direct method needs a single step.',
    model: 'schemes',
    duration: 5,
    pace: 0.15,
    aspect: 1.5,
    config: {
      method: 'poisson',
      // `restart` is for a visitor who picks Burgers' equation, which blows up on sources so strong.
      params: { race: true, restart: true, solver: 'over-relaxation' },
      initial: { kind: 'patches', patches: SOURCES },
    },
  },
];
