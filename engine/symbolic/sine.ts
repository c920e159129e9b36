/**
 * Sine and cosine from a table and a short series, within three units in the last place, or 1e-25 next to a zero.
 * Waves and rotations are most of the work of many models, and `Math.sin` takes nearly twice as long.
 */

interface Sine {
  /** The argument of `turn` and then its result. V8 would allocate a number that is passed or returned. */
  angle: Float64Array;
  /** Replaces x in `angle` by sin(x + quarters · π / 2), for 0 or 1 quarters. */
  turn(quarters: number): void;
}

/** V8 builds a function's constants into its code. Those of a module become variables when it is bundled. */
function createSine(): Sine {
  const STEPS = 256;
  const QUARTER = STEPS / 4;
  // 2π / STEPS in three parts. The first two have 26 bits, so that their multiples are exact up to `LARGEST`.
  const [HIGH, MIDDLE, LOW] = [0.024543692357838154, 2.4833210487962276e-10, 9.567553118338697e-19];
  const LARGEST = 1e6;
  // Adding this rounds to a whole number.
  const ROUNDER = 1.5 * 2 ** 52;

  // Built from one eighth of the circle, so that its zeros and symmetries are exact.
  const sineAt = (step: number): number => {
    if (step > 2 * QUARTER) return -sineAt(step - 2 * QUARTER);
    if (step > QUARTER) return sineAt(2 * QUARTER - step);
    const radians = (steps: number): number => steps * HIGH + steps * (MIDDLE + LOW);
    return step > QUARTER / 2 ? Math.cos(radians(QUARTER - step)) : Math.sin(radians(step));
  };
  const table = Float64Array.from({ length: STEPS + QUARTER }, (_, step) => sineAt(step));
  const angle = new Float64Array(1);

  const turn = (quarters: number): void => {
    const x = angle[0];
    if (!(Math.abs(x) < LARGEST)) {
      angle[0] = quarters === 0 ? Math.sin(x) : Math.cos(x);
      return;
    }
    const steps = x * (STEPS / (2 * Math.PI)) + ROUNDER - ROUNDER;
    const rest = x - steps * HIGH - steps * MIDDLE - steps * LOW;
    const square = rest * rest;
    const sineOfRest = rest + rest * square * (-1 / 6 + square * (1 / 120 - square * (1 / 5040)));
    const cosineLessOne = square * (-1 / 2 + square * (1 / 24 - square * (1 / 720)));
    const at = ((steps | 0) + quarters * QUARTER) & (STEPS - 1);
    const sine = table[at];
    angle[0] = sine + (table[at + QUARTER] * sineOfRest + sine * cosineLessOne);
  };
  return { angle, turn };
}

export const { angle: ANGLE, turn } = createSine();

export function turned(x: number, quarters: number): number {
  ANGLE[0] = x;
  turn(quarters);
  return ANGLE[0];
}
