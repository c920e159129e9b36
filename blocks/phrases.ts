/** Pieces of equation text that several blocks share. Their arguments are names in the equations. */

/** A vector of one entry as a plain number, so that its signal is `y` and not `y[1]`. */
export function plain(vector: string): string {
  return `(if length(${vector}) == 1 then ${vector}[1] else ${vector})`;
}

/** A block with memory takes its shape from its initial value, since its input may depend on its output. */
export function requireShapeOf(initial: string): string {
  return `require length(u) == length(${initial}) "The input and ${initial} differ in size. Give ${initial} one entry for each entry of the input."`;
}

export function requireTable(xs: string, ys: string): string {
  return `require length(${xs}) >= 2 "A table needs two points. Add one to ${xs} and ${ys}."
require length(${xs}) == length(${ys}) "${xs} and ${ys} differ in length. Give one value for each breakpoint."`;
}

/** Linear interpolation that continues the first and the last segment beyond the table. */
export function extrapolated(u: string, xs: string, ys: string): string {
  return `(lookup(${u}, ${xs}, ${ys})
  + min(0, ${u} - ${xs}[1]) * (${ys}[2] - ${ys}[1]) / (${xs}[2] - ${xs}[1])
  + max(0, ${u} - ${xs}[length(${xs})]) * (${ys}[length(${ys})] - ${ys}[length(${ys}) - 1])
    / (${xs}[length(${xs})] - ${xs}[length(${xs}) - 1]))`;
}

export const REQUIRE_ORDERED_LIMITS =
  'require lower < upper "lower must be below upper. Swap them, or move them apart."';

/** `u1`, `u2`, … */
export function numbered(stem: string, count: unknown): string[] {
  return Array.from({ length: Number(count) }, (_, index) => `${stem}${index + 1}`);
}
