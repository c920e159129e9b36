import type { Influence } from "../../protocol/protocol.ts";

export type Order = "change" | "derivative";

/** As a share of the greatest effect. Below it there is only the solver's error. */
const NEGLIGIBLE = 1e-7;

export interface Ranked extends Influence {
  /** Of the signal, when the parameter grows in size by 1%. */
  change: number;
  /** The length of its bar, from −1 to 1. */
  share: number;
}

/** The greatest first, without those that have no effect. A parameter that is 0 has a derivative but no 1%. */
export function ranked(influences: Influence[], order: Order): Ranked[] {
  const effectOf = ({ derivative, value }: Influence): number => Math.abs(derivative * (value || 1));
  const greatest = Math.max(0, ...influences.map(effectOf));
  const rows = influences
    .filter((influence) => effectOf(influence) > NEGLIGIBLE * greatest)
    .map((influence) => ({ ...influence, change: (influence.derivative * influence.value) / 100 }))
    .sort((a, b) => Math.abs(b[order]) - Math.abs(a[order]) || effectOf(b) - effectOf(a));
  return rows.map((row) => ({ ...row, share: row[order] / (Math.abs(rows[0][order]) || 1) }));
}
