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
