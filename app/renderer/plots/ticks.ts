/** Labels for evenly spaced ticks, with just the digits that tell them apart. */
export function tickLabels(ticks: number[], spacing: number): string[] {
  const largest = Math.max(...ticks.map(Math.abs));
  // The exponent of the spacing's last digit: 0.25 has −2, and 500 has 2.
  const [mantissa, exponent] = Number(spacing.toPrecision(3)).toExponential().split("e");
  const lastDigit = Number(exponent) - (mantissa.split(".")[1]?.length ?? 0);
  const isPlain = largest < 1e6 && largest >= 1e-3;
  return ticks.map((tick) => {
    if (Math.abs(tick) < spacing / 2) return "0";
    const digits = Math.min(16, Math.max(0, Math.floor(Math.log10(Math.abs(tick)) + 1e-9) - lastDigit));
    const text = isPlain
      ? tick.toFixed(Math.min(20, Math.max(0, -lastDigit)))
      : Number(tick.toExponential(digits)).toExponential().replace("e+", "e");
    return text.replaceAll("-", "−");
  });
}

/** The range of an axis that holds every value with a little air. A flat line lies in the middle. */
export function valueRange(columns: readonly Float64Array[]): [number, number] {
  let [least, most] = [Infinity, -Infinity];
  for (const column of columns) {
    for (const value of column) {
      if (!Number.isFinite(value)) continue;
      if (value < least) least = value;
      if (value > most) most = value;
    }
  }
  if (least > most) return [-1, 1];
  const size = Math.max(Math.abs(least), Math.abs(most));
  const isFlat = most - least <= Math.max(1e-12 * size, 1e-24);
  const air = isFlat ? (size > 1e-24 ? size / 10 : 1) : 0.07 * most - 0.07 * least;
  return [least - air, most + air];
}

const RAISED: Record<string, string> = Object.fromEntries(
  [..."-0123456789"].map((sign, index) => [sign, "⁻⁰¹²³⁴⁵⁶⁷⁸⁹"[index]]),
);

/** Labels for an axis whose ticks are whole powers of ten. */
export function decadeLabels(exponents: number[]): string[] {
  return exponents.map((exponent) =>
    Math.abs(exponent) <= 3
      ? String(Number(`1e${exponent}`))
      : `10${[...String(exponent)].map((sign) => RAISED[sign]).join("")}`,
  );
}
