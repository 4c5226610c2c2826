import { uniform } from '../../src/numerics/random.js';
import { rungeKuttaStages } from '../../src/numerics/runge-kutta.js';
import { tabulate } from '../../src/numerics/spectrum.js';

export const noise = (length, seed, scale = 1) =>
  Float64Array.from({ length }, (_, k) => Math.fround(scale * (2 * uniform(seed, k) - 1)));

/** Short-hand for moving arrays in and out of a back end. */
export function bench(kernels, size) {
  const filled = (kind, extent, values) => {
    const buffer = kernels.allocate(kind, extent);
    if (values) kernels.write(buffer, values);
    return buffer;
  };
  const list = (values) => filled('list', values.length, values);
  return {
    grid: (values) => filled('grid', size, values),
    spectrum: (values) => filled('spectrum', size, values),
    list,
    points: (x, y) => ({ x: list(x), y: list(y), count: x.length }),
    async read(...buffers) {
      const parts = [];
      for (const buffer of buffers) {
        const values = new Float64Array(buffer.kind === 'list' ? buffer.size : buffer.length);
        await kernels.read(buffer, values);
        parts.push(Array.from(values));
      }
      return parts.flat();
    },
  };
}

/** Not a multiple of four, and reaching outside the periodic square. */
const COUNT = 1003;
const scattered = (b) => b.points(noise(COUNT, 1, 5), noise(COUNT, 2, 5));
const symbol = (size) =>
  tabulate(size, { re: (kx, ky) => Math.cos(kx + ky), im: (kx, ky) => Math.sin(kx - ky) });

function noiseSpectrum(kernels, b, size, seed) {
  const spectrum = b.spectrum();
  kernels.forward(spectrum, b.grid(noise(size * size, seed)));
  return spectrum;
}

/** One use of every kernel, on the same inputs for any back end. Each returns the buffers that it wrote. */
export const exercises = {
  forward: (kernels, b, size) => [noiseSpectrum(kernels, b, size, 3)],
  inverse(kernels, b, size) {
    const out = b.grid();
    kernels.inverse(out, noiseSpectrum(kernels, b, size, 3));
    return [out];
  },
  combine(kernels, b, size) {
    const [p, q, r] = [1, 2, 3].map((seed) => b.grid(noise(size * size, seed)));
    kernels.combine(p, [2, p], [-3, q], [0.5, r]);
    kernels.combine(q, [7, r]);
    return [p, q];
  },
  filter(kernels, b, size) {
    const [p, q] = [1, 2].map((seed) => noiseSpectrum(kernels, b, size, seed));
    const table = b.spectrum(symbol(size));
    kernels.filter(p, [table, p], [table, q]);
    return [p];
  },
  contoursToGradient(kernels, b) {
    const angles = Array.from({ length: COUNT }, (_, k) => (2 * Math.PI * k) / (COUNT - 1));
    const radius = (angle) => 2 + Math.sin(5 * angle);
    const nodes = b.points(
      angles.map((angle) => Math.fround(2 + radius(angle) * Math.cos(angle))),
      angles.map((angle) => Math.fround(-3 + radius(angle) * Math.sin(angle))),
    );
    const out = { x: b.grid(), y: b.grid() };
    kernels.contoursToGradient(out, nodes, b.list(angles.map(() => 1.5)));
    return [out.x, out.y];
  },
  pointsToGrid(kernels, b, size, shape = 'linear') {
    const out = b.grid();
    kernels.pointsToGrid(out, scattered(b), b.list(noise(COUNT, 3)), shape);
    return [out];
  },
  gridToPoints(kernels, b, size, shape = 'linear') {
    const out = b.list(new Float64Array(COUNT));
    kernels.gridToPoints(out, scattered(b), b.grid(noise(size * size, 3)), shape);
    return [out];
  },
  advect(kernels, b, size, shape = 'linear') {
    const [start, end, next] = [scattered(b), scattered(b), scattered(b)];
    const velocity = { x: b.grid(noise(size * size, 3)), y: b.grid(noise(size * size, 4)) };
    for (const stage of rungeKuttaStages(3 / size).slice(0, 3)) {
      kernels.advect({ at: stage.index === 0 ? start : next, start, end, next }, velocity, stage, shape);
    }
    return [end.x, end.y, next.x, next.y];
  },
  pointsToGridM4: (...parameters) => exercises.pointsToGrid(...parameters, 'm4'),
  gridToPointsM4: (...parameters) => exercises.gridToPoints(...parameters, 'm4'),
  advectM4: (...parameters) => exercises.advect(...parameters, 'm4'),
  multiply(kernels, b, size) {
    const out = b.grid();
    kernels.multiply(out, b.grid(noise(size * size, 1)), b.grid(noise(size * size, 2)));
    return [out];
  },
  stencil(kernels, b, size) {
    const out = b.grid();
    kernels.stencil(out, b.grid(noise(size * size, 1)), b.grid(noise(size * size, 2)), [
      [2, 1, 0, 0, -1],
      [-0.5, -4, 3, 4, -4],
    ]);
    return [out];
  },
};

export function runExercise(name, kernels, size) {
  const b = bench(kernels, size);
  return b.read(...exercises[name](kernels, b, size));
}
