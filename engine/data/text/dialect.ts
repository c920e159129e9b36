/** Every separator is tried on the first rows, and the one that explains them best is taken. */
import { HEADER_ROWS } from "../headers.ts";
import { findLayout, type Layout, type SampledRow, sampleOf } from "../layout.ts";
import { type Row, SEPARATORS } from "../table.ts";
import { commonLength, wordRows } from "./aligned.ts";
import { delimitedRows } from "./delimited.ts";

export type SeparatorName = keyof typeof SEPARATORS;

export interface Dialect {
  name: SeparatorName;
  layout: Layout;
  worth: number;
}

/** Of two that are worth the same, the first wins. */
export function bestDialect(text: string, names: SeparatorName[]): Dialect | undefined {
  const head = text.slice(0, 2 ** 20);
  let best: Dialect | undefined;
  for (const name of names) {
    // Without its separator a text has one column, and the first try has shown what that is worth.
    if (name !== names[0] && !head.includes(SEPARATORS[name])) continue;
    const layout = findLayout(sampleOf(name === "spaces" ? wordRows(text) : delimitedRows(text, SEPARATORS[name])));
    const worth = layout ? worthOf(name, layout) : 0;
    if (layout && worth > (best?.worth ?? 0)) best = { name, layout, worth };
  }
  return best;
}

export function filledWidth({ cells }: Row): number {
  return cells.findLastIndex((cell) => cell !== "") + 1;
}

function worthOf(name: SeparatorName, { above, body }: Layout): number {
  const data = body.filter(({ valueCount }) => valueCount > 0);
  const sum = data.reduce((total, row) => total + rowWorth(name, row), 0);
  // Decimal commas cut numbers in two, and leave the true separator between the halves of neighbours.
  const isCut =
    name === "comma" &&
    10 * data.filter(({ text = "" }) => /[\dZ](?:[;|\t]| {2})[;|\s]*[-+]?\d/.test(text)).length > data.length;
  const isLone = data.every(({ cells }) => cells.length === 1);
  // Lined-up rows whose other cells are empty pass for one column, but the full rows among them do not.
  const isLinedUp =
    isLone &&
    10 * body.filter(({ valueCount, text = "" }) => valueCount === 0 && /[\dZ] {2,}[-+]?\d/.test(text)).length >
      data.length;
  const width = Math.max(2, commonLength(data.map(filledWidth)));
  const headers = isLone
    ? above.slice(-1).filter(({ text = "" }) => !/[,;\t]/.test(text))
    : above.slice(-HEADER_ROWS).filter((row) => filledWidth(row) >= width);
  const support = headers.some(({ valueCount }) => valueCount === 0 || isLone) ? 3 : headers.length > 0 ? 1.5 : 1;
  return sum * support * (isCut || isLinedUp ? 0.1 : 1) * (name === "spaces" ? 0.9 : 1);
}

/** Several values speak for a separator, and numbers that stick together against it. Commas and spaces also occur by chance. */
function rowWorth(name: SeparatorName, { cells, kinds, valueCount }: SampledRow): number {
  const isStuck = (cell: string, at: number): boolean =>
    (kinds[at] === "text" || (name === "comma" && kinds[at] === "number")) &&
    /^[-+\d.,:;|eE\s]+$/.test(cell) &&
    /\d[;|\s]+[-+]?\d/.test(cell);
  const isClear = valueCount > 1 || (cells.length > 1 && name !== "comma" && name !== "spaces");
  const worth = isClear ? 1 : kinds.includes("text") ? 0.2 : 0.4;
  return cells.map(String).some(isStuck) ? 0.4 * worth : worth;
}
