/** Finds where the data starts among titles, comments, settings and headers. */
import { type CellKind, commonKind, isValue, kindOf } from "./cells/kind.ts";
import { parseNumeral } from "./cells/numeral.ts";
import type { Row } from "./table.ts";

/** A row with what each of its cells is. */
export interface SampledRow extends Row {
  kinds: CellKind[];
  valueCount: number;
}

export interface Layout {
  above: SampledRow[];
  body: SampledRow[];
  /** The columns that hold values. */
  columns: number[];
  warnings: string[];
}

const SAMPLED_ROWS = 1500;
const SAMPLED_CELLS = 100_000;

/** The first rows that have something in them. */
export function sampleOf(rows: Iterable<Row>): SampledRow[] {
  const sample: SampledRow[] = [];
  let cellCount = 0;
  for (const row of rows) {
    const kinds = Array.from(row.cells, kindOf);
    if (kinds.some((kind) => kind !== "empty"))
      sample.push({ ...row, kinds, valueCount: row.isComment ? 0 : kinds.filter(isValue).length });
    cellCount += kinds.length;
    if (sample.length >= SAMPLED_ROWS || cellCount > SAMPLED_CELLS) break;
  }
  return sample;
}

export function findLayout(sample: SampledRow[]): Layout | undefined {
  const run = longestRun(sample);
  if (run.length === 0) return undefined;
  const seen = new Set<number>();
  for (const { kinds } of run) for (const [column, kind] of kinds.entries()) if (isValue(kind)) seen.add(column);
  const columns = [...seen]
    .filter((column) => commonKind(run.map(({ kinds }) => kinds[column])) !== "text")
    .sort((a, b) => a - b);
  const { start, warnings } = firstRow(sample, sample.indexOf(run[0]), columns);
  return { above: sample.slice(0, start), body: sample.slice(start), columns, warnings };
}

/** Of rows whose first value is in the same column. Settings such as "Rate, 1000" count for little. */
function longestRun(sample: SampledRow[]): SampledRow[] {
  let best = { rows: [] as SampledRow[], worth: 0 };
  let run = { rows: [] as SampledRow[], worth: 0, key: -1 };
  for (const row of sample) {
    if (row.isComment) continue;
    const key = row.kinds.findIndex(isValue);
    if (key !== run.key) run = { rows: [], worth: 0, key };
    if (key < 0) continue;
    run.rows.push(row);
    run.worth += (row.valueCount > 1 ? 1 : 0.01) * (row.kinds.indexOf("text") === 0 ? 0.3 : 1);
    if (run.worth >= best.worth) best = run;
  }
  return best.rows;
}

/** The run may have begun after a damaged row or a remark. What comes before those is data too, and must not be lost. */
function firstRow(sample: SampledRow[], runStart: number, columns: number[]): { start: number; warnings: string[] } {
  const [key] = columns;
  const enough = Math.min(2, columns.length);
  const count = ({ kinds }: SampledRow, test: (kind: CellKind) => boolean): number =>
    kinds.length > key ? columns.filter((column) => test(kinds[column])).length : 0;
  const isWhole = (row: SampledRow): boolean =>
    count(row, isValue) >= enough && count(row, (kind) => kind === "text") === 0;
  const isDamaged = (row: SampledRow): boolean =>
    count(row, isValue) > 0 && (row.kinds[key] !== "text" || /(?<![\p{L}\d_])\d/u.test(String(row.cells[key])));

  let [start, reach] = [runStart, runStart];
  let texts: SampledRow[] = [];
  for (let at = runStart - 1; at >= 0; at--) {
    const row = sample[at];
    if (row.isComment) continue;
    if (!isWhole(row)) {
      if (texts.length === 0 && isDamaged(row)) reach = at;
      else texts.push(row);
      continue;
    }
    const isRepeat = (text: SampledRow): boolean =>
      sample.some(
        (earlier, index) =>
          index < at && earlier.cells[key] === text.cells[key] && String(earlier.cells) === String(text.cells),
      );
    const [before, after] = [sample[at - 1], sample[start]];
    const goesOn =
      rises(row, after, key) && (texts.length === 1 || (before && isWhole(before))) && !isHeaded(sample, at, texts);
    if (texts.length > 0 && !goesOn && !texts.some(isRepeat)) {
      const isTable = at >= 2 && isWhole(sample[at - 1]) && isWhole(sample[at - 2]);
      const warning = `The numbers up to row ${row.line} are not a part of the table from row ${sample[reach].line}, and are left out.`;
      return { start: reach, warnings: isTable ? [warning] : [] };
    }
    [start, reach, texts] = [at, at, []];
  }
  // With no header above it, a line such as "3 drops" is a title.
  return { start: texts.length > 0 ? reach : start, warnings: [] };
}

/** Whether the text below a row of numbers is rather a header than a remark, which makes that row one of settings. */
function isHeaded(sample: SampledRow[], at: number, texts: SampledRow[]): boolean {
  const fillsRow = ({ kinds }: SampledRow): boolean =>
    sample[at].kinds.every((kind, column) => !isValue(kind) || kinds[column] === "text");
  return texts.some(fillsRow) && !(at > 0 && sample[at - 1].valueCount === sample[at].valueCount);
}

function rises(earlier: SampledRow, later: SampledRow, key: number): boolean {
  if (earlier.kinds[key] !== later.kinds[key] || earlier.cells.length !== later.cells.length) return false;
  const [from, to] = [earlier, later].map(({ cells }) => parseNumeral(String(cells[key]))?.value);
  return from === undefined || to === undefined || from <= to;
}
