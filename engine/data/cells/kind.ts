import type { Cell, Heading } from "../table.ts";
import { parseClock } from "./clock.ts";
import { parseNumeral } from "./numeral.ts";

export type CellKind = Heading["kind"] | "empty";

/** What loggers, languages and spreadsheets write where there is no value. */
const NO_VALUE =
  /^(?:[+-]?(?:nan|nan\(ind\)|inf|infinity|∞|1\.#(?:qnan|ind|inf)\d*)|n[./ ]?a\.?|<na>|nat|null|none|nil|missing|ovf|#[\p{L}/]{1,10}0?[!?]?|\?+)$/iu;
const RULE = /^[-–—=_*~+:|. ]+$/;

export function isMissing(cell: Cell): boolean {
  return typeof cell === "number" ? !Number.isFinite(cell) : cell === "" || RULE.test(cell) || NO_VALUE.test(cell);
}

export function kindOf(cell: Cell = ""): CellKind {
  if (isMissing(cell)) return "empty";
  if (typeof cell === "number" || parseNumeral(cell)) return "number";
  const clock = parseClock(cell);
  if (!clock) return "text";
  return clock.days ? (clock.seconds === undefined ? "date" : "stamp") : "clock";
}

export function isValue(kind: CellKind = "empty"): boolean {
  return kind !== "empty" && kind !== "text";
}

/** What most of the filled cells are. A column of stamps may have a bare date at midnight. */
export function commonKind(kinds: Iterable<CellKind | undefined>): Heading["kind"] {
  const counts = { number: 0, stamp: 0, clock: 0, date: 0, text: 0 };
  for (const kind of kinds) if (kind && kind !== "empty") counts[kind]++;
  const most = (Object.keys(counts) as Heading["kind"][]).reduce((a, b) => (counts[b] > counts[a] ? b : a));
  return most === "date" && counts.stamp > 0 ? "stamp" : most;
}
