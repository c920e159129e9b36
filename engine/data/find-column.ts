/** Which column a user means. */
import { fail } from "../diagnostic.ts";
import { quoted } from "../diagram/faults.ts";
import { splitUnit } from "./headers.ts";
import type { Heading, Table } from "./table.ts";

export type ColumnKey = string | number;

const LISTED = 12;

/** Without letter case, spaces and the ways in which Unicode can spell one thing. */
export function folded(name: string): string {
  return name
    .normalize("NFKC")
    .toUpperCase()
    .toLowerCase()
    .replace(/[\s\p{Cf}]|\u0307/gu, "");
}

/** The closest spelling wins, so that t is not taken for a temperature T. */
export function matchingColumns(headings: readonly Heading[], key: ColumnKey): number[] {
  if (typeof key === "number") return key <= headings.length ? [key - 1] : [];
  const bare = (name: string): string => splitUnit(name).bare;
  const [wanted, loose] = [key.trim(), folded(key)];
  const looseBare = folded(bare(wanted));
  const tests: ((heading: Heading) => boolean)[] = [
    ({ name }) => name === wanted,
    ({ name }) => bare(name) === wanted,
    ({ name }) => folded(name) === loose,
    ({ name }) => folded(bare(name)) === loose,
    ({ aliases }) => aliases.some((alias) => folded(alias) === loose),
    ({ aliases }) => aliases.some((alias) => folded(bare(alias)) === loose),
    ({ name, unit }) => unit !== undefined && folded(bare(name)) === looseBare && sameUnit(unit, wanted),
  ];
  for (const test of loose === "" ? [] : tests) {
    const found = [...headings.keys()].filter((column) => test(headings[column]));
    if (found.length > 0) return found;
  }
  return /^[1-9]\d*$/.test(wanted) ? matchingColumns(headings, Number(wanted)) : [];
}

function sameUnit(unit: string, header: string): boolean {
  return folded(unit) === folded(splitUnit(header).unit ?? "");
}

export function findColumn({ headings, doubt }: Table, key: ColumnKey): number {
  const found = matchingColumns(headings, key);
  if (found.length === 0) {
    const names = headings.flatMap(({ name }) => (name ? [quoted(name)] : []));
    const count = `${headings.length} column${headings.length === 1 ? "" : "s"}`;
    const offer =
      names.length === 0
        ? `It has ${count} and no header that fits them: give a position from 1.`
        : `It has ${names.slice(0, LISTED).join(", ")}${names.length > LISTED ? ` and ${names.length - LISTED} more` : ""}.`;
    fail(`There is no column ${typeof key === "number" ? key : quoted(key)}. ${offer}`);
  }
  if (found.length > 1) {
    const positions = found.slice(0, LISTED).map((column) => column + 1);
    const names = new Set(found.slice(0, LISTED).map((column) => quoted(headings[column].name)));
    const remedy = names.size > 1 ? `Write ${[...names].join(" or ")}.` : "Give the position of one.";
    fail(`${quoted(String(key))} may mean column ${positions.join(" or ")}. ${remedy}`);
  }
  if (doubt && typeof key === "string") fail(doubt);
  return found[0];
}

/** How a message calls it. */
export function titleOf({ headings }: Table, column: number): string {
  return `column ${headings[column].name ? quoted(headings[column].name) : column + 1}`;
}
