/** The greatest of 1, 2 and 5 times a power of ten that is at most `value`. */
export function niceBelow(value: number): number {
  const exponent = Math.floor(Math.log10(value));
  return [5, 2, 1].map((digit) => Number(`${digit}e${exponent}`)).find((nice) => nice <= value) ?? value;
}
