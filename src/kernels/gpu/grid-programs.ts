import { RESTRICTION_WEIGHTS, type StencilTerm } from '../kernels.js';
import type { Program } from './programs.js';

/** The text of a whole number taken modulo a power of two. The `%` of GPU.js is slow, and wrong below zero. */
export const wrapped = (index: string, size: number): string =>
  `((${index}) - ${size} * Math.floor((${index}) * ${1 / size}))`;

const range = (count: number): number[] => Array.from({ length: count }, (_, k) => k);
const here = (plane: string): string => `${plane}[row][column]`;

/** Inputs: `factor<term>`, and `values<term>p<plane>`. */
export function combine(terms: number, planes: number): Program {
  const sum = (plane: number): string =>
    range(terms)
      .map((k) => `factor${k} * ${here(`values${k}p${plane}`)}`)
      .join(' + ');
  const results = range(planes).map((plane) => `sum${plane}`);
  return { body: results.map((name, plane) => `const ${name} = ${sum(plane)};`).join('\n'), results };
}

/** Inputs: `symbol<term>p<plane>` and `values<term>p<plane>`. */
export function filter(terms: number): Program {
  const products = range(terms).map((k) => {
    const [aRe, aIm, bRe, bIm] = [`symbol${k}p0`, `symbol${k}p1`, `values${k}p0`, `values${k}p1`].map(here);
    return `sumRe += ${aRe} * ${bRe} - ${aIm} * ${bIm}; sumIm += ${aRe} * ${bIm} + ${aIm} * ${bRe};`;
  });
  return { body: `let sumRe = 0; let sumIm = 0; ${products.join('\n')}`, results: ['sumRe', 'sumIm'] };
}

export const MULTIPLY: Program = {
  body: `const product = ${here('a')} * ${here('b')};`,
  results: ['product'],
};

export function stencil(size: number, terms: readonly StencilTerm[]): Program {
  const at = (plane: string, i: number, j: number): string =>
    `${plane}[${wrapped(`row + ${j + size}`, size)}][${wrapped(`column + ${i + size}`, size)}]`;
  const products = terms.map(
    ([weight, ai, aj, bi, bj]) => `sum += ${weight} * ${at('a', ai, aj)} * ${at('b', bi, bj)};`,
  );
  return { body: `let sum = 0; ${products.join('\n')}`, results: ['sum'] };
}

/** Averages the grids `fineX` and `fineY`, of side 2 * size. */
export function restrict(size: number): Program {
  const terms = RESTRICTION_WEIGHTS.flatMap((up, j) =>
    RESTRICTION_WEIGHTS.map(
      (across, i) => `x += ${up * across} * fineX[j${j}][i${i}]; y += ${up * across} * fineY[j${j}][i${i}];`,
    ),
  );
  const places = range(RESTRICTION_WEIGHTS.length).map(
    (k) =>
      `const i${k} = ${wrapped(`2 * column + ${k} - 2`, 2 * size)}; const j${k} = ${wrapped(`2 * row + ${k} - 2`, 2 * size)};`,
  );
  return { body: `let x = 0; let y = 0; ${[...places, ...terms].join('\n')}`, results: ['x', 'y'] };
}

/** The stand-in for a value that is not finite, which `max` might otherwise drop. */
export const OVERFLOW = 1e37;

/** The largest magnitude among `count` values, where `value` is the text of the one numbered `at`. */
function largest(count: number, value: string): Program {
  const body = `
    let most = 0;
    for (let at = 0; at < ${count}; at++) {
      const size = Math.abs(${value});
      most = size < ${OVERFLOW} ? Math.max(most, size) : ${OVERFLOW};
    }`;
  return { body, results: ['most'] };
}

/** Row k gets the peak in each column of the input `grid<k>`. */
export function columnPeaks(size: number, grids: number): Program {
  const choice = range(grids).reduce((rest, k) => `(row > ${k - 0.5} ? grid${k}[at][column] : ${rest})`, '0');
  return largest(size, choice);
}

/** Column k gets the peak in row k of the input `peaks`. */
export const rowPeaks = (size: number): Program => largest(size, 'peaks[column][at]');
