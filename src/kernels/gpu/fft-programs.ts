/*
 * The 2-D transform in four draw calls. Each direction takes two of Stockham's passes, of a radix near the square
 * root of its length, since a draw call costs a GPU more than the extra arithmetic. Twiddle factors come from a table,
 * with cosines in row 0 and sines in row 1: the shader's own would cost three digits.
 */
import type { Program } from './programs.js';

interface Pass {
  readonly second: boolean;
  /** The coordinate of the result that runs along the transform. */
  readonly along: 'row' | 'column';
  /** Declares `a` and `b`, the two parts of element `at`. */
  readonly fetch: string;
  readonly finish?: string;
  readonly realOnly?: boolean;
}

function pass(size: number, sign: 1 | -1, { second, along, fetch, finish = '', realOnly }: Pass): Program {
  const firstRadix = 2 ** Math.floor(Math.log2(size) / 2);
  const radix = second ? size / firstRadix : firstRadix;
  const stride = size / radix;
  const [start, turn] = second
    ? [`${along} - ${stride} * Math.floor(${along} * ${1 / stride})`, along]
    : [`Math.floor(${along} * ${1 / radix})`, `${along} * ${stride}`];
  const body = `
    let sumRe = 0;
    let sumIm = 0;
    let at = ${start};
    let phase = 0;
    for (let term = 0; term < ${radix}; term++) {
      ${fetch}
      const cos = twiddles[0][phase];
      const sin = ${sign} * twiddles[1][phase];
      sumRe += a * cos - b * sin;
      sumIm += a * sin + b * cos;
      at += ${stride};
      phase += ${turn};
      phase -= ${size} * Math.floor(phase * ${1 / size});
    }
    ${finish}`;
  return { body, results: realOnly ? ['sumRe'] : ['sumRe', 'sumIm'] };
}

const DOWN_COLUMNS = 'const a = re[at][column]; const b = im[at][column];';

/** The passes from a grid to a spectrum. The first gives size x size values, and the others have a spectrum's shape. */
export function forwardPasses(size: number): Program[] {
  const finish = `const scale = column > ${size / 2} ? 0 : ${1 / size}; sumRe *= scale * ${1 / size}; sumIm *= scale * ${1 / size};`;
  return [
    pass(size, -1, { second: false, along: 'row', fetch: 'const a = re[at][column]; const b = 0;' }),
    pass(size, -1, {
      second: true,
      along: 'column',
      fetch: 'const a = re[at][row]; const b = im[at][row];',
      finish,
    }),
    pass(size, -1, { second: false, along: 'row', fetch: DOWN_COLUMNS }),
    pass(size, -1, { second: true, along: 'row', fetch: DOWN_COLUMNS }),
  ];
}

/** The passes from a spectrum to a grid. The first two keep the spectrum's shape, and the others are size x size. */
export function inversePasses(size: number): Program[] {
  const mirrored = `
    const ky = Math.min(at, ${size} - at);
    const a = re[column][ky];
    const b = Math.sign(${size / 2} - at) * im[column][ky];`;
  return [
    pass(size, 1, { second: false, along: 'row', fetch: DOWN_COLUMNS }),
    pass(size, 1, { second: true, along: 'row', fetch: DOWN_COLUMNS }),
    pass(size, 1, { second: false, along: 'row', fetch: mirrored }),
    pass(size, 1, { second: true, along: 'row', fetch: DOWN_COLUMNS, realOnly: true }),
  ];
}
