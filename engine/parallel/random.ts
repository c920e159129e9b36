/** Seeded random numbers, the same on every machine. */

/** Uniform in (0, 1): a scrambled Weyl sequence. Each `stream` of a seed is its own. */
export function seededRandom(seed: number, stream = 0): () => number {
  let state = scramble(scramble(seed) + stream);
  return () => {
    state = (state + 0x9e3779b9) | 0;
    return (scramble(state) + 0.5) / 2 ** 32;
  };
}

/** Mean 0 and deviation 1, by the Box-Muller transform. */
export function normalFrom(uniform: () => number): number {
  return Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
}

/** The finalizer of MurmurHash3: each input bit flips each output bit half the time. */
export function scramble(value: number): number {
  const first = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  const second = Math.imul(first ^ (first >>> 13), 0xc2b2ae35);
  return (second ^ (second >>> 16)) >>> 0;
}
