import { rounded } from "../shell/format.ts";

const USUAL_DIGITS = 5;
const MOST_DIGITS = 8;

/** A value down to the second digit of its deviation, so that it shows what the data can tell and no more. */
export function toDeviation(value: number, stdev: number | null): string {
  if (!stdev || value === 0) return rounded(value, USUAL_DIGITS);
  const [leading, noisy] = [Math.abs(value), stdev].map((number) => Math.floor(Math.log10(number)));
  const digits = Math.min(MOST_DIGITS, Math.max(2, leading - noisy + 2));
  const isPlain = leading >= -3 && leading < 7;
  return isPlain && digits > leading ? value.toPrecision(digits).replace("-", "−") : rounded(value, digits);
}
