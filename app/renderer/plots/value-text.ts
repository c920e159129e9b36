import { rounded } from "../shell/format.ts";
import type { Span } from "./span.ts";

/** As a share of the axis. A closed gap of 1e-14 m is rounding, and its digits would only distract. */
const NEGLIGIBLE = 1e-7;

export function valueText(value: number | undefined, [least, most]: readonly number[]): string {
  if (value === undefined) return "";
  return value !== 0 && Math.abs(value) < NEGLIGIBLE * (most - least) ? "≈ 0" : rounded(value);
}

/** With the digits that tell the instants of a span apart. */
export function timeText(time: number, { from, to }: Span, digits = 4): string {
  return rounded(time, digits + Math.ceil(Math.log10(to / (to - from))));
}
