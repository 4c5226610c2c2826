import type { Polygon, Vertex } from '../../numerics/polygon.js';
import type { SceneDescription } from '../shared/description.js';

export const TANK: Polygon = [
  [0, 0],
  [3, 0],
  [3, 1],
  [0, 1],
];

/** The rounded foot of the weir, from the river's side to the sea's. */
const FOOT = Array.from({ length: 17 }, (_, k): Vertex => {
  const angle = (Math.PI * k) / 16;
  return [1.3 + 0.13 * Math.cos(angle), 0.62 - 0.13 * Math.sin(angle)];
});

/** The sea is on the left, and the river on the right. The last side and side 1 are their open ends. */
const ESTUARY: Polygon = [[0, -0.1], [2.6, 0.1], [2.6, 1.2], [1.43, 1.2], ...FOOT, [1.17, 1.1], [0, 1.1]];

export const scenes: SceneDescription[] = [
  {
    name: 'lock-exchange',
    title: 'Lock exchange',
    description:
      'A gate between dark, heavy water and pale, light water is lifted. Each runs under or over the other as a current with a blunt head, and the boundary between them rolls up into billows.',
    model: 'stratified',
    aspect: 2,
    duration: 9,
    pace: 0.25,
    config: { resolution: 256, params: { levels: 6, nodeBudget: 32_000 } },
  },
  {
    name: 'weir',
    title: 'Under the weir',
    description:
      'A weir parts the dark, salty sea from a pale, fresh river. The river escapes under it and billows up to the surface, while a wedge of salt water creeps upstream along the bed.',
    model: 'stratified',
    aspect: 2,
    duration: 6,
    pace: 0.125,
    config: {
      resolution: 256,
      params: {
        polygon: ESTUARY,
        outflow: ESTUARY.map((_, side) => (side === 1 ? -0.05 : 0)),
        outlet: ESTUARY.length - 1,
        levels: 6,
        nodeBudget: 15_000,
      },
    },
  },
  {
    name: 'internal-wave',
    title: 'A wave beneath the surface',
    description:
      'A single trough travels along the boundary between pale, warm water and the dark, cold water below. On the slope its back steepens and breaks, and cold water surges up towards the shore. Heights are stretched.',
    model: 'stratified',
    aspect: 2,
    duration: 13,
    pace: 0.35,
    config: {
      resolution: 256,
      params: {
        polygon: [
          [0, 0],
          [1.5, 0],
          [3.4, 0.86],
          [3.4, 1],
          [0, 1],
        ],
        corners: [0, 2, 3, 4],
        levels: 14,
        nodeBudget: 30_000,
        stretch: true,
      },
      initial: { kind: 'preset', name: 'solitary-wave' },
    },
  },
];
