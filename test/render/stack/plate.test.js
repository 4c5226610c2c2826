import { expect, it } from 'vitest';
import { PERIOD, sampleSquare } from '../../../src/numerics/periodic.js';
import { Composer } from '../../../src/render/composer.js';
import { SEGMENT } from '../../../src/render/picture.js';
import { paintList } from '../../support/run.js';
import { colourAt, contoursThrough, discs, showStack, stackOf } from '../../support/stacks.js';

const VIEW = { turn: 110, tilt: 50 };

/** A spline that is `wave` to within 0.4%. */
const splineOf = (wave) => ({ size: 64, coefficients: sampleSquare(64, wave) });

/** The ends of each segment that a composer makes of the frames, as points of the plate. */
function findSegments(mark, look, times = [0]) {
  const composer = new Composer();
  const frame = showStack(mark, { view: VIEW, ...look });
  const { marks } = times
    .map((time) => composer.compose(frame.list, time, frame.projection, frame.look).picture)
    .at(-1);
  const { segments } = marks.find(({ kind }) => kind === 'segments');
  expect(segments.length / SEGMENT).toBeGreaterThan(40);
  return Array.from({ length: segments.length / SEGMENT }, (_, k) =>
    [0, 2].map((end) =>
      frame.projection.toModel({ x: segments[SEGMENT * k + end], y: segments[SEGMENT * k + end + 1] }, 3),
    ),
  );
}

it('shows the value of a field whose contours wrap round the square and cross its corner', () => {
  // The level is 1 in a disc on the corner, and rises by 1 across a wavy line that runs round the square.
  const line = Array.from({ length: 100 }, (_, k) => [
    7 + (PERIOD * k) / 100,
    Math.sin(7 + (PERIOD * k) / 100),
  ]);
  const disc = Array.from({ length: 100 }, (_, k) => [
    3 + Math.cos((PERIOD * k) / 100),
    -3 + Math.sin((PERIOD * k) / 100),
  ]);
  const contours = contoursThrough([{ nodes: line, shift: [PERIOD, 0] }, { nodes: disc }], {
    mean: 2.6,
    rise: 1,
  });
  const field = { sharp: { contours, jump: 0.5 }, smooth: splineOf((x) => 0.3 * Math.cos(x)), slope: 0.2 };
  const show = (field) =>
    paintList(
      showStack(
        stackOf(1, () => field),
        { view: VIEW, range: [0, 3], colormap: 'grey' },
      ),
    );
  const frame = show(field);
  const ramp = show({ smooth: { size: 1, coefficients: Float64Array.of(1.5) }, slope: 0.5 });
  let count = 0;
  for (let x = -3; x <= 3; x += 0.25) {
    for (let y = -3; y <= 3; y += 0.25) {
      const fromDisc = Math.hypot(x > 0 ? x - 3 : x + PERIOD - 3, y < 0 ? y + 3 : y - PERIOD + 3) - 1;
      if (Math.min(Math.abs(fromDisc), Math.abs(y - Math.sin(x))) < 0.12) continue;
      const level = 2 + +(y > Math.sin(x)) + +(fromDisc < 0);
      const value = 0.5 * (level - y / PERIOD) + 0.3 * Math.cos(x) + 0.2 * y;
      expect(Math.abs(colourAt(frame, x, y, 3)[1] - colourAt(ramp, 0, 2 * value - 3, 3)[1])).toBeLessThan(4);
      count++;
    }
  }
  expect(count).toBeGreaterThan(500);
});

it('draws the overlay `contours` along the contours of the top layer', () => {
  const cone = stackOf(4, (z) => discs({ radius: 0.5 + z / 2 }));
  for (const { x, y } of findSegments(cone, { contourLines: true }).flat())
    expect(Math.hypot(x, y)).toBeCloseTo(2, 3);
});

const psiAt = ({ x, y }) => Math.sin(x) - 0.5 * y;
const PSI = { smooth: splineOf(Math.sin), slope: -0.5 };

it('draws streamlines along which ψ is constant, with the current', () => {
  for (const [from, to] of findSegments(stackOf(1, () => ({}), { streamfunction: PSI })))
    expect(psiAt(to)).toBeCloseTo(psiAt(from), 2);
});

it('carries trails with the flow, inside a round stack', () => {
  for (const [to, from] of findSegments(
    stackOf(1, () => ({}), { flow: PSI, radius: 2.8 }),
    {},
    [0, 0.1],
  )) {
    expect((to.x - from.x) / 0.1).toBeCloseTo(0.5, 2);
    expect((to.y - from.y) / 0.1).toBeCloseTo(Math.cos((from.x + to.x) / 2), 1);
    expect(Math.hypot(to.x, to.y)).toBeLessThan(2.85);
  }
});

it.each([-Math.PI, Math.PI])('closes a contour that starts on the side at x = %f', (from) => {
  const nodes = Array.from({ length: 16 }, (_, k) => [from + (PERIOD * k) / 16, 1]);
  const contours = contoursThrough([{ nodes, shift: [PERIOD, 0] }], { mean: 0.34, rise: 1 });
  const field = { sharp: { contours, jump: 1 }, slope: 1 / PERIOD };
  const frame = paintList(
    showStack(
      stackOf(1, () => field),
      { view: VIEW, range: [0, 1], colormap: 'grey' },
    ),
  );
  expect([0.8, 1.2].map((y) => colourAt(frame, 0, y, 3)[1])).toEqual([0, 255]);
});
