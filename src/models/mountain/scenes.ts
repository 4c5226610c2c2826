import type { SceneDescription } from '../shared/description.js';

const STILL = { wind: 0, ridgeHeight: 0, sponge: 0, stability: 0 };

export const scenes: SceneDescription[] = [
  {
    name: 'lee-waves',
    title: 'Lee waves',
    description:
      'Wind from the left is lifted by a ridge, and goes on bobbing up and down far behind it. Air rises in the orange bands and sinks in the blue, along the thin lines; glider pilots ride these waves. Draw a mountain of your own.',
    model: 'mountain',
    duration: 6000,
    endless: true,
    pace: 150,
    aspect: 2,
    config: {
      resolution: 192,
      params: {
        shear: 0.003,
        stability: 0.012,
        ridgeHeight: 1100,
        ridgePosition: 0.18,
        width: 80000,
        height: 9000,
        sponge: 5000,
        levels: 48,
      },
    },
  },
  {
    name: 'warm-bubble',
    title: 'Warm bubble',
    description:
      'A bubble of warm air rises, as at the birth of a cloud. Its middle climbs fastest, so it turns itself inside out and curls into a mushroom. Tap to release another.',
    model: 'mountain',
    duration: 900,
    pace: 22,
    aspect: 1.2,
    field: 'warmth',
    overlays: ['trails'],
    tool: 'warm',
    config: {
      resolution: 128,
      params: { ...STILL, viscosity: 5, width: 9000, height: 8000, sides: 'periodic' },
      initial: { kind: 'patches', patches: [{ x: 4500, y: 1700, radius: 1700, value: 4 }] },
    },
  },
  {
    name: 'cold-front',
    title: 'Cold front',
    description:
      'Cold air falls out of a thunderstorm, hits the ground and races outwards, as the gust that comes before the rain. Its back rolls up into billows. Draw a hill in its way.',
    model: 'mountain',
    duration: 900,
    pace: 22,
    aspect: 2,
    field: 'warmth',
    overlays: ['trails'],
    config: {
      resolution: 192,
      params: { ...STILL, viscosity: 15, width: 12000, height: 5000, sides: 'walls' },
      initial: { kind: 'patches', patches: [{ x: 0, y: 2900, radius: 2300, aspect: 1.4, value: -12 }] },
    },
  },
];
