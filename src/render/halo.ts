import type { Point } from '../numerics/geometry.js';
import type { SegmentMark, Style } from './picture.js';

const COLOUR = '#6c9fe0';
const RINGS = [
  { width: 8, opacity: 0.07 },
  { width: 4.5, opacity: 0.12 },
  { width: 1.5, opacity: 0.4 },
];

/** The sides of a ring stray from its circle by at most this many pixels. */
const TOLERANCE = 0.05;

/** A thin atmosphere round a globe, which sets its dark parts off from the background. */
export function traceHalo({ projection, scale }: Style): SegmentMark[] {
  const { layout, middle, window } = projection;
  if (layout.kind !== 'globe') return [];
  return RINGS.map(({ width, opacity }) => {
    const radius = 1 / window.dx + (width / 2 - 1) * scale;
    const sides = Math.ceil(Math.PI * Math.sqrt(radius / (2 * TOLERANCE)));
    const corner = (k: number): Point => {
      const angle = (2 * Math.PI * k) / sides;
      return { x: middle.x + radius * Math.cos(angle), y: middle.y + radius * Math.sin(angle) };
    };
    const segments: number[] = [];
    for (let k = 0; k < sides; k++) {
      const [from, to] = [corner(k), corner(k + 1)];
      segments.push(from.x, from.y, to.x, to.y, 1);
    }
    const stroke = { radius: (width * scale) / 2, colour: COLOUR, opacity } as const;
    return { kind: 'segments', segments: Float32Array.from(segments), ...stroke };
  });
}
