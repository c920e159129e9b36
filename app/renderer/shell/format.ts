/** "1 event", "12 000 events". Thousands are set apart by a narrow space, which no country reads as a decimal sign. */
export function counted(count: number, noun: string): string {
  const digits = count < 10_000 ? String(count) : count.toLocaleString("en-US").replaceAll(",", "\u202f");
  return `${digits} ${noun}${count === 1 ? "" : "s"}`;
}

export function rounded(value: number, digits = 4): string {
  const short = Number(value.toPrecision(Math.min(digits, 17)));
  const isPlain = short === 0 || (Math.abs(short) >= 1e-3 && Math.abs(short) < 1e7);
  return (isPlain ? String(short) : short.toExponential().replace("e+", "e")).replaceAll("-", "−");
}
