import type { SceneDescription } from '../shared/description.js';

const HOUR = 3600;

export const scenes: SceneDescription[] = [
  {
    name: 'vertical-grids',
    title: 'The ghost in the grid',
    description:
      'Two computer atmospheres start with a warm layer under a cold one, and time runs to the right. The right-hand grid sends them skywards as waves, as real air would. The left-hand one feels only the average of neighbouring layers, so it keeps false stripes for ever.',
    model: 'column',
    duration: 48 * HOUR,
    pace: HOUR,
    aspect: 2,
    config: { params: { grid: 'both', top: 'radiating', view: 'history', span: 24 * HOUR } },
  },
  {
    name: 'false-stripes',
    title: 'Stripes that will not leave',
    description:
      'The same striped patch of air lies on the ground in two computer atmospheres. On the right it breaks up into a lattice of rising waves; on the left its core never moves. Paint more stripes near the ground, and see on which side they stand still.',
    model: 'column',
    duration: 12 * HOUR,
    pace: 0.3 * HOUR,
    aspect: 2,
    config: {
      params: { grid: 'both', top: 'radiating', wavelength: 400_000, harmonics: 10, span: 12 * HOUR },
      initial: { kind: 'preset', name: 'patch' },
    },
  },
];
