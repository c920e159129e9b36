import { seededRandom } from "../../engine/parallel/random.ts";

/** The choices of one case. The same seed and number give the same choices on every machine. */
export class Dice {
  readonly uniform: () => number;

  constructor(seed: number, number: number) {
    this.uniform = seededRandom(seed, number);
  }

  /** From 0 to `count` − 1. */
  below(count: number): number {
    return Math.floor(this.uniform() * count);
  }

  chance(probability: number): boolean {
    return this.uniform() < probability;
  }

  pick<T>(choices: readonly T[]): T {
    return choices[this.below(choices.length)];
  }

  /** Does one of them. */
  either<T>(...choices: (() => T)[]): T {
    return this.pick(choices)();
  }

  several<T>(least: number, most: number, make: (index: number) => T): T[] {
    return Array.from({ length: least + this.below(most - least + 1) }, (_, index) => make(index));
  }
}
