import { readFileSync } from 'node:fs';
import { PNG } from 'pngjs';
import { describe, expect, it } from 'vitest';
import { readFile } from '../../src/io/read-file.js';

const fixture = (name) => readFileSync(new URL(`fixtures/tables/${name}`, import.meta.url));
const tableOf = async (bytes, options) => (await readFile(bytes, options)).table;
const valueOf = (grey) => 4 * Math.PI * (2 * grey - 1);

/** The 16-bit samples of the fixtures, which are 11 by 9, from the bottom row up. */
const LEVELS = Array.from(
  { length: 99 },
  (_, k) => (((8 - Math.floor(k / 11)) * 11 + (k % 11)) ** 2 * 37) % 65536,
);

describe('PNG', () => {
  const coloured = (grey) =>
    (valueOf((0.2126 * grey + 0.7152 * (255 - grey) + 0.0722 * (grey >> 1)) / 255) * grey) / 255;

  it.each([
    ['grey-16.png', (level) => valueOf(level / 65535)],
    ['grey-interlaced.png', (level) => valueOf(level / 65535)],
    ['grey-gamma.png', (level) => valueOf((level >> 8) / 255)],
    ['palette.png', (level) => valueOf((level >> 8) / 255)],
    ['bilevel.png', (level) => valueOf(level >> 15)],
    ['rgba.png', (level) => coloured(level >> 8)],
  ])('gives the stored values of %s', async (name, expected) => {
    const { width, data } = await tableOf(fixture(name));
    expect([width, ...data]).toEqual([11, ...LEVELS.map((level) => expect.closeTo(expected(level), 10))]);
  });

  it.each([
    ['grey-nodata.png', {}],
    ['grey-16.png', { missing: LEVELS[49] }],
  ])('fills the level that stands for no data in %s', async (name, options) => {
    const { data } = await tableOf(fixture(name), options);
    expect(data[49]).toBeCloseTo((data[48] + data[50] + data[38] + data[60]) / 4, 10);
  });

  it.each([0, 1, 2, 3, 4])('undoes filter %i, and scales a large image down by area', async (filterType) => {
    const image = new PNG({ width: 768, height: 3 });
    const grey = (x) => (x * x) % 251;
    for (let k = 0; k < 768 * 3; k++) image.data.fill(grey(k % 768), 4 * k, 4 * k + 3)[4 * k + 3] = 255;
    const { width, height, data } = await tableOf(PNG.sync.write(image, { filterType }));
    expect([width, height]).toEqual([512, 3]);
    expect(data[200]).toBeCloseTo(valueOf((2 * grey(300) + grey(301)) / 3 / 255), 10);
    expect(data[201]).toBeCloseTo(valueOf((grey(301) + 2 * grey(302)) / 3 / 255), 10);
  });

  it('is refused when cut short or altered', async () => {
    const bytes = fixture('grey-16.png');
    for (const damaged of [
      bytes.subarray(0, 6),
      bytes.subarray(0, 33),
      bytes.subarray(0, 90),
      bytes.with(70, ~bytes[70]),
    ])
      await expect(readFile(damaged)).rejects.toThrow(/PNG image that is damaged/);
  });
});
