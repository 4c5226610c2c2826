import { PERIOD } from '../../numerics/periodic.js';
import type { Shape } from '../kernels.js';
import { wrapped } from './grid-programs.js';
import type { Program } from './programs.js';

/** For each shape, the offset and the weight of its grid lines, at a place `t` in the cell. Also valid GLSL. */
export const TAPS: Record<Shape, readonly (readonly [offset: number, weight: (t: string) => string])[]> = {
  linear: [
    [0, (t) => `(1.0 - ${t})`],
    [1, (t) => t],
  ],
  m4: [
    [-1, (t) => `(-0.5 * ${t} * (1.0 - ${t}) * (1.0 - ${t}))`],
    [0, (t) => `(1.0 + ${t} * ${t} * (1.5 * ${t} - 2.5))`],
    [1, (t) => `(${t} * (0.5 + ${t} * (2.0 - 1.5 * ${t})))`],
    [2, (t) => `(-0.5 * ${t} * ${t} * (1.0 - ${t}))`],
  ],
};

/** Declares `<grid>Here` for each grid: its value at the point in the inputs `x` and `y`. */
function sample(size: number, shape: Shape, grids: string[]): string {
  const axis = (name: string): string[] => [
    `const ${name}Cells = ${name}[row][column] * ${size / PERIOD} + ${size / 2};`,
    `const ${name}Whole = Math.floor(${name}Cells);`,
    `const ${name}Part = ${name}Cells - ${name}Whole;`,
    ...TAPS[shape].map(
      ([offset, weight], k) =>
        `const ${name}Line${k} = ${wrapped(`${name}Whole + ${offset + size}`, size)}; const ${name}Weight${k} = ${weight(`${name}Part`)};`,
    ),
  ];
  const sum = (grid: string): string =>
    TAPS[shape]
      .map(
        (_, j) =>
          `yWeight${j} * (${TAPS[shape].map((_, i) => `xWeight${i} * ${grid}[yLine${j}][xLine${i}]`).join(' + ')})`,
      )
      .join(' + ');
  return [...axis('x'), ...axis('y'), ...grids.map((grid) => `const ${grid}Here = ${sum(grid)};`)].join('\n');
}

export function gridToPoints(size: number, shape: Shape): Program {
  return { body: sample(size, shape, ['grid']), results: ['gridHere'] };
}

/** One Runge-Kutta stage, with all four results from one draw call. */
export function advect(size: number, shape: Shape): Program {
  const body = `${sample(size, shape, ['u', 'v'])}
    const endX = sumX[row][column] + weight * uHere;
    const endY = sumY[row][column] + weight * vHere;
    const nextX = startX[row][column] + reach * uHere;
    const nextY = startY[row][column] + reach * vHere;`;
  return { body, results: ['endX', 'endY', 'nextX', 'nextY'] };
}
