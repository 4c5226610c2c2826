/** The 32-bit finaliser of MurmurHash3. */
function scramble(word: number): number {
  word = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  word = Math.imul(word ^ (word >>> 13), 0xc2b2ae35);
  return word ^ (word >>> 16);
}

/**
 * A uniform number in [0, 1) that depends on its integer keys alone. Without a generator's state, a Fourier mode
 * draws the same phase at every resolution, and a snapshot has nothing to save.
 */
export function uniform(...keys: number[]): number {
  let word = 0x9e3779b9;
  for (const key of keys) word = scramble(scramble(word ^ key) + 0x7f4a7c15);
  return (word >>> 0) / 2 ** 32;
}

/** The wave cos(scale (kx x + ky y + kz z) + phase). By default kz is 0 and the scale is 1. */
export type PlaneWave = Readonly<{ kx: number; ky: number; kz?: number; scale?: number; phase: number }>;

/** A random field, as a sum of plane waves. `createWave` makes each from its own uniform numbers `draw(0)`, `draw(1)`... */
export function sumRandomWaves(
  count: number,
  seed: number,
  createWave: (draw: (key: number) => number, index: number) => PlaneWave,
): (x: number, y: number, z?: number) => number {
  const waves = Array.from({ length: count }, (_, index) =>
    createWave((key) => uniform(seed, index, key), index),
  );
  return (x, y, z = 0) => {
    let sum = 0;
    for (const { kx, ky, kz = 0, scale = 1, phase } of waves)
      sum += Math.cos(scale * (kx * x + ky * y + kz * z) + phase);
    return sum;
  };
}
