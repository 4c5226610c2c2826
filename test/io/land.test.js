import { expect, it } from 'vitest';
import { createEngine } from '../../src/engine/index.js';
import { writeNpy } from '../../src/io/npy.js';
import { readFile } from '../../src/io/read-file.js';
import { fillMissing } from '../../src/numerics/fill-missing.js';

it('a large gap is filled smoothly, and the known values are kept', () => {
  const [width, height] = [301, 200];
  const plane = new Float64Array(width * height).map(
    (_, k) => (k % width) / width + Math.floor(k / width) / height,
  );
  const isLand = (k) => Math.hypot((k % width) - 140, k / width - 90) < 60;
  const data = plane.map((value, k) => (isLand(k) ? NaN : value));
  expect(fillMissing(data, width, height)).toBe(true);
  // A plane solves Laplace's equation.
  expect(data.every((value, k) => Math.abs(value - plane[k]) <= (isLand(k) ? 0.02 : 0))).toBe(true);
});

it('a fill stays within the range of the data', () => {
  const data = new Float64Array(37 * 5).fill(NaN).fill(0.1, 3, 6);
  fillMissing(data, 37, 5);
  expect(new Set(data)).toEqual(new Set([0.1]));
});

it('a field with land is taken back, as a grid, as JSON and as .npy', async () => {
  const config = { scene: 'tank-dipole', resolution: 32, backend: 'js' };
  const fieldOf = async (initial) => {
    const engine = await createEngine({ ...config, initial });
    const field = await engine.field('vorticity');
    await engine.dispose();
    return field;
  };
  const { width, height, data } = await fieldOf();
  expect(data.some(Number.isNaN)).toBe(true);
  const { table } = await readFile(writeNpy({ width, height, data }));
  const again = await fieldOf({ kind: 'grid', width, height, data });
  const norm = (values) => Math.hypot(...values.filter(Number.isFinite));
  expect(norm(again.data.map((value, k) => value - data[k])) / norm(data)).toBeLessThan(0.2);
  for (const same of [table, { width, height, data: JSON.parse(JSON.stringify([...data])) }])
    expect((await fieldOf({ kind: 'grid', ...same })).data).toEqual(again.data);
  await expect(fieldOf({ kind: 'grid', width: 1, height: 1, data: [NaN] })).rejects.toThrow(
    /data\[0\] is NaN/,
  );
});
