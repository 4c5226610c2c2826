import type { SceneDescription } from '../shared/description.js';

export const scenes: SceneDescription[] = [
  {
    name: 'false-wind',
    title: 'Wind from nowhere',
    description:
      'Cold air lies still round a mountain, and nothing should ever move. On the left the computer’s layers slope with the ground, and its errors alone raise a wind. On the right the mountain is built of steps, the layers are level, and the air stays calm.',
    model: 'sigma',
    duration: 28_800,
    pace: 720,
    aspect: 2,
    config: {
      resolution: 128,
      params: {
        coordinate: 'both',
        grid: 'charney-phillips',
        layers: 30,
        inversion: 15,
        mountainHeight: 3500,
      },
    },
  },
];
