import type { Initial, SceneDescription } from '../shared/description.js';

const DAY = 86400;

/** Each bump is x, y, radius, value and, for an ellipse, its aspect and angle. */
function bumps(...list: number[][]): Initial {
  const patches = list.map(([x, y, radius, value, aspect = 1, angle = 0]) => {
    return { x, y, radius, value, aspect, angle };
  });
  return { kind: 'patches', patches };
}

/** Neta and Lustman (1993), section 3: a triangle 2 km high, whose base is a sixth of the channel. */
const RIDGE: Initial = {
  kind: 'grid',
  width: 240,
  height: 1,
  data: Array.from({ length: 240 }, (_, i) => Math.max(2000 - 100 * Math.abs(i - 119.5), 0)),
};

const model = 'shallow-water';
const openEdges = { xEdges: 'open', yEdges: 'open' };

export const scenes: SceneDescription[] = [
  {
    name: 'adjustment',
    title: 'A spinning pond',
    description:
      'Heaps of water collapse and send out rings. On a still pond nothing would be left, but this one spins: part of each heap stays, held up by a current that circles it. Touch the water to make your own.',
    model,
    duration: 18,
    pace: 0.7,
    overlays: ['trails'],
    config: {
      method: 'arakawa-hsu',
      resolution: 192,
      params: { length: 8, depth: 0.1, gravity: 9.81, coriolis: 2.4, ...openEdges, viscosity: 0.06 },
      initial: bumps(
        [-0.75, 0.55, 0.4, 0.07],
        [0.25, 0.85, 0.4, 0.07],
        [1.3, -1.3, 0.4, -0.055, 1.5, 0.6],
        [-1.6, -1.6, 0.16, 0.06],
      ),
    },
  },
  {
    name: 'ridge',
    title: 'Wind over a ridge',
    description:
      'A west wind crosses a mountain range two kilometres high. Air that is squeezed over the crest turns clockwise; air that comes down stretches, turns the other way and leaves as a storm. Draw more mountains in its path.',
    model,
    duration: 4 * DAY,
    pace: DAY / 10,
    field: 'vorticity',
    overlays: ['trails'],
    tool: 'raise',
    aspect: 2,
    config: {
      method: 'arakawa-hsu',
      resolution: 240,
      params: {
        length: 6e6,
        aspect: 3,
        yEdges: 'wall',
        depth: 5000,
        gravity: 9.8,
        coriolis: 1e-4,
        current: 20,
        dissipationTime: 3,
        viscosity: 0.08,
        topography: RIDGE,
      },
      initial: { kind: 'preset', name: 'level' },
    },
  },
  {
    name: 'beach',
    title: 'A wave meets an island',
    description:
      'A long wave slows in the shallows, steepens and runs up the beach. Its two arms bend round the island and collide behind it, flooding the shore that seemed sheltered. Raise new land to hold it back.',
    model,
    duration: 240,
    pace: 7,
    tool: 'raise',
    config: {
      method: 'thin-layer',
      resolution: 192,
      params: {
        length: 1000,
        depth: 8,
        gravity: 9.81,
        coriolis: 0,
        viscosity: 0.14,
        roughness: 0.012,
        topography: bumps(
          [40, 0, 260, 9.5, 1.15, 1.2],
          [85, 65, 60, 3.2, 1.6, 0.5],
          [30, -80, 45, 2.3],
          [125, -35, 32, 1.5],
          [300, -290, 85, 5.5],
          [-110, 320, 75, 5.2, 1.5, 2.4],
        ),
      },
      initial: { kind: 'preset', name: 'wave' },
    },
  },
  {
    name: 'equatorial-waves',
    title: 'Waves on the equator',
    description:
      'A mound of warm water on the equator splits in two. One hump races east and spreads along the coast, as it does before El Niño; a pair of eddies drifts west at a third of its speed.',
    model,
    duration: 54 * DAY,
    pace: 1.5 * DAY,
    colormap: 'ember',
    overlays: ['contours'],
    aspect: 2,
    config: {
      method: 'arakawa-hsu',
      resolution: 256,
      params: {
        length: 1e7,
        aspect: 2,
        xEdges: 'wall',
        yEdges: 'open',
        depth: 150,
        gravity: 0.05,
        coriolis: 0,
        beta: 2.29e-11,
        viscosity: 0.3,
      },
      initial: bumps([-3e5, 0, 8e5, 30, 1.8]),
    },
  },
  {
    name: 'planetary-waves',
    title: 'Planetary waves',
    description:
      'Four great meanders of the west wind circle each half of the planet. The air races through them, while the pattern itself creeps east. Turn the globe, or raise a mountain to break the pattern.',
    model,
    duration: 14 * DAY,
    pace: 0.3 * DAY,
    colormap: 'ember',
    overlays: ['trails'],
    tool: 'raise',
    config: {
      method: 'arakawa-hsu',
      resolution: 128,
      params: {
        geometry: 'sphere',
        length: 4.003e7,
        depth: 8000,
        gravity: 9.8,
        coriolis: 1.4584e-4,
        viscosity: 0.1,
      },
      initial: { kind: 'preset', name: 'rossby-haurwitz' },
    },
  },
  {
    name: 'five-grids',
    title: 'One splash, five grids',
    description:
      'A forecast keeps height and wind only at the points of a grid, and there are five classic ways to arrange them. Each gets the same small splash here. See which rings stay round, and which leave false ripples behind.',
    model,
    duration: 6,
    pace: 0.25,
    aspect: 1.5,
    config: {
      method: 'all-grids',
      resolution: 48,
      params: openEdges,
      initial: bumps([0.065, 0.065, 0.17, 0.1]),
    },
  },
];
