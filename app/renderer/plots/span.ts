import type { Span } from "../../../engine/analysis/span.ts";

export type { Span };

/** Narrower than this share of the run, ticks can no longer be told apart in double precision. */
const NARROWEST = 1e-11;

/** Moved to lie within the run. Nothing if it covers all of it. */
export function within({ from, to }: Span, stop: number): Span | undefined {
  const width = Math.max(to - from, NARROWEST * stop);
  if (width >= stop) return undefined;
  const start = Math.min(Math.max(from, 0), stop - width);
  return { from: start, to: start + width };
}

/** The time `about` stays where it is on the screen. */
export function scaled({ from, to }: Span, factor: number, about: number): Span {
  return { from: about + (from - about) * factor, to: about + (to - about) * factor };
}

export function shifted({ from, to }: Span, share: number): Span {
  return { from: from + share * (to - from), to: to + share * (to - from) };
}
