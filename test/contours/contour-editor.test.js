/* Holds WebAssembly's surgery and redistribution to JavaScript's, on contours that a random flow has drawn out. */
import { describe, expect, it } from 'vitest';
import { createContourEditor } from '../../src/contours/contour-editor.js';
import { ContourSet } from '../../src/contours/contour-set.js';
import { createKernels } from '../../src/kernels/index.js';
import { uniform } from '../../src/numerics/random.js';
import { assertValidContours, circle, curve, setOf } from './valid.js';

const RESOLUTION = { surgeryScale: 0.01, nodeGap: 0.2 };
const js = createContourEditor(await createKernels('js'));
const wasm = createContourEditor(await createKernels('wasm'));

/** Shears the nodes along each axis in turn, which keeps areas, and rounds them to single precision. */
function stir(set, step) {
  const [east, north] = [7 * uniform(step, 0), 7 * uniform(step, 1)];
  for (let k = 0; k < set.length; k++) {
    set.x[k] = Math.fround(set.x[k] + 0.3 + 0.6 * Math.sin(2 * set.y[k] + east));
    set.y[k] = Math.fround(set.y[k] + 0.2 + 0.6 * Math.sin(2 * set.x[k] + north));
  }
}

/** Pairs of concentric circles, or with a planetary gradient, lines round the domain. */
function createContours(rise) {
  const set = setOf([], { rise });
  for (let c = 0; c < 4; c++) {
    const line = curve(100, (a) => [a - Math.PI, ((c - 1.5) * Math.PI) / 2]);
    for (const [x, y] of rise ? line : circle(c < 2 ? -1.5 : 1.5, 0, 1.2 - 0.3 * (c % 2))) set.add(x, y);
    set.close(rise ? c : c % 2);
  }
  return set;
}

function expectSameContours(actual, expected, tolerance) {
  const topology = ({ start, level, count }) => [
    start.slice(0, count + 1).join(),
    level.slice(0, count).join(),
  ];
  expect(topology(actual)).toEqual(topology(expected));
  let furthest = 0;
  for (let k = 0; k < expected.length; k++) {
    furthest = Math.max(
      furthest,
      Math.abs(actual.x[k] - expected.x[k]),
      Math.abs(actual.y[k] - expected.y[k]),
    );
  }
  expect(furthest).toBeLessThan(tolerance);
}

/** What each editor makes of the same contours, with WebAssembly's first. */
const editBoth = (set, method, open) =>
  [wasm, js].map((editor) => {
    const out = setOf([], set);
    editor[method](out, set, RESOLUTION, open);
    return out;
  });

function copyOf(set) {
  return Object.assign(new ContourSet(), structuredClone(set));
}

describe('the WebAssembly contour editor', () => {
  it.each([0, 4])('makes the same cuts, joins and nodes as JavaScript, with a rise of %i', (rise) => {
    const set = createContours(rise);
    for (let step = 0; step < 14; step++) {
      stir(set, step);
      const [cut, expected] = editBoth(set, 'cutAndJoin');
      expectSameContours(cut, expected, 5e-6);
      expectSameContours(...editBoth(cut, 'addRedistributed', false), 1e-4);

      const inSteps = setOf([], set);
      js.addRedistributed(inSteps, cut, RESOLUTION, false);
      inSteps.measureMean();
      wasm.regularise(set, RESOLUTION);
      expectSameContours(set, inSteps, 1e-4);
      expect(set.mean).toBeCloseTo(inSteps.mean, 5);
    }
    assertValidContours(set, 1.5 * RESOLUTION.nodeGap);
    expect(set.count, 'contours, of which there were four').toBeGreaterThan(8);
  });

  it('redistributes open contours alike', () => {
    const arcs = setOf([3, 4, 9, 60].map((count) => curve(count, (a) => [a / 5, 0.2 * Math.sin(a)])));
    expectSameContours(...editBoth(arcs, 'addRedistributed', true), 1e-5);
  });

  it('passes over coincident nodes', () => {
    const doubled = setOf([circle(0, 0, 1, 40).flatMap((node) => [node, node]), circle(2, 2, 0, 5)]);
    expectSameContours(...editBoth(doubled, 'addRedistributed', false), 1e-5);
  });

  it('makes room for many more nodes than it is given', () => {
    const [set, out] = [setOf([circle(0, 0, 2, 64)]), new ContourSet()];
    wasm.addRedistributed(out, set, { surgeryScale: 1e-5, nodeGap: 1e-3 }, false);
    expect(out.nodeCount).toBeGreaterThan((4 * Math.PI) / 1e-3);
    assertValidContours(out, 1e-3);
  });

  it('gives the same nodes whatever it has done before', async () => {
    const set = createContours(0);
    for (let step = 0; step < 6; step++) {
      stir(set, step);
      const fresh = copyOf(set);
      createContourEditor(await createKernels('wasm')).regularise(fresh, RESOLUTION);
      wasm.regularise(set, RESOLUTION);
      expectSameContours(set, fresh, Number.MIN_VALUE);
    }
  });

  it.each([NaN, Infinity])('drops a contour that has a node at %f, and keeps the others', (value) => {
    const set = setOf([circle(-1.5, 0, 1), circle(1.5, 0, 1)]);
    set.x[7] = value;
    wasm.regularise(set, RESOLUTION);
    expect(set.count).toBe(1);
    assertValidContours(set, RESOLUTION.nodeGap);
  });
});
