import { describe, expect, it } from 'vitest';
import { createContourEditor } from '../../src/contours/contour-editor.js';
import { ContourSet } from '../../src/contours/contour-set.js';
import { createKernels } from '../../src/kernels/index.js';
import { sum } from '../support/measures.js';
import { area, assertValidContours, circle, contoursOf, curve, setOf, winding } from './valid.js';

const RESOLUTION = { surgeryScale: 0.01, nodeGap: 0.2 };

const EDITORS = [];
for (const backend of ['js', 'wasm'])
  EDITORS.push([backend, createContourEditor(await createKernels(backend))]);

function operate(editor, set) {
  const out = new ContourSet();
  editor.cutAndJoin(out, set, RESOLUTION);
  assertValidContours(out, 2 * RESOLUTION.nodeGap);
  return out;
}

function redistribute(editor, set) {
  const out = new ContourSet();
  editor.addRedistributed(out, set, RESOLUTION, false);
  out.measureMean();
  assertValidContours(out, RESOLUTION.nodeGap);
  return out;
}

const totalArea = (set) => sum(contoursOf(set).map((c) => area(set, c)));
const dumbbell = (neck) => curve(200, (a) => [2 * Math.cos(a), Math.sin(a) * (neck / 2 + Math.cos(a) ** 2)]);

/** A band round the domain, whose width at x is `width(x)`. */
function band(width) {
  const south = curve(100, (a) => [a - Math.PI, -width(a - Math.PI) / 2]);
  return [south, south.map(([x, y]) => [x + 0.01, -y]).reverse()];
}

describe.each(EDITORS)('surgery on %s', (_, editor) => {
  it('splits a contour at a neck thinner than the surgery scale, and only then', () => {
    const before = setOf([dumbbell(0.004)]);
    const after = operate(editor, before);
    expect(after.count).toBe(2);
    expect(totalArea(after)).toBeCloseTo(totalArea(before), 2);
    expect(operate(editor, setOf([dumbbell(0.015)])).count).toBe(1);
  });

  it.each([0, 0.4, Math.PI / 2, 2, Math.PI, 4])(
    'joins contours that nearly touch in direction %f',
    (angle) => {
      const pair = (gap) =>
        setOf([circle(0, 0, 1), circle((2 + gap) * Math.cos(angle), (2 + gap) * Math.sin(angle), 1)]);
      const joined = operate(editor, pair(0.005));
      expect(joined.count).toBe(1);
      expect(totalArea(joined)).toBeCloseTo(2 * Math.PI, 1);
      expect(operate(editor, pair(0.015)).count).toBe(2);
    },
  );

  it('joins contours across the edge of the domain', () => {
    expect(operate(editor, setOf([circle(Math.PI - 1.002, 3, 1), circle(1.002 - Math.PI, 3, 1)])).count).toBe(
      1,
    );
  });

  it('keeps different levels apart', () => {
    const set = setOf([circle(0, 0, 1), circle(2.005, 0, 1)]);
    set.level[1] = 1;
    expect(operate(editor, set).count).toBe(2);
  });

  it('turns a contour that meets its own image into two that wrap', () => {
    const set = operate(
      editor,
      setOf([curve(400, (a) => [(Math.PI - 0.002) * Math.cos(a), 1.5 * Math.sin(a)])]),
    );
    expect(
      contoursOf(set)
        .map((c) => winding(set, c).join())
        .sort(),
    ).toEqual(['-1,0', '1,0']);
  });

  it('turns a band that pinches off into one closed contour', () => {
    const set = operate(editor, setOf(band((x) => 0.003 + Math.sin(x / 2) ** 2)));
    expect(contoursOf(set).map((c) => winding(set, c))).toEqual([[0, 0]]);
    expect(area(set, 0)).toBeCloseTo(Math.PI, 1);
  });

  it('removes a band, or a speck, that is thin all along', () => {
    expect(operate(editor, setOf([...band(() => 0.004), circle(1, 1, 0.003, 8)])).count).toBe(0);
  });

  it('cuts a tail back to where it is as wide as the surgery scale', () => {
    // The width is 0.5 (1 - x)^3 towards the tip at x = 1, which is 0.01 at x = 0.73.
    const set = operate(
      editor,
      setOf([
        curve(200, (a) => [
          Math.cos(a),
          0.25 * Math.sign(Math.sin(a)) * Math.min((1 - Math.cos(a)) ** 3, Math.abs(Math.sin(a))),
        ]),
      ]),
    );
    expect(set.count).toBe(1);
    expect(Math.abs(Math.max(...set.x.subarray(0, set.length)) - 0.73)).toBeLessThan(0.04);
  });
});

describe.each(EDITORS)('node redistribution on %s', (backend, editor) => {
  it.each([0.1, 0.5, 2])(
    'gives a circle of radius %f the density of Dritschel and Ambaum (1997)',
    (radius) => {
      const set = redistribute(editor, setOf([circle(0, 0, radius, 200)]));
      const largeScale = RESOLUTION.nodeGap ** 2 / (4 * RESOLUTION.surgeryScale);
      const curvature = Math.hypot(1 / radius, 1 / largeScale);
      const density = Math.sqrt(curvature * largeScale) / RESOLUTION.nodeGap + curvature;
      expect(set.nodeCount).toBe(Math.ceil(2 * Math.PI * radius * density));
    },
  );

  it('puts new nodes on the curve, not on its chords', () => {
    // The chords of 16 nodes are up to 0.02 inside the circle.
    const set = redistribute(editor, setOf([circle(0, 0, 1, 16)]));
    for (let k = 0; k < set.length; k++) expect(Math.hypot(set.x[k], set.y[k])).toBeCloseTo(1, 2.7);
  });

  it('keeps corners, and the straight sides between them', () => {
    const set = redistribute(editor, setOf([curve(3, (a) => [Math.cos(a), Math.sin(a)])]));
    expect(area(set, 0)).toBeCloseTo((3 * Math.sqrt(3)) / 4, backend === 'js' ? 12 : 6);
  });

  it('finds the mean level of a band, whichever image of it is held', () => {
    const [south, north] = band(() => 1);
    const set = redistribute(
      editor,
      setOf([south, north.map(([x, y]) => [x + 2 * Math.PI, y - 2 * Math.PI])]),
    );
    expect(set.mean).toBeCloseTo(1 / (2 * Math.PI), backend === 'js' ? 10 : 6);
  });
});
