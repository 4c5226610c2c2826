import type { SceneDescription } from '../shared/description.js';

/** Points from a list of x, y, x, y, ... in hundredths. */
const outline = (...list: number[]): number[][] =>
  list.flatMap((x, k) => (k % 2 ? [] : [[x / 100, list[k + 1] / 100]]));

// prettier-ignore
const LAKE = outline(3, 30, 11, 12, 28, 6, 43, 13, 56, 14, 71, 5, 89, 8, 99, 24, 94, 41, 87, 53, 90, 67, 88, 85, 73, 95, 57, 90, 46, 81, 35, 81, 22, 86, 8, 80, 3, 65, 7, 47);

/** A sketch of the North Atlantic, from the Caribbean round by Africa, Europe, Greenland and Newfoundland. */
// prettier-ignore
const ATLANTIC = outline(14, 8, 36, 2, 62, 0, 84, 3, 88, 18, 96, 34, 94, 47, 100, 59, 94, 76, 74, 85, 54, 81, 34, 86, 21, 76, 22, 62, 13, 52, 10, 41, 2, 31, 3, 17);

/** The vorticity of an eastward jet in each hemisphere, at every other degree from the south pole. */
const JETS = Array.from({ length: 90 }, (_, k) => {
  const latitude = 2 * k - 89;
  const across = (Math.abs(latitude) - 42) / 7;
  return 20 * Math.sign(latitude) * across * Math.exp(-across * across);
});

export const scenes: SceneDescription[] = [
  {
    name: 'lake',
    title: 'A lake of any shape',
    description:
      'Eddies merge, pair up and creep along the shore, in and out of every bay, until a few great gyres fill the lake. Stir the water, or draw a shore of your own.',
    model: 'lake',
    duration: 28,
    pace: 0.5,
    config: {
      resolution: 144,
      params: { outline: LAKE, curved: true, hyperviscosity: 1 },
      initial: { kind: 'random', peakWavenumber: 5 },
    },
  },
  {
    name: 'gulf-stream',
    title: 'The Gulf Stream',
    description:
      'Winds blow over a whole ocean, yet the water gathers into narrow, fast currents on its western shore, because the planet is round and spins. They meet and turn out to sea, in a jet that meanders and sheds rings.',
    model: 'lake',
    duration: 40,
    endless: true,
    pace: 0.8,
    field: 'speed',
    overlays: ['trails'],
    config: {
      resolution: 96,
      params: {
        outline: ATLANTIC,
        curved: true,
        beta: 30,
        wind: 0.07,
        gyres: 2,
        drag: 0.14,
        hyperviscosity: 0.6,
      },
      initial: { kind: 'patches', patches: [] },
    },
  },
  {
    name: 'geodesic-globe',
    title: 'A globe of triangles',
    description:
      'A jet stream circles a planet built of triangles, like a geodesic dome. The dome has five corners round each pole, and that slight nudge is enough: the jet buckles into a pentagon, and breaks into a ring of five storms.',
    model: 'lake',
    duration: 20,
    pace: 0.5,
    config: {
      resolution: 192,
      params: { geometry: 'sphere', beta: 3, hyperviscosity: 1 },
      initial: { kind: 'grid', width: 1, height: JETS.length, data: JETS },
    },
  },
];
